import { InputError, LIMITS } from '#contracts';

/** Text is trimmed, and an empty cell is ''. A workbook's dates arrive as text, year first. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet program shows it, from 1. */
  number: number;
  cells: Cell[];
  hidden?: boolean;
  /** The columns whose text is struck out. */
  struck?: number[];
}

export interface Sheet {
  /** A CSV file's has none. */
  name?: string;
  /** The text above a web page's table. */
  title?: string;
  hidden?: boolean;
  /** Without the empty ones. */
  rows: Row[];
  /** The instant that the serial date 0 stands for. */
  dayZeroMs: number;
}

export interface Book {
  format: 'csv' | 'xlsx' | 'xls' | 'ods' | 'html';
  sheets: Sheet[];
  /** Somewhere text is struck out, and no row is marked for it. */
  hasStruckText?: boolean;
}

export const DAY_MS = 86_400_000;
export const EXCEL_DAY_ZERO_MS = Date.UTC(1899, 11, 30);

export const FILE_LIMITS = {
  bytes: LIMITS.uploadBytes,
  unpackedBytes: 64 * 2 ** 20,
  sheets: 500,
  rows: 50_000,
  columns: 1000,
  cells: 2_000_000,
  calls: 10_000,
};

/**
 * Counts a file's rows and cells as they are read, so that one which is too large is refused before
 * it fills the memory.
 */
export class TableBudget {
  private rows = 0;
  private cells = 0;

  addRow(): void {
    if (++this.rows > FILE_LIMITS.rows) throw tooLarge(FILE_LIMITS.rows, 'rows');
  }

  /** Puts a value in a row, with empty cells before it where the row is shorter. */
  setCell({ cells }: Row, column: number, value: Cell): void {
    if (cells.length === 0) this.addRow();
    this.addCells(Math.max(1, column + 1 - cells.length), column + 1);
    while (cells.length < column) cells.push('');
    cells[column] = value;
  }

  addCells(count: number, rowWidth: number): void {
    if (rowWidth > FILE_LIMITS.columns) throw tooLarge(FILE_LIMITS.columns, 'columns');
    this.cells += count;
    if (this.cells > FILE_LIMITS.cells) throw tooLarge(FILE_LIMITS.cells, 'cells');
  }
}

export function tooLarge(
  limit: number,
  what: string,
  fix = 'Keep only the part to be planned',
): InputError {
  return new InputError(
    `the file has more than ${limit.toLocaleString('en')} ${what}, which is the limit. ${fix}`,
  );
}

/** Drops invisible marks and makes every run of white space one plain space. */
export function tidyText(text: string): string {
  return text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/(?<!\0)\0+$/, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** A to Z, then AA. */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') +
    String.fromCharCode(65 + (index % 26))
  );
}
