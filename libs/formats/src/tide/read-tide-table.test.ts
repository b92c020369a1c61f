import { expect, test } from 'vitest';
import { LIMITS, tideSchema } from '#contracts';
import { NOW_MS, numberCell, rowOf, STYLE, workbook } from '../testing/schedules.js';
import { readTideTable } from './read-tide-table.js';

/** 12 m of channel and 1 m under the keel: a draft of 11 m plus the tide. */
const readTide = (content, options = { timeZone: 'UTC' }) =>
  readTideTable({
    file: Buffer.from(content),
    options: { depthM: 12, underKeelM: 1, ...options },
    nowMs: NOW_MS,
  });
const lines = (...rows) => rows.join('\n');
const windowsFor = ({ tide }, draftM) =>
  tide.windows
    .filter(({ maxDraftM }) => maxDraftM === draftM)
    .map(({ from, until }) => `${from.slice(11, 16)}-${until.slice(11, 16)}`);

const TURNS = ['2027-01-14 00:00,-1', '2027-01-14 06:00,3', '2027-01-14 12:00,-1'];
const NOAA = JSON.stringify({
  predictions: TURNS.map((turn, at) => ({
    t: turn.slice(0, 16),
    v: `${turn.slice(17)}.000`,
    type: 'LHL'[at],
  })),
});

test.each([
  ['one column of times', lines('Time,Height (m)', ...TURNS), {}],
  ["NOAA's JSON", NOAA, { unit: 'm' }],
  ['no header', lines(...TURNS), { unit: 'm' }],
  [
    'a date for each day, and a title',
    lines(
      'Heights in metres',
      'Date;Heure;Hauteur;Coef',
      '14/01/2027;00h00;-1,0;',
      ';06h00;3,0;95',
      ';12h00;-1,0;',
    ),
    {},
  ],
  [
    'tides side by side',
    lines(
      'Date,Low water,,High water,,Low water,',
      ',Time,cm,Time,cm,Time,cm',
      '2027-01-14,0000,-100,0600,300,1200,-100',
    ),
    {},
  ],
  [
    'a workbook',
    workbook({
      Tides:
        rowOf('Date', 'Time', 'Level m') +
        [-1, 3, -1]
          .map((height, at) =>
            rowOf(
              numberCell(46401, STYLE.dateTime),
              numberCell(at / 4, STYLE.time),
              numberCell(height),
            ),
          )
          .join(''),
    }),
    {},
  ],
])('the water follows a cosine between its turns: %s', async (_, file, options) => {
  const result = await readTide(file, { timeZone: 'UTC', ...options });
  expect([result.problems, result.tide.anyTimeDraftM]).toEqual([[], 10]);
  // A half and three quarters of the range are reached after a half and two thirds of the rise.
  expect([windowsFor(result, 12), windowsFor(result, 13)]).toEqual([
    ['03:00-09:00'],
    ['04:00-08:00'],
  ]);
});

test('heights by the hour are joined by lines, in rows or across the page', async () => {
  const heights = [0, 1, 2, 2, 1, 0, 0, 0];
  const inRows = lines(
    'Date,Time,Height (m)',
    ...heights.map((height, hour) => `2027-01-14,${hour}:00,${height}`),
  );
  const across = lines(`Date,${heights.map((_, hour) => hour)}`, `2027-01-14,${heights}`);
  const byHour = lines(
    'Level,Hour,Date',
    ...heights.map((height, hour) => `${height},${hour},2027-01-14`),
  );
  for (const file of [inRows, across, byHour]) {
    const result = await readTide(file, { timeZone: 'UTC+1', unit: 'm' });
    expect(windowsFor(result, 12.5)).toEqual(['00:30-02:30']);
  }
});

test('the zone and the unit are asked for, unless the file gives them', async () => {
  const asked = (await readTide(NOAA, {})).problems.map(
    ({ severity, option }) => `${severity} ${option}`,
  );
  expect(asked.sort()).toEqual(['error timeZone', 'error unit']);
  const given = await readTide(lines('Time (UTC-5),Pred(Ft)', ...TURNS), {});
  expect(given.summary).toMatchObject({ from: '2027-01-14T05:00:00Z', highestM: 0.9144 });
});

test('a first height that cannot be read is an error, and is not taken for a title', async () => {
  const { problems } = await readTide(
    lines(
      'Date,Time,Height (m)',
      '2027-01-14,00:00,(0.3)',
      '2027-01-14,06:00,3',
      '2027-01-14,12:00,0',
    ),
  );
  expect(problems).toMatchObject([{ severity: 'error', row: 2 }]);
});

test('a missing low water opens no window between two high waters', async () => {
  const rows = ['00:00,0,L', '06:00,3,H', '18:00,3,H', '23:59,0,L'].map(
    (row) => `2027-01-14 ${row}`,
  );
  const result = await readTide(lines('Time,Height (m),Type', ...rows));
  expect([windowsFor(result, 12.5), result.problems]).toMatchObject([
    ['03:00-06:00', '18:00-20:59'],
    [{ row: 4 }],
  ]);
  const onlyHighs = await readTide(
    lines('Date,HW time,HW height (m)', '2027-01-14,06:00,3', '2027-01-14,18:25,3.2'),
  );
  expect(onlyHighs.problems[0].message).toMatch(/both the high and the low/);
});

test('the hour that the clocks repeat is read in order, and the one that they skip is refused', async () => {
  const readIn = (day, times) =>
    readTide(lines('Time,Height (m)', ...times.map((time, at) => `${day} ${time},${at}`)), {
      timeZone: 'Europe/Madrid',
    });
  expect((await readIn('2027-10-31', ['01:00', '02:00', '02:00', '03:00'])).summary.heights).toBe(
    4,
  );
  expect((await readIn('2027-03-28', ['01:00', '02:00'])).problems[0].message).toMatch(
    /standard time/,
  );
});

test('a year of tides keeps within the limit by coarser steps, and no window is too wide', async () => {
  const periodMs = 12.5 * 3_600_000;
  const heightAt = (ms) => 1 - Math.cos((2 * Math.PI * (ms - NOW_MS)) / periodMs);
  const turns = Array.from({ length: 1400 }, (_, at) => NOW_MS + (at * periodMs) / 2);
  const rows = turns.map((ms) => `${new Date(ms).toISOString()},${heightAt(ms).toFixed(2)}`);
  const { tide, problems } = await readTide(lines('Time,Height (m)', ...rows), {});
  expect(problems).toMatchObject([{ severity: 'warning', option: 'until' }]);
  expect(tideSchema.parse(tide).windows.length).toBeGreaterThan(LIMITS.tideWindows / 4);
  const shortfalls = tide.windows.flatMap(({ from, until, maxDraftM }) =>
    [from, until].map((time) => maxDraftM - 11 - heightAt(Date.parse(time))),
  );
  expect(Math.max(...shortfalls)).toBeLessThan(1e-6);
});
