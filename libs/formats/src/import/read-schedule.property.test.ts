import fc from 'fast-check';
import iconv from 'iconv-lite';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { announcedCallSchema, formatTime, InputError } from '#contracts';
import { numberCell, read, rowOf, workbook } from '../testing/schedules.js';

const RUNS = { seed: 20270104, numRuns: 200 };

const calls = fc.array(
  fc.record({
    name: fc.constantFrom('Alpha', 'São Vicente', 'Smith, J; "Jr"', 'Ærø III', '__proto__', '<b>'),
    minute: fc.integer({ min: 0, max: 60 * 24 * 60 }),
    decimetres: fc.integer({ min: 800, max: 4000 }),
    moves: fc.integer({ min: 1, max: 12_000 }),
  }),
  { minLength: 1, maxLength: 6 },
);

const styles = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-CH', 'de-CH'),
  date: fc.constantFrom(
    'yyyy-MM-dd HH:mm',
    'dd/MM/yyyy HH:mm',
    'M/d/yyyy h:mm a',
    'dd-MMM-yy HHmm',
    "yyyy-MM-dd'T'HH:mm:ssZZ",
    'd MMMM yyyy, HH.mm',
  ),
  timeZone: fc.constantFrom('UTC', 'Asia/Kolkata', 'America/Sao_Paulo'),
  pad: fc.constantFrom('', ' '),
  title: fc.constantFrom([], ['Line-up 2027', '']),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
});

test('a schedule gives the same calls however it is written, or asks for the order of its dates', async () => {
  const property = fc.asyncProperty(calls, styles, async (listed, style) => {
    const etaOf = ({ minute }) => Date.UTC(2027, 0, 1) + minute * 60_000;
    const number = (value) => value.toLocaleString(style.locale).replace('\u202f', ' ');
    const date = (call) =>
      DateTime.fromMillis(etaOf(call), { zone: style.timeZone, locale: 'en-US' }).toFormat(
        style.date,
      );
    const rows = listed.map((call, index) => [
      `C${index}`,
      call.name,
      date(call),
      number(call.decimetres / 10),
      number(call.moves),
    ]);
    const quoted = (cell) =>
      cell.includes('"') || cell.includes(style.separator)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const lines = [['Call', 'VESSEL', 'eta', 'LOA (m)', 'Moves'], ...rows].map((cells) =>
      style.order
        .map((column) => style.pad + quoted(cells[column]) + style.pad)
        .join(style.separator),
    );
    const file = iconv.encode(
      [...style.title, ...lines].join(style.newline),
      style.encoding,
      style,
    );

    let result = await read(file, { timeZone: style.timeZone });
    if (result.errors[0]?.option === 'dateOrder')
      result = await read(file, {
        timeZone: style.timeZone,
        dateOrder: style.date[0] === 'M' ? 'mdy' : 'dmy',
      });
    expect(result.problems.filter(({ option }) => option !== 'encoding')).toEqual([]);
    expect(result.calls).toMatchObject(
      listed.map((call) => ({
        vessel: { name: call.name, lengthM: call.decimetres / 10 },
        eta: formatTime(etaOf(call)),
        work: { moves: call.moves },
      })),
    );
  });
  await fc.assert(property, RUNS);
});

test('every row gives a valid call or a problem that names it', async () => {
  const cell = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 8 }),
    fc.stringMatching(/^[\d.,:/ T+-]{0,19}$/),
    fc.constantFrom(
      '2027-01-14 06:00',
      '2027-01-15 06:00',
      '250',
      '0',
      '1e99',
      'constructor',
      'x'.repeat(3000),
    ),
  );
  const property = fc.asyncProperty(
    fc.array(fc.array(cell, { minLength: 6, maxLength: 6 }), { maxLength: 5 }),
    async (rows) => {
      const lines = rows.map((cells, index) =>
        [`C${index}`, ...cells].map((text) => `"${text.replaceAll('"', '""')}"`).join(','),
      );
      const { entries, calls, problems } = await read(
        ['Call,Vessel,ETA,ETD,LOA,Moves,Berth', ...lines].join('\n'),
      );
      for (const call of calls) announcedCallSchema.parse(call);
      const named = problems.flatMap(({ row, rows = [row] }) => rows);
      const isRefused = problems.some(
        ({ severity, skippable }) => severity === 'error' && !skippable,
      );
      rows.forEach((_, index) =>
        expect(
          isRefused ||
            named.includes(index + 2) ||
            entries.some(({ row, call }) => call && row === index + 2),
        ).toBe(true),
      );
    },
  );
  await fc.assert(property, RUNS);
});

test('any bytes are read or refused with an InputError', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom('', 'PK\x03\x04', 'Call,ETA\n', '[{', '\xff\xfe'),
    fc.uint8Array({ maxLength: 200 }),
    async (start, bytes) => {
      const outcome = await read(Buffer.concat([Buffer.from(start, 'latin1'), bytes])).catch(
        (error) => error,
      );
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.calls).toEqual([]);
    },
  );
  await fc.assert(property, RUNS);
});

test('a damaged workbook is refused or read as it was, never misread', async () => {
  const file = workbook({
    Plan:
      rowOf('Vessel', 'ETA', 'Moves') + rowOf('Alpha', numberCell(46401.25, 1), numberCell(500)),
  });
  const { calls: expected } = await read(file);
  const property = fc.asyncProperty(
    fc.integer({ min: 4, max: file.length - 1 }),
    fc.nat(255),
    async (at, byte) => {
      const outcome = await read(Buffer.from(file).fill(byte, at, at + 1)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.calls).toEqual(expected);
    },
  );
  await fc.assert(property, RUNS);
});
