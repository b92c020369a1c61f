import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read, terminalWith } from '../testing/schedules.js';
import { isImportable } from '../schedule/problems.js';

const ETA = '2027-01-14 06:00';
const ETD = '2027-01-15 00:00';
const ALPHA = {
  id: 'A1',
  vessel: { name: 'Alpha', lengthM: 299.9 },
  eta: '2027-01-14T06:00:00Z',
  due: '2027-01-15T00:00:00Z',
  work: { moves: 1250, minCranes: 1, maxCranes: 4 },
};

describe('layouts', () => {
  test.each([
    ['plain', `Call,Vessel,LOA,ETA,ETD,Moves\nA1,Alpha,299.9,${ETA},${ETD},1250`],
    [
      'other names',
      `VISIT_ID,shipName,Length overall [m],Est. Arrival,Departure time,Total Moves\nA1,Alpha,299.9 m,${ETA},${ETD},"1,250"`,
    ],
    ['semicolons', `Call;Vessel;LOA;ETA;ETD;Moves\r\nA1;Alpha;299,9;${ETA};${ETD};1.250\r\n`],
    [
      'a separator hint',
      `sep=|\nCall|Vessel|LOA|ETA|ETD|Moves\rA1|Alpha|299,900|${ETA}|${ETD}|1\u202f250`,
    ],
    [
      'padding',
      ` Call , Vessel , LOA , ETA , ETD , Moves \n A1 , "Alpha" ,\u00a0299.9, ${ETA} , ${ETD} , "1,250" `,
    ],
    [
      'titles and totals',
      `Line-up, week 2\n\nVessel calls;;\nCall;Vessel;LOA;ETA;ETD;Moves\n;;;;;\nA1;Alpha;299,9;${ETA};${ETD};1250\nTotal;;;;;1250`,
    ],
    [
      'parts of moves',
      `Call,Vessel,LOA,ETA,ETD,Disch.,Load,Restows\nA1,Alpha,299.9,${ETA},${ETD},1000,250,-`,
    ],
    [
      'a total beside its parts',
      `Call,Vessel,LOA,ETA,ETD,Discharge,Load,Moves\nA1,Alpha,299.9,${ETA},${ETD},1000,250,1250`,
    ],
    [
      'dates and times apart',
      'Call,Vessel,LOA,ETA Time,ETA Date,ETD,Time,Moves\nA1,Alpha,299.9,0600,14/01/2027,15/01/2027,0:00,1250',
    ],
    [
      'two header rows',
      'Call,Vessel,LOA,ETA,,ETD,,Moves,\n,,cm,Date,Time,Date,Time,Discharge,Load\nA1,Alpha,29990,2027-01-14,06:00,2027-01-15,00:00,1000,250',
    ],
    [
      'a zone in the header',
      `Call,Vessel,LOA,ETA (UTC+9),ETD (Europe/Madrid),Moves\nA1,Alpha,299.9,2027-01-14 15:00,2027-01-15 01:00,1250`,
    ],
    [
      'Korean headers',
      `모선항차,선명,LOA,접안예정일시,출항예정일시,양하,적하,Shift\nA1,Alpha,299.9,${ETA},${ETD},1000,200,50`,
    ],
  ])('%s', async (_, text) => {
    const { calls, errors } = await read(text);
    expect(errors).toEqual([]);
    expect(calls).toEqual([ALPHA]);
  });

  test.each([
    ['utf-8', 'Étoile 한진'],
    ['utf-16le', 'Étoile 한진'],
    ['utf-16be', 'Étoile 한진'],
    ['windows-1252', 'CONCEIÇÃO – Œuvre'],
    ['euc-kr', '한진 부산'],
  ])('%s gives the same names', async (encoding, name) => {
    for (const addBOM of [true, false]) {
      const { calls } = await read(
        iconv.encode(`Vessel\tETA\tETD\n${name}\t${ETA}\t${ETD}\n`, encoding, { addBOM }),
      );
      expect(calls[0].vessel.name).toBe(name);
    }
  });

  test('shows how each column was read', async () => {
    const { columns, calls } = await read(
      `Ship,LOA (ft),Agent,ETA,ETD\nAlpha,"1,000",Acme,${ETA},${ETD}`,
    );
    expect(columns.map(({ field }) => field)).toEqual(['vessel', 'length', null, 'eta', 'etd']);
    expect(columns[1].note).toBe('from ft to m');
    expect(calls).toMatchObject([
      { id: 'ALPHA-20270114', vessel: { lengthM: 304.8 }, work: { hours: 18 } },
    ]);
  });

  test('a working shift, a kind of cargo and names of cranes are not taken for counts', async () => {
    const { calls, errors } = await read(
      `Ship,Shift,Carga,Cranes,ETA,ETD\nAlpha,2,boxes,QC1,${ETA},${ETD}\nBeta,3,fruit,QC2,${ETA},${ETD}`,
    );
    expect([calls.map(({ work }) => work), errors]).toEqual([[{ hours: 18 }, { hours: 18 }], []]);
  });

  test('another code page is read with a warning', async () => {
    const { calls, warnings } = await read(
      iconv.encode(`Vessel,LOA,ETA,ETD\nКапитан Афанасьев,200,${ETA},${ETD}`, 'windows-1251'),
    );
    expect([calls[0].vessel.name, warnings]).toMatchObject([
      'Капитан Афанасьев',
      [{ option: 'encoding' }],
    ]);
  });

  test('TEU are not taken for moves', async () => {
    expect((await read(`Ship,Load (TEU),ETA,ETD\nAlpha,900,${ETA},${ETD}`)).calls[0].work).toEqual({
      hours: 18,
    });
  });
});

describe('a mapping', () => {
  const text = `Alus;Tulo;Purku;Lastaus;Laituri;Tyyppi\nM/V Alpha One;${ETA};1000;250;T2(S);box\nBeta;${ETA};5;5;T9;box\nTanker;never;;;T1;oil`;
  const mapping = {
    columns: { vessel: 'alus', eta: 'Tulo', moves: 'Purku+Lastaus', berth: '@E' },
    where: { Tyyppi: 'BOX' },
  };

  test('names columns, sums them, filters rows and looks up lengths', async () => {
    const berths = [1, 2].map((number) => ({
      id: `T${number}`,
      fromM: (number - 1) * 400,
      toM: number * 400,
    }));
    const terminal = terminalWith({
      quays: [{ id: 'Q', lengthM: 800, berths, cranes: [{ id: 'QC1' }] }],
    });
    const { calls, errors, warnings, filteredOut } = await read(text, mapping, {
      terminal,
      vessels: Buffer.from('Name,LOA\nALPHAONE,366'),
    });
    expect(errors).toEqual([]);
    expect(filteredOut).toBe(1);
    expect(calls[0]).toMatchObject({
      vessel: { lengthM: 366 },
      work: { moves: 1250, maxCranes: 5 },
      preferred: { quay: 'Q', positionM: 400 },
    });
    expect(warnings).toMatchObject([
      { row: 3, option: 'defaults.length' },
      { row: 3, option: 'places' },
    ]);
  });

  test('is told of a column or a value that is not there', async () => {
    expect(
      (await read(text, { columns: { ...mapping.columns, eta: 'Tullo' } })).errors[0].message,
    ).toMatch(/no column "Tullo". Did you mean "Tulo"/);
    expect((await read(text, { ...mapping, where: { Tyyppi: 'bulk' } })).errors[0].message).toMatch(
      /keeps no row.*"box", "oil"/,
    );
  });

  test('keeps a window of ETAs, whatever is wrong outside it', async () => {
    const rows = ['A,2027-01-13 23:59,x', 'B,2027-01-14 00:00,5', 'C,2027-01-15 00:00,5'];
    const { calls, errors } = await read(['Call,ETA,Moves', ...rows].join('\n'), {
      from: '2027-01-14',
      until: '2027-01-15',
      timeZone: 'Asia/Seoul',
    });
    expect([calls.map(({ id }) => id), errors]).toEqual([['B'], []]);
  });
});

describe('problems', () => {
  test('every bad row is listed, and blocks the import unless skipped', async () => {
    const rows = [
      `A,200,${ETA},${ETD}`,
      `B,long,${ETA},${ETD}`,
      `C,200,,${ETD}`,
      `D,200,${ETD},${ETA}`,
      `E,200,5,${ETA},${ETD}`,
      `F,1200,${ETA},${ETD}`,
      'G,,,',
    ];
    const { calls, errors, problems } = await read(['Call,LOA,ETA,ETD', '', ...rows].join('\n'));
    expect(calls.map(({ id }) => id)).toEqual(['A']);
    expect(errors.map(({ row, column }) => [row, column])).toEqual([
      [4, 'LOA'],
      [5, 'ETA'],
      [6, 'ETD'],
      [7, undefined],
      [8, 'LOA'],
      [9, 'ETA'],
    ]);
    expect([isImportable(problems), isImportable(problems, true)]).toEqual([false, true]);
  });

  test('a file with neither moves nor an ETD says so once, and takes a default', async () => {
    const text = `ship;lenght;arrival\nAlpha;200;28/12/2026\nBeta;200;04/01/2027 04:42:00`;
    expect((await read(text)).errors).toMatchObject([
      { message: expect.stringMatching(/neither moves nor an ETD.*--default-hours/) },
    ]);
    expect((await read(text, { defaults: { hours: 20 } })).calls.map(({ work }) => work)).toEqual([
      { hours: 20 },
      { hours: 20 },
    ]);
  });

  test('a repeated row counts once, and two that disagree are both bad', async () => {
    const { calls, errors } = await read(
      `Call,LOA,ETA,Moves\nA,200,${ETA},5\nA,200,${ETA},5\nB,200,${ETA},5\nB,200,${ETA},6`,
    );
    expect([calls.map(({ id }) => id), errors.map(({ row }) => row)]).toEqual([['A'], [4, 5]]);
  });

  test('an ETA in another year than the rest draws a warning', async () => {
    const { warnings } = await read(
      `Call,LOA,ETA,Moves\nA,200,${ETA},5\nB,200,2026-01-15 06:00,5\nC,200,${ETD},5`,
    );
    expect(warnings).toMatchObject([
      { row: 3, message: expect.stringContaining('Check its year') },
    ]);
  });

  test('one vessel can call twice in a day', async () => {
    const { calls } = await read(`Vessel,ETA,Moves\nAlpha,${ETA},5\nAlpha,2027-01-14 20:00,5`);
    expect(calls.map(({ id }) => id)).toEqual(['ALPHA-20270114', 'ALPHA-20270114-2000']);
  });

  test('two columns for one field are not chosen between', async () => {
    expect((await read(`Call,ETA,ETA,Moves\nA,${ETA},${ETD},5`)).errors[0].message).toMatch(
      /--map eta=@B or @C/,
    );
  });

  test('1,500 hours needs the flag, unless another number shows the mark', async () => {
    const text = (length) => `Call;LOA;ETA;Hours\nA;${length};${ETA};1,500`;
    expect((await read(text('200'))).errors).toMatchObject([
      { row: 2, column: 'Hours', option: 'decimal' },
    ]);
    expect((await read(text('200'), { decimal: 'comma' })).calls[0].work).toEqual({ hours: 1.5 });
    expect((await read(text('199,9'))).calls[0].work).toEqual({ hours: 1.5 });
  });

  test('an unclosed quotation mark does not swallow the rows after it', async () => {
    await expect(read(`Call,ETA,Moves\n"A,${ETA},5\nB,${ETA},5`)).rejects.toThrow(
      /row 2 has a quotation mark/,
    );
  });

  test('a byte that is not UTF-8 in a UTF-8 file is reported', async () => {
    const bytes = Buffer.concat([
      Buffer.from(`Vessel,ETA,Moves\n한진 부산 고려,${ETA},5\nB`),
      Buffer.from([0xe9]),
      Buffer.from(`,${ETA},5`),
    ]);
    await expect(read(bytes)).rejects.toThrow(/line 3 is not valid utf-8/);
  });
});

test('moves become hours at a terminal without cranes', async () => {
  const terminal = terminalWith({ quays: [{ id: 'Q', lengthM: 800 }] });
  expect(
    (await read(`Call,LOA,ETA,ETD,Moves\nA,200,${ETA},${ETD},500`, {}, { terminal })).calls[0].work,
  ).toEqual({ hours: 18 });
});
