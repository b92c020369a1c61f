import { isBlank } from '../cells/cell-error.js';
import { clockSpeller, timeOfDay, writtenTimeOf } from '../cells/read-time.js';
import type { Cell } from '../table/sheet.js';
import type { Column, Table } from './find-table.js';
import { DATE_WORDS, TIME_WORDS } from './header-names.js';

/** Enough to tell what a column holds. */
const SAMPLE_CELLS = 200;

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
  mostly(column, table, (cell) => writtenTimeOf(cell, table.sheet.dayZeroMs) && !timeOfDay(cell));

export const holdsBareDates = (column: Column, table: Table) =>
  mostly(column, table, (cell) => {
    const written = writtenTimeOf(cell, table.sheet.dayZeroMs);
    return written && !written.clockMs && !timeOfDay(cell);
  });

/**
 * Whether it only numbers the rows: 1, 2, 3, perhaps sorted another way or with a few struck off.
 * Tomorrow's file gives the same numbers to other calls.
 */
export function countsRows(column: Column, table: Table): boolean {
  const written = filledCells(column, table)
    .map(String)
    .filter((text) => /\d/.test(text));
  if (written.length === 0 || !written.every((text) => /^\d{1,5}\.?$/.test(text))) return false;
  const numbers = [...new Set(written.map(Number))].sort((a, b) => a - b);
  const isDense = numbers.at(-1)! <= numbers.length * 1.5;
  return numbers[0] <= 1 && isDense && numbers.length === written.length;
}

/** Finds the time that goes with a column of dates, or the date that goes with a column of times. */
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
