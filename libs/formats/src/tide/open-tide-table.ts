import { z } from 'zod';
import { InputError, parseInput, quote } from '#contracts';
import { timeOfDay, writtenTimeOf } from '../cells/read-time.js';
import type { Column, Table } from '../schedule/find-table.js';
import { readHeader } from '../schedule/header-text.js';
import { letterOf } from '../schedule/named-columns.js';
import type { Problems } from '../schedule/problems.js';
import { openFile } from '../table/open-file.js';
import { readSheets } from '../table/read-sheets.js';
import {
  type Book,
  type Cell,
  EXCEL_DAY_ZERO_MS,
  FILE_LIMITS,
  type Row,
  type Sheet,
  tooLarge,
} from '../table/sheet.js';
import { parseData } from '../text/data-file.js';
import { nameKey } from '../vocabulary/languages.js';
import type { TideOptions } from './tide-options.js';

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
  for (const { number, cells } of titleRows) {
    if (cells.length > 1 && /^\d{1,4}[-/.]\d\d?[-/.]\d/.test(String(cells[0])))
      problems.warn('this row has no height, and is not read', { row: number });
  }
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

/**
 * NOAA's CO-OPS service gives predictions, or observations as `data`, and names no zone or unit.
 */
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

/** Whether a row has a date, and beside it a figure that is no date. */
function isDated({ cells }: Row, dayZeroMs: number): boolean {
  const isDate = (cell: Cell) =>
    !/^\d{1,4}([.,]\d+)?$/.test(String(cell)) && !timeOfDay(cell) && writtenTimeOf(cell, dayZeroMs);
  return cells.some(isDate) && cells.some((cell) => /\d/.test(String(cell)) && !isDate(cell));
}
