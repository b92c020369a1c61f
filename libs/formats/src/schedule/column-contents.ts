import { isBlank } from '../cells/cell-error.js';
import { clockSpeller, timeOfDay, writtenTimeOf } from '../cells/read-time.js';
import type { Cell } from '../table/sheet.js';
import type { Column, Table } from './find-table.js';
import { DATE_WORDS, TIME_WORDS } from './header-names.js';

/** Enough to tell what a column holds. */
const SAMPLE_CELLS = 200;
/** 12.5 could be the twelfth of May, but hardly ever is. */
const SHORT_NUMBER = /^-?\d{1,3}[.,]\d+$/;

export const filledCells = ({ index }: Column, { rows }: Table): Cell[] =>
  rows.map(({ cells }) => cells[index]).filter((cell) => !isBlank(cell));

export const holdTheSame = ([first, ...others]: Column[], { rows }: Table) =>
  others.every(({ index }) =>
    rows.every(({ cells }) => (cells[index] ?? '') === (cells[first.index] ?? '')),
  );

function mostly(column: Column, table: Table, test: (cell: Cell) => unknown): boolean {
  const sample = filledCells(column, table).slice(0, SAMPLE_CELLS);
  return sample.filter(test).length > sample.length / 2;
}

export const isNumeric = (cell: Cell) => /^[-+#\d.,]/.test(String(cell));

export function holdsClockTimes(column: Column, table: Table): boolean {
  const spell = clockSpeller(filledCells(column, table));
  return mostly(column, table, (cell) => timeOfDay(spell(cell)));
}

/** Dates, with or without a time. */
export const holdsDates = (column: Column, table: Table) =>
  mostly(
    column,
    table,
    (cell) =>
      !SHORT_NUMBER.test(String(cell)) &&
      writtenTimeOf(cell, table.sheet.dayZeroMs) &&
      !timeOfDay(cell),
  );

export const holdsBareDates = (column: Column, table: Table) =>
  mostly(column, table, (cell) => {
    const written = writtenTimeOf(cell, table.sheet.dayZeroMs);
    return written && !written.clockMs && !timeOfDay(cell) && !SHORT_NUMBER.test(String(cell));
  });

/**
 * Whether it holds moments. A number such as 12.5 could be a clock time, but is likelier a
 * duration.
 */
export const holdsTimes = (column: Column, table: Table) =>
  holdsDates(column, table) ||
  (holdsClockTimes(column, table) &&
    mostly(column, table, (cell) => /[:h]|^\d{3,4}$|\.\d\d$/.test(String(cell))));

/**
 * Whether it only numbers the rows: `surely` for 1, 2, 3, even if sorted another way or with a few
 * struck off, and `perhaps` for 21, 22, 23. Tomorrow's file gives the same numbers to other calls.
 */
export function countsRows({ index }: Column, { rows }: Table): 'surely' | 'perhaps' | undefined {
  const written = rows
    .filter(({ cells }) => cells.filter(Boolean).length > 2 && /\d/.test(String(cells[index])))
    .map(({ cells }) => String(cells[index]));
  if (!written.every((text) => /^\d{1,5}\.?$/.test(text))) return undefined;
  const numbers = [...new Set(written.map(Number))].sort((a, b) => a - b);
  const [least, most] = [numbers[0], numbers.at(-1) ?? 0];
  if (most > 0 && most <= numbers.length * 1.5 + 1) return 'surely';
  const isRun = numbers.length > 2 && most - least === numbers.length - 1;
  return isRun && least < 1000 ? 'perhaps' : undefined;
}

/**
 * Finds the time that goes with a column of dates, or the date that goes with a column of times.
 */
export function withPartner(column: Column, table: Table): Column[] {
  const { columns } = table;
  const namesakes = columns.filter(
    (other) => other !== column && other.match && other.match.stem === column.match?.stem,
  );
  const isCalled = (words: string[]) => (other: Column) =>
    other.keys.length === 0 || words.includes(other.keys[0]);
  const [before, after] = [columns.slice(0, column.index), columns.slice(column.index + 1)];

  if (holdsBareDates(column, table)) {
    const candidates = [...namesakes, ...after.slice(0, 1).filter(isCalled(TIME_WORDS))];
    const time = candidates.find((other) => holdsClockTimes(other, table));
    return time ? [column, time] : [column];
  }
  if (!holdsClockTimes(column, table)) return [column];
  const candidates = [
    ...namesakes,
    ...[...before.reverse(), ...after].filter(isCalled(DATE_WORDS)),
  ];
  const date = candidates.find((other) => holdsBareDates(other, table));
  return date ? [date, column] : [column];
}
