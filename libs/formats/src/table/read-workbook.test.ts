import * as sheetJs from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { numberCell, read, rowOf, STYLE, textCell, workbook } from '../testing/schedules.js';
import { FILE_LIMITS } from './sheet.js';

const HEADER = rowOf('Vessel', 'ETA', 'Moves');
const ALPHA = rowOf('Alpha', '2027-01-14 04:00', numberCell(500));

test('serial dates are read to the second, with or without a date format', async () => {
  const rows = [STYLE.dateTime, 0].map((style) =>
    rowOf(`V${style}`, numberCell(46401.166666666664, style), numberCell(5)),
  );
  expect(
    (await read(workbook({ Plan: HEADER + rows.join('') }))).calls.map(({ eta }) => eta),
  ).toEqual(['2027-01-14T04:00:00Z', '2027-01-14T04:00:00Z']);
});

test('the 1904 calendar, a time in its own cell and a duration', async () => {
  const rows =
    rowOf('Vessel', 'ETA', 'Time', 'Stay') +
    rowOf(
      'A',
      numberCell(44939, STYLE.dateTime),
      numberCell(0.25, STYLE.time),
      numberCell(1.5, STYLE.duration),
    );
  const { calls } = await read(
    workbook({ Plan: rows }, { properties: '<workbookPr date1904="1"/>' }),
  );
  expect(calls).toMatchObject([{ eta: '2027-01-14T06:00:00Z', work: { hours: 36 } }]);
});

test('shared and rich text, skipped cells and merged cells', async () => {
  const strings = '<si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>guide</t></rPh></si>';
  const rows = `${HEADER + rowOf('<c t="s"><v>0</v></c>', '2027-01-14 04:00', numberCell(5))}${rowOf('Beta', '<c r="C3"><v>7</v></c>')}`;
  const { calls } = await read(
    workbook(
      { Plan: rows },
      { strings, after: '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>' },
    ),
  );
  expect(calls).toMatchObject([
    { vessel: { name: 'A & B' } },
    { eta: '2027-01-14T04:00:00Z', work: { moves: 7 } },
  ]);
});

test.each(['<c t="e"><v>#N/A</v></c>', '<c><f>A1+A2</f></c>'])(
  '%s is a bad cell, not an empty one',
  async (cell) => {
    const { errors } = await read(
      workbook({ Plan: HEADER + rowOf('Alpha', '2027-01-14 04:00', cell) }),
      { defaults: { hours: 5 } },
    );
    expect(errors).toMatchObject([{ row: 2, column: 'Moves' }]);
  },
);

test('the first sheet with a schedule is read, and the others are named', async () => {
  const file = workbook({ Cover: rowOf('Line-up'), January: HEADER + ALPHA, February: HEADER });
  const { sheet, warnings } = await read(file);
  expect([sheet, warnings[0].message]).toEqual(['January', expect.stringContaining('February')]);
  expect((await read(file, { sheet: 'february' })).calls).toEqual([]);
  await expect(read(file, { sheet: 'March' })).rejects.toThrow(/no sheet "March"/);
});

test.each([
  ['biff8', 'xls'],
  ['xlml', 'xls'],
  ['ods', 'ods'],
])('a workbook of the type %s gives its dates, numbers and text', async (bookType, format) => {
  const eta = { t: 'n', v: 46401.25, z: 'yyyy\\-mm\\-dd\\ hh:mm' };
  const rows = [
    ['Vessel', 'ETA', 'LOA', 'Moves'],
    ['São Tomé', eta, 299.9, 500],
  ];
  const book = sheetJs.utils.book_new(sheetJs.utils.aoa_to_sheet(rows), 'Plan');
  expect(await read(sheetJs.write(book, { bookType, type: 'buffer' }))).toMatchObject({
    format,
    problems: [],
    calls: [{ vessel: { name: 'São Tomé', lengthM: 299.9 }, eta: '2027-01-14T06:00:00Z' }],
  });
});

test('a struck-out row is cancelled, and a struck-out cell is named', async () => {
  const rows = [
    rowOf(
      textCell('Alpha', STYLE.struck).replace('<c', '<c r="A2"'),
      '2027-01-14 04:00',
      numberCell(5),
    ),
    rowOf('Beta', '2027-01-14 04:00', numberCell(5, STYLE.struck).replace('<c', '<c r="C3"')),
  ];
  const { calls, warnings } = await read(workbook({ Plan: HEADER + rows.join('') }));
  expect(calls.map(({ id }) => id)).toEqual(['BETA-20270114']);
  expect(warnings.filter(({ option }) => option === 'markedRows')).toMatchObject([
    { row: 2 },
    { row: 3 },
  ]);
});

test('an XLS with a struck-out font says that it cannot tell where', async () => {
  const sheet = sheetJs.utils.aoa_to_sheet([
    ['Vessel', 'ETA', 'LOA', 'Moves'],
    ['A', '2027-01-14 04:00', 200, 5],
  ]);
  const file = sheetJs.write(sheetJs.utils.book_new(sheet, 'Plan'), {
    bookType: 'biff8',
    type: 'buffer',
  });
  const fontRecord = file.indexOf(Buffer.from('Arial', 'utf16le')) - 20;
  file[fontRecord + 6] |= 0x08;
  expect((await read(file)).warnings[0].message).toMatch(/struck out.*save the file as XLSX/);
});

test('a cell that shows 0.30 is half past midnight, and a bare 0.25 a quarter of a day', async () => {
  const etaWith = async (time) => {
    const rows = rowOf('Vessel', 'ETA', 'Time', 'Moves') + rowOf('A', '2027-01-14', time, '5');
    return (await read(workbook({ Plan: rows }))).calls[0].eta;
  };
  expect(await etaWith(numberCell(0.3, STYLE.twoDecimals))).toBe('2027-01-14T00:30:00Z');
  expect(await etaWith(numberCell(0.25))).toBe('2027-01-14T06:00:00Z');
});

test("a web page's table is found among others, with its entities, spans and title", async () => {
  const page = `<html><head><meta charset="windows-1254"><script>let a = "<table>"</script></head>
    <table><tr><td>Menu<td><h1>Plan for 14 January 2027</h1><tr><td><table>
      <caption>14 January 2027</caption>
      <tr><th rowspan=2>Vessel<th rowspan=2>ETA<th colspan=2>Discharge
      <tr><th>Full<th>Empty
      <tr><td><a>Concei&ccedil;&#227;o</a><br>Işık<td rowspan=2>06:30<td>100<td>20
      <tr><td>Beta<td>5<td>&nbsp;
      <tr><td><s>Gamma</s><td>08:00<td>7<td>7
    </table></table>`;
  expect((await read(iconv.encode(page, 'windows-1254'))).calls).toMatchObject([
    { vessel: { name: 'Conceição Işık' }, eta: '2027-01-14T06:30:00Z', work: { moves: 120 } },
    { vessel: { name: 'Beta' }, eta: '2027-01-14T06:30:00Z', work: { moves: 5 } },
  ]);
});

describe('is refused', () => {
  test('a zip bomb, though it lies about its size', async () => {
    const bomb = workbook({ Plan: ' '.repeat(FILE_LIMITS.unpackedBytes) });
    bomb.writeUInt32LE(100, bomb.lastIndexOf('PK\x01\x02') + 24);
    expect(bomb.length).toBeLessThan(FILE_LIMITS.bytes / 10);
    await expect(read(bomb)).rejects.toThrow(/unpacks to more than 64 MB/);
  });

  test.each([
    [
      'a far cell',
      () => workbook({ Plan: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
      /1,000 columns/,
    ],
    [
      'many wide rows',
      () =>
        workbook({
          Plan: Array.from(
            { length: 2001 },
            (_, at) => `<row r="${at + 1}"><c r="ALL${at + 1}"><v>1</v></c></row>`,
          ).join(''),
        }),
      /2,000,000 cells/,
    ],
    ['too many rows', () => `Call,ETA\n${'A,1\n'.repeat(FILE_LIMITS.rows)}`, /50,000 rows/],
    ['too many bytes', () => Buffer.alloc(FILE_LIMITS.bytes + 1, 'a'), /limit of 10 MB/],
    ['half a workbook', () => workbook({ Plan: HEADER + ALPHA }).subarray(0, 400), /damaged/],
    ['the start of an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /damaged/],
    ['a web page without a table', () => '<html><p>Closed</p></html>', /without a table/],

    ['endless nesting', () => `[{"a":${'['.repeat(500_000)}`, /not valid JSON:/],
    ['an empty file', () => '\ufeff\r\n', /empty/],
  ])('%s', async (_, file, message) => {
    await expect(read(file())).rejects.toThrow(message);
  });
});
