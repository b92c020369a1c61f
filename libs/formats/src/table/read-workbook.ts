import { createRequire } from 'node:module';
import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { InputError } from '#contracts';
import { numberAsShown } from './number-formats.js';
import {
  type Book,
  type Cell,
  EXCEL_DAY_ZERO_MS,
  FILE_LIMITS,
  type Row,
  TableBudget,
  tidyText,
  tooLarge,
} from './sheet.js';
import { hasStruckFont, struckCells } from './struck-cells.js';
import { damagedWorkbook, unpack, type ZipParts } from './zip-archive.js';

// Most schedules are text, so these are loaded only for a workbook.
const require = createRequire(import.meta.url);
const sheetJs = () => require('@e965/xlsx') as typeof import('@e965/xlsx');
const fflate = () => require('fflate') as typeof import('fflate');

const DAY_ZERO_1904_MS = Date.UTC(1904, 0, 1);
/** Stands for a formula whose result was not saved. Like an error, it is not an empty cell. */
const NOT_CALCULATED = '#NOT CALCULATED';
const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};

/** Reads XLSX, XLS and ODS, or the text of a workbook that is plain XML. */
export function readWorkbook(content: Buffer | string, choose: (all: string[]) => string[]): Book {
  const isZip = typeof content !== 'string' && content[0] === 'P'.charCodeAt(0);
  const parts = isZip ? unpack(content) : undefined;
  const format = !parts ? 'xls' : 'content.xml' in parts ? 'ods' : 'xlsx';
  const workbook = parse(parts ? repacked(parts) : content);
  if (workbook.SheetNames.length > FILE_LIMITS.sheets) throw tooLarge(FILE_LIMITS.sheets, 'sheets');

  const dayZeroMs = workbook.Workbook?.WBProps?.date1904 ? DAY_ZERO_1904_MS : EXCEL_DAY_ZERO_MS;
  const budget = new TableBudget();
  const sheets = choose(workbook.SheetNames).map((name) => {
    const index = workbook.SheetNames.indexOf(name);
    const worksheet = workbook.Sheets[name];
    if (!worksheet) throw damagedWorkbook();
    const rows = rowsOf(worksheet, dayZeroMs, budget);
    for (const address of parts ? struckCells(workbook, index, parts) : []) {
      const { r, c } = sheetJs().utils.decode_cell(address);
      const row = rows.get(r);
      if (row?.cells[c]) (row.struck ??= []).push(c);
    }
    const hidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    return { name, hidden, rows: [...rows.values()], dayZeroMs };
  });
  const stream = typeof content === 'string' || parts ? undefined : workbookStream(content);
  const xml = typeof content === 'string' ? content : parts?.['content.xml']?.toString();
  return { format, sheets, hasStruckText: hasStruckFont(stream, xml) };
}

/** SheetJS would unpack a zip bomb whole, so it is given only what was unpacked within the cap. */
function repacked(parts: ZipParts): Buffer {
  if (!Object.keys(parts).some((name) => /(^content\.xml|workbook\.(xml|bin))$/i.test(name)))
    throw new InputError('this archive is not a workbook. Unpack it, and give the file inside');
  const whole = 'content.xml' in parts ? spelledOut(parts) : parts;
  return Buffer.from(fflate().zipSync(whole, { level: 0 }).buffer);
}

/** OpenDocument may leave out its styles and a cell's closing tag. SheetJS needs both. */
function spelledOut(parts: ZipParts): ZipParts {
  const content = parts['content.xml']
    .toString()
    .replace(/<table:table-cell [^<>]*\/>/g, (cell) =>
      /office:(date-|time-)?value=/.test(cell) ? `${cell.slice(0, -2)}></table:table-cell>` : cell,
    );
  return { 'styles.xml': Buffer.from('<styles/>'), ...parts, 'content.xml': Buffer.from(content) };
}

function workbookStream(xls: Buffer): Buffer | undefined {
  const { CFB } = sheetJs();
  const entry = CFB.find(CFB.read(xls, { type: 'buffer' }), 'Workbook');
  return entry ? Buffer.from(entry.content) : undefined;
}

function parse(content: Buffer | string): WorkBook {
  try {
    return sheetJs().read(content, {
      type: typeof content === 'string' ? 'string' : 'buffer',
      dense: true,
      // Styles bring the number formats, the hidden rows and the formulas that have no value.
      cellStyles: true,
      cellText: false,
      cellHTML: false,
    });
  } catch (error) {
    if (!/password|encrypt/i.test(String(error))) throw damagedWorkbook();
    throw new InputError('the workbook has a password. Open it, and save it without one');
  }
}

/** The rows that hold anything, by their index. */
function rowsOf(worksheet: WorkSheet, dayZeroMs: number, budget: TableBudget): Map<number, Row> {
  const rows = new Map<number, Row>();
  const data: CellObject[][] = worksheet['!data'] ?? [];
  data.forEach((cells, index) => {
    const row: Row = { number: index + 1, cells: [], hidden: worksheet['!rows']?.[index]?.hidden };
    cells.forEach((cell, column) => {
      const value = valueOf(cell, dayZeroMs);
      if (value !== '') budget.setCell(row, column, value);
    });
    if (row.cells.length > 0) rows.set(index, row);
  });

  // A value merged down over several rows, such as a berth or a day, holds for each of them.
  for (const { s: first, e: last } of worksheet['!merges'] ?? []) {
    const value = rows.get(first.r)?.cells[first.c];
    for (let index = first.r + 1; value && index <= last.r; index++) {
      const row = rows.get(index);
      if (row) budget.setCell(row, first.c, value);
      else budget.addCells(1, 0);
    }
  }
  return rows;
}

function valueOf(
  { t: type, v: value, f: formula, z: format }: CellObject,
  dayZeroMs: number,
): Cell {
  if (type === 'e') return ERRORS[value as number] ?? '#VALUE!';
  if (type === 'z' || value === undefined || Number.isNaN(value))
    return formula && type !== 's' ? NOT_CALCULATED : '';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return numberAsShown(value, String(format ?? ''), dayZeroMs);
  return tidyText(String(value));
}
