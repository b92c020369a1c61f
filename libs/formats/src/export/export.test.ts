import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { read } from '../testing/schedules.js';
import { planReport } from './plan-report.js';
import { writeCsv } from './write-csv.js';
import { writeXlsx } from './write-xlsx.js';

const FORMULAS = ['=HYPERLINK("x","y")', '+1', '-1+1', '@SUM(A1)', "'=already"];
const berths = [{ id: 'B1', fromM: 0, toM: 400 }];

const scenario = parseScenario({
  now: '2027-10-30T00:00:00Z',
  terminal: {
    id: 'north',
    timeZone: 'Europe/Madrid',
    quays: [{ id: 'Q', lengthM: 400, berths, cranes: [{ id: 'QC1' }] }],
  },
  calls: [
    {
      id: '007',
      vessel: {
        name: '한진 <&> _x0041_',
        imo: '9321483',
        lengthM: 299.9,
        draftM: 12.5,
        departureDraftM: 13,
      },
      eta: '2027-10-31T00:30:00Z',
      earliest: '2027-10-30T20:00:00Z',
      due: '2027-10-31T01:30:00Z',
      work: { moves: 1234, minCranes: 2, maxCranes: 3, movesPerCraneHour: 31 },
      preferred: { quay: 'Q', positionM: 0 },
    },
    {
      id: 'late',
      eta: '2027-11-02T00:00:00Z',
      due: '2027-11-01T00:00:00Z',
      work: { hours: 7.125 },
    },
    {
      id: 'NA',
      eta: '2027-11-02T00:00:00Z',
      deadline: '2027-11-09T00:00:00Z',
      work: { hoursByBerth: { B1: 10.5 } },
    },
    ...FORMULAS.map((name) => ({
      id: name,
      vessel: { name },
      eta: '2027-11-03T00:00:00Z',
      work: { hours: 2.5 },
    })),
  ],
});

const stay = {
  start: '2027-10-31T00:30:00Z',
  workEnd: '2027-10-31T12:00:00Z',
  end: '2027-10-31T12:00:00Z',
};
const plan = {
  assignments: [
    {
      call: '007',
      quay: 'Q',
      berth: 'B1',
      positionM: 0,
      ...stay,
      cranes: [{ ids: ['QC1'] }],
      cost: { total: 11.5 },
    },
  ],
  unplaced: [{ call: 'late', reason: 'too deep' }],
  warnings: [],
};

test.each([writeCsv, writeXlsx])(
  'a plan from %o imports again as the same calls',
  async (write) => {
    const file = await buffer(write(planReport(scenario, plan)));
    const { calls, errors } = await read(
      file,
      { timeZone: 'Asia/Seoul' },
      { terminal: scenario.terminal },
    );
    expect(errors).toEqual([]);
    expect(calls).toEqual(scenario.calls);
  },
);

test('the CSV shows the plan in local time, and keeps formulas as text', async () => {
  const lines = (await buffer(writeCsv(planReport(scenario, plan)))).toString().split('\r\n');
  expect(lines[1]).toContain(
    'Q,B1,0,2027-10-31T02:30:00+02:00,2027-10-31T13:00:00+01:00,2027-10-31T13:00:00+01:00,QC1,11.5,',
  );
  expect(lines[2]).toContain('Not placed: too deep');
  expect(lines.slice(4, -1).map((line) => /^"?'/.test(line))).toEqual(FORMULAS.map(() => true));
});

test('the workbook holds no formula', async () => {
  const sheet = Buffer.from(
    unzipSync(await buffer(writeXlsx(planReport(scenario, plan))))['xl/worksheets/sheet1.xml'],
  ).toString();
  expect(sheet).toContain('<t xml:space="preserve">@SUM(A1)</t>');
  expect(sheet).not.toMatch(/<f[ >]/);
});
