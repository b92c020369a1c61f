import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read, terminalWith } from '../testing/schedules.js';
import { scenarioOfSchedule } from './schedule-scenario.js';

const [ETA, ETB, ETD] = ['2027-01-14 06:00', '2027-01-14 14:00', '2027-01-15 00:00'];
const lines = (...rows) => rows.join('\n');
const optionsOf = ({ warnings }) => warnings.map(({ option }) => option);
const namesOf = ({ calls }) => calls.map(({ vessel }) => vessel.name);
const readWith = (header, rows, mapping, request) =>
  read(lines(`LOA,${header}`, ...rows.map((row) => `200,${row}`)), mapping, request);

describe('times', () => {
  test('work runs from berthing, and a row without an ETB from its ETA', async () => {
    const rows = [`A,${ETA},${ETB},${ETD}`, `B,${ETA},,${ETD}`, `C,,${ETB},${ETD}`];
    const { calls, problems } = await readWith('Ship,ETA,ETB,ETD', rows);
    expect([calls.map(({ work }) => work.hours), problems]).toEqual([[10, 18, 10], []]);
    expect(calls[0].eta).toBe('2027-01-14T06:00:00Z');
  });

  test.each([
    ['Berth', ETB, 10],
    ['Berth time', ETB, 10],
    ['ATB', ETB, 10],
    ['ETB/ATB', ETB, 10],
    ['Berth time', '12.5', 18],
    ['New berth', 'B2', 18],
  ])('"%s" over %s gives %d hours', async (header, cell, hours) => {
    const { calls } = await readWith(`Ship,ETA,ETD,${header}`, [`A,${ETA},${ETD},${cell}`]);
    expect(calls[0].work).toEqual({ hours });
  });

  test('a revised ETA counts where it is filled, and keeps the stay if it passes the ETD', async () => {
    const rows = [`A,${ETA},${ETB},${ETD}`, `B,${ETA},,${ETD}`, `C,${ETA},2027-01-16 06:00,${ETD}`];
    expect((await readWith('Ship,ETA,ETA (new),ETD', rows)).calls).toMatchObject([
      { eta: '2027-01-14T14:00:00Z' },
      { eta: '2027-01-14T06:00:00Z' },
      { eta: '2027-01-16T06:00:00Z', work: { hours: 18 } },
    ]);
  });

  test.each(['Arrival,Expected arrival', 'Agent ETA,ETA', 'ETA (pilot boat),ETA'])(
    'of %s the second is read, and the first is named',
    async (headers) => {
      const result = await readWith(`Ship,${headers},Moves`, [`A,${ETB},${ETA},5`]);
      expect([result.calls[0].eta, optionsOf(result)]).toEqual([
        '2027-01-14T06:00:00Z',
        ['columns.eta'],
      ]);
    },
  );

  test('a column of deadlines before the ETAs is a cut-off in every row', async () => {
    const withDeadlines = (...deadlines) =>
      readWith(
        'Ship,ETA,ETD,Deadline',
        deadlines.map((time, at) => `S${at},${ETA},${ETD},${time}`),
      );
    const cutOffs = await withDeadlines('2027-01-13 12:00', ETB);
    expect(cutOffs.calls.map(({ deadline }) => deadline)).toEqual([undefined, undefined]);
    expect(optionsOf(cutOffs)).toEqual(['columns.deadline']);
    expect((await withDeadlines('2027-01-16 00:00')).calls[0].deadline).toBe(
      '2027-01-16T00:00:00Z',
    );
  });

  test.each([
    ['Date,Ship,ETA,ETB,ETD', '14/01/2027,A,22:00,01:00,09:30'],
    ['Ship,ETA,ETB,ETD', 'A,2027-01-14 22:00,0100,0930'],
    ['Ship,ETA,ETB,ETD,Day', 'A,22.00,1.00,09:30+1,14/01/2027'],
  ])('a clock time after midnight is the next day: %s', async (header, row) => {
    expect((await readWith(header, [row])).calls).toMatchObject([
      { eta: '2027-01-14T22:00:00Z', due: '2027-01-15T09:30:00Z', work: { hours: 8.5 } },
    ]);
  });

  test('clock times take their day from the title, a heading or the option', async () => {
    const etasOf = async (text, mapping) =>
      (await read(text, mapping)).calls.map(({ eta }) => eta.slice(8, 13));
    const table = lines('Ship,ETA,Moves', 'A,06:00,5', 'B,21:00,5');
    expect(await etasOf(lines('Plan for 14 Jan 2027', table, 'C,01:00,5'))).toEqual([
      '14T06',
      '14T21',
      '15T01',
    ]);
    expect(
      await etasOf(lines(table, 'Saturday 16/01/2027', 'C,01:00,5'), { day: '2027-01-15' }),
    ).toEqual(['15T06', '15T21', '16T01']);
    const unclear = await read(lines('14/01/2027 to 20/01/2027', table));
    expect(unclear.errors).toMatchObject([{ option: 'day' }, { option: 'day' }]);
  });
});

describe('calls that are not to be planned', () => {
  const withStatuses = (statuses, mapping, request) =>
    readWith(
      'Ship,ETA,ETD,Status,Phase',
      statuses.map((status, at) => `S${at},${ETA},${ETD},${status}`),
      mapping,
      request,
    );

  test('any status column counts, and a word that is not understood is named', async () => {
    const statuses = ['Sailed 14/01,', 'Open,Departed', 'Parked,', 'Not cancelled,', 'Inbound,'];
    const result = await withStatuses(statuses);
    expect(namesOf(result)).toEqual(['S2', 'S3', 'S4']);
    expect(result.warnings[1]).toMatchObject({ rows: [4, 5], values: ['Parked', 'Not cancelled'] });
    const settled = await withStatuses(statuses, { statuses: { parked: 'cancelled' } });
    expect(namesOf(settled)).toEqual(['S3', 'S4']);
  });

  test('a sailing under a header that is not known is named', async () => {
    const result = await readWith('Ship,ETA,ETD,Where', [`A,${ETA},${ETD},Sailed`]);
    expect(optionsOf(result)).toEqual(['columns.status']);
  });

  test('a vessel whose work is complete stays until its ETD', async () => {
    const stateAt = async (time) =>
      (await withStatuses(['Complete,'], {}, { nowMs: Date.parse(time) })).entries[0].state;
    expect([await stateAt('2027-01-14T20:00Z'), await stateAt('2027-01-15T01:00Z')]).toEqual([
      'listed',
      'sailed',
    ]);
  });

  test('a past departure is reported at its actual time, and solve gives no berth', async () => {
    const nowMs = Date.parse('2027-02-01T00:00:00Z');
    const rows = [`A,${ETA},${ETD},${ETB},Sailed`, `B,${ETA},${ETD},${ETB},`];
    const result = await readWith('Ship,ETA,ETD,ATD,Status', rows, {}, { nowMs });
    expect(result.entries.map(({ actuals }) => actuals)).toEqual([
      { departed: '2027-01-14T14:00:00Z' },
      {},
    ]);
    expect(optionsOf(result)).toContain('columns.departed');
    expect(scenarioOfSchedule(result, terminalWith()).scenario.calls).toMatchObject([
      { id: 'B-20270114' },
    ]);
  });

  test('a clear mark cancels, and a mention is named', async () => {
    const rows = [
      `A - OMITTED,${ETA},5,,`,
      `B,OMIT,5,,`,
      `C,${ETA},5,*** Cancelled ***,`,
      `D,${ETA},5,bunkers cancelled,`,
      `E,${ETA},5,,cancelled`,
      `SKIPPER,${ETA},5,,`,
    ];
    const readAs = (markedRows) => readWith('Ship,ETA,Moves,Remarks,Pilot', rows, { markedRows });
    const result = await readAs();
    expect([namesOf(result), result.errors]).toEqual([['D', 'E', 'SKIPPER'], []]);
    expect(result.entries[0]).toMatchObject({ id: 'A-20270114', state: 'cancelled' });
    expect(result.warnings[1]).toMatchObject({ rows: [5, 6], option: 'markedRows' });
    expect(namesOf(await readAs('cancel'))).toEqual(['SKIPPER']);
    expect(namesOf(await readAs('keep'))).toContain('C');
  });

  test.each([
    ['2050-12-01 08:00', '2050-12-02 08:00'],
    ['1999-01-01 00:00', '1999-01-02 00:00'],
    ['9999-12-31 00:00', '9999-12-31 00:00'],
    [ETA, '2050-12-02 08:00'],
  ])('a row from %s to %s stops no plan, and is named', async (eta, etd) => {
    const result = await readWith('Ship,ETA,ETD', [
      `A,${ETA},${ETD}`,
      `TBN,${eta},${etd}`,
      `B,${ETA},${ETD}`,
    ]);
    const { scenario, leftOut } = scenarioOfSchedule(result, terminalWith());
    expect([result.errors, scenario.calls.length]).toEqual([[], 2]);
    expect(leftOut).toMatchObject([{ message: expect.stringContaining('row 3') }]);
  });
});

describe('counts', () => {
  test.each([
    ['Discharge,,Load,\n,,,Full,Empty,Full,MT', 1000, []],
    [`Import,,Export,\n,,,20',40',20',40'`, 1000, []],
    ['Disch full,Disch empty,Load full,Load empty', 1000, []],
    ['Discharge,,Load,\n,,,Full,Total,Full,Total', 600, []],
    ['Discharge,,Load,\n,,,Full,Reefer,Local,Transit', 800, ['columns.discharge']],
    ['Discharge,,Load,\n,,,Deck,Hold,Deck,Hold', 1000, ['columns.discharge', 'columns.load']],
  ])('%s', async (header, moves, options) => {
    const result = await readWith(`Ship,ETA,${header}`, [`A,${ETA},100,200,300,400`]);
    expect([result.calls[0].work.moves, optionsOf(result)]).toEqual([moves, options]);
  });

  test('a part that is still to come is named, and a dash is none', async () => {
    const { warnings } = await readWith('Ship,ETA,Discharge,Load', [
      `A,${ETA},100,TBA`,
      `B,${ETA},100,-`,
    ]);
    expect(warnings).toMatchObject([{ row: 2, column: 'Load' }]);
  });

  test('row numbers are no ids, in any order, and other numbers are', async () => {
    const idsOf = async (...ids) =>
      (
        await readWith(
          'ID,Ship,ETA,Moves',
          ids.map((id, at) => `${id},S${at},${ETA},5`),
        )
      ).calls[0].id;
    expect([await idsOf(2, 1, 4), await idsOf(7001, 7002, 7003)]).toEqual(['S0-20270114', '7001']);
  });

  test('the unit of a column can be given', async () => {
    const readIn = (units) => readWith('Ship,ETA,Moves,Draft', [`A,${ETA},5,40`], { units });
    expect((await readIn()).errors).toMatchObject([{ option: 'units' }]);
    expect((await readIn({ draft: 'ft' })).calls[0].vessel.draftM).toBe(12.192);
  });
});

test("the planner's columns are carried, and bollards give the preferred position", async () => {
  const bollards = [1, 2, 3].map((number) => ({ id: `P${number}`, atM: number * 100 }));
  const terminal = terminalWith({
    quays: [{ id: 'Q', lengthM: 900, bollards, cranes: [{ id: 'C' }] }],
  });
  const header = 'Ship,Sefer No,ETA,Moves,Service,Line,Side,Bollards,Pro forma,Remarks';
  const rows = [`A,12E,${ETA},5,AX1,NSL,Port,3-2,Wed 22:00,bunkers`, `B,,${ETA},5,,,,9,soon,`];
  const { calls, warnings } = await readWith(header, rows, {}, { terminal });
  expect(calls[0]).toMatchObject({
    id: 'A-20270114',
    voyage: '12E',
    service: 'AX1',
    line: 'NSL',
    side: 'Port',
    remarks: 'bunkers',
    proForma: '2027-01-13T22:00:00Z',
    preferred: { quay: 'Q', positionM: 200 },
  });
  expect([calls.length, warnings.map(({ row }) => row)]).toEqual([2, [3, 3]]);
});

test('berth 2 is B2', async () => {
  const berths = [1, 2].map((n) => ({ id: `B${n}`, fromM: (n - 1) * 400, toM: n * 400 }));
  const terminal = terminalWith({ quays: [{ id: 'Q2', lengthM: 800, berths }] });
  const { calls } = await readWith(
    'Ship,ETA,ETD,Berth',
    [`A,${ETA},${ETD},No. 02`],
    {},
    { terminal },
  );
  expect(calls[0].preferred).toEqual({ quay: 'Q2', positionM: 400 });
});

test('a header far down is found, and can be named', async () => {
  const text = lines(...Array(300).fill('Menu,More'), 'Ship,LOA,ETA,Moves', `A,200,${ETA},5`);
  expect(await read(text)).toMatchObject({ headerRow: 301, problems: [] });
  expect((await read(text, { headerRow: 2 })).errors[0].message).toMatch(
    /Row 2 is taken for the header/,
  );
});

test('many rows with one fault give one error', async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `S${at},day ${at},5`);
  const { errors } = await readWith('Ship,ETA,Moves', rows);
  expect(errors).toMatchObject([
    { row: 2, skippable: true, message: expect.stringMatching(/^40 rows/) },
  ]);
  expect(errors[0].rows).toHaveLength(40);
});

test.each([
  ['gb18030', '船名,船长,预计到港时间,箱量', '中远海运'],
  ['gb18030', '船名/Vessel,船长 LOA,ETA,Moves', '中远海运'],
  ['shift_jis', '本船名,全長,入港予定日時,本数', 'さくら丸'],
  ['windows-1254', 'Gemi Adı,Boy,Tahmini Varış,Hareket Sayısı', 'Işık Doğan'],
])(
  'the headers prove %s, and without them the code page is said to be a guess',
  async (encoding, header, name) => {
    const readWithHeader = (row) =>
      read(iconv.encode(lines(row, `${name},200,${ETA},5`), encoding));
    const proven = await readWithHeader(header);
    expect([namesOf(proven), proven.problems]).toEqual([[name], []]);
    expect(optionsOf(await readWithHeader('Ship,LOA,ETA,Moves'))).toEqual(['encoding']);
  },
);
