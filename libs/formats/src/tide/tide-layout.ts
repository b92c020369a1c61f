import { z } from 'zod';
import { InputError, parseInput, quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import { DISTANCE } from '../cells/read-number.js';
import { timeOfDay, writtenTimeOf } from '../cells/read-time.js';
import {
  filledCells,
  holdsBareDates,
  holdsClockTimes,
  holdsDates,
} from '../schedule/column-contents.js';
import type { Column, Table } from '../schedule/find-table.js';
import { TIME_WORDS } from '../schedule/header-names.js';
import { readHeader } from '../schedule/header-text.js';
import { letterOf } from '../schedule/named-columns.js';
import type { Problems } from '../schedule/problems.js';
import { openFile } from '../table/open-file.js';
import { readSheets } from '../table/read-sheets.js';
import {
  type Book,
  EXCEL_DAY_ZERO_MS,
  FILE_LIMITS,
  type Row,
  type Sheet,
  tooLarge,
} from '../table/sheet.js';
import { parseData } from '../text/data-file.js';
import { keysOf, nameKey } from '../vocabulary/languages.js';
import type { TideOptions } from './tide-options.js';

/** Where a table has one series of heights: a date and a time, or one column with both, and a height. */
export interface Series {
  time: Column[];
  height: Column;
}

const HEIGHT_WORDS = keysOf(({ tides }) => tides.height);
const HEIGHT = /^[-−+]?\d*[.,]?\d+ ?([a-z]{1,6}|')?$/i;
/** A table with this many columns headed by an hour has a day in each row. */
const HOURS_IN_GRID = 8;

const readingsSchema = z.array(
  z.object({
    t: z.string(),
    v: z.coerce.string(),
    type: z.string().optional(),
    ty: z.string().optional(),
  }),
);
const noaaSchema = z.object({
  predictions: readingsSchema.optional(),
  data: readingsSchema.optional(),
  error: z.object({ message: z.string() }).optional(),
});

/** The rows of a tide table, from the first that has a date. Its headers vary too much to go by. */
export async function openTideTable(
  file: Uint8Array,
  options: TideOptions,
  problems: Problems,
): Promise<Table> {
  const opened = openFile(file, options.encoding);
  const { format, sheets }: Book =
    opened.kind === 'json'
      ? { format: 'csv', sheets: [await parseData(opened.text, noaaSheet)] }
      : readSheets(
          opened,
          options.sheet,
          (rows) => rows.slice(0, 100).filter((row) => isDated(row, EXCEL_DAY_ZERO_MS)).length,
        );
  const startOf = ({ rows, dayZeroMs }: Sheet) => rows.findIndex((row) => isDated(row, dayZeroMs));
  const [sheet, ...others] = sheets.filter((candidate) => startOf(candidate) >= 0);
  if (!sheet)
    throw new InputError(
      'no row has a date and a height. A row should read like 2027-01-04, 06:30, 4.2',
    );
  for (const { name } of others)
    problems.warn(
      `only the sheet "${sheet.name}" is read. Choose another with --sheet`,
      { option: 'sheet' },
      name,
    );

  const [titleRows, rows] = [sheet.rows.slice(0, startOf(sheet)), sheet.rows.slice(startOf(sheet))];
  const headerRows = titleRows
    .slice(-2)
    .filter(({ cells }) => cells.filter((cell) => cell !== '').length > 1);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  let group = '';
  const columns = Array.from({ length: width }, (_, index): Column => {
    const names = headerRows.map(({ cells }) => String(cells[index] ?? ''));
    if (names.length > 1) names[0] = group = names[0] || group;
    const header = [...new Set(names)].join(' ').trim();
    const unit = readHeader(`height ${header}`).unit;
    const column = { ...readHeader(header), unit, index, header, keys: [nameKey(header)] };
    return { ...column, header: header || letterOf(column) };
  });
  const headerRow = titleRows.at(-1) ?? { number: 0, cells: [] };
  return { format, sheet, sheetNames: [], titleRows, headerRow, columns, rows };
}

/** NOAA's CO-OPS service gives predictions, or observations as `data`, and names no zone or unit. */
function noaaSheet(json: unknown): Sheet {
  const { predictions, data: readings = predictions, error } = parseInput(noaaSchema, json);
  if (error) throw new InputError(`NOAA answered with an error: ${quote(error.message)}`);
  if (!readings)
    throw new InputError('this JSON has no "predictions" of NOAA. Give those, or a spreadsheet');
  if (readings.length > FILE_LIMITS.rows)
    throw tooLarge(FILE_LIMITS.rows, 'heights', 'Ask NOAA for high and low waters');
  const rows = readings.map(({ t, v, type, ty }, index) => ({
    number: index + 1,
    cells: [t, v, (type ?? ty ?? '').trim()],
  }));
  return { rows, dayZeroMs: EXCEL_DAY_ZERO_MS };
}

function isDated({ cells }: Row, dayZeroMs: number): boolean {
  const at = cells.findIndex(
    (cell) => String(cell).length > 4 && !timeOfDay(cell) && writtenTimeOf(cell, dayZeroMs),
  );
  return at >= 0 && cells.slice(at + 1).some((cell) => HEIGHT.test(String(cell)));
}

/** Turns a day in each row and an hour in each column into a row for each hour. */
export function withHoursInRows(table: Table): Table {
  const hours = table.headerRow.cells.flatMap((cell, index) => {
    const hour = /^(\d\d?)(?::?00(?::00)?| ?h|[시時时])?$/i.exec(String(cell))?.[1];
    return hour !== undefined && Number(hour) <= 24 ? { index, clock: `${hour}:00` } : [];
  });
  const date = table.columns.find((column) => holdsBareDates(column, table));
  if (hours.length < HOURS_IN_GRID || !date) return table;
  const rows = table.rows.flatMap(({ number, cells }) =>
    hours.map(({ index, clock }) => ({
      number,
      cells: [cells[date.index] ?? '', clock, cells[index] ?? ''],
    })),
  );
  const named = (header: string, index: number) => ({
    mentions: [],
    keys: [header],
    header,
    index,
  });
  return { ...table, rows, columns: [{ ...date, index: 0 }, named('time', 1), named('height', 2)] };
}

/** Each column of times, with the heights that follow it. A day's tides may lie side by side. */
export function seriesOf(
  table: Table,
  { column: wanted }: TideOptions,
  problems: Problems,
): Series[] {
  const wordsIn = ({ header }: Column) => header.split(/[^\p{L}]+/u).map(nameKey);
  const holdsHeights = (column: Column) => {
    const cells = filledCells(column, table);
    return cells.filter((cell) => HEIGHT.test(String(cell))).length > cells.length / 2;
  };
  const saysHeight = (column: Column) =>
    DISTANCE.has(column.unit ?? '') ||
    [...column.keys, ...wordsIn(column)].some((word) => HEIGHT_WORDS.includes(word));
  // 4.12 is as good a time as a height, so such a column must be called a time.
  const isClock = (column: Column) =>
    holdsClockTimes(column, table) &&
    (!holdsHeights(column) ||
      wordsIn(column).some((word) => TIME_WORDS.includes(word)) ||
      (!saysHeight(column) &&
        filledCells(column, table).every((cell) => /^\d{4}$/.test(String(cell)))));

  const found: { time: Column[]; heights: Column[] }[] = [];
  let date: Column | undefined;
  for (const column of table.columns) {
    if (date && isClock(column)) found.push({ time: [date, column], heights: [] });
    else if (holdsDates(column, table) && (!date || !holdsHeights(column))) {
      date = column;
      if (!holdsBareDates(column, table)) found.push({ time: [column], heights: [] });
    } else if (holdsHeights(column)) found.at(-1)?.heights.push(column);
  }
  if (date) fillDown(date, table.rows);

  return found.flatMap(({ time, heights }) => {
    const isWanted = (column: Column) =>
      column.keys[0] === nameKey(wanted!) || letterOf(column) === wanted;
    const named = heights.filter(wanted === undefined ? saysHeight : isWanted);
    const [height, ...others] = named.length > 0 || wanted !== undefined ? named : heights;
    for (const { header } of others.filter(({ unit }) => unit === height.unit)) {
      const message = `another column could hold the heights, and ${quote(height.header)} is read. Choose with --column`;
      problems.warn(message, { option: 'column' }, quote(header));
    }
    return height ? { time, height } : [];
  });
}

/** Printed tables give the date only for a day's first tide. */
function fillDown({ index }: Column, rows: Row[]): void {
  for (const [at, { cells }] of rows.entries()) {
    const above = rows[at - 1]?.cells[index];
    if (
      isBlank(cells[index]) &&
      above !== undefined &&
      !/:/.test(String(above).replace(' 00:00:00', ''))
    )
      cells[index] = above;
  }
}
