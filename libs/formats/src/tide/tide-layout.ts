import { quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import { DISTANCE } from '../cells/read-number.js';
import {
  filledCells,
  holdsBareDates,
  holdsClockTimes,
  holdsDates,
} from '../schedule/column-contents.js';
import type { Column, Table } from '../schedule/find-table.js';
import { TIME_WORDS } from '../schedule/header-names.js';
import { letterOf } from '../schedule/named-columns.js';
import type { Problems } from '../schedule/problems.js';
import type { Row } from '../table/sheet.js';
import { keysOf, nameKey } from '../vocabulary/languages.js';
import type { TideOptions } from './tide-options.js';

/**
 * Where a table has one series of heights: a date and a time, or one column with both, and a
 * height.
 */
export interface Series {
  time: Column[];
  height: Column;
}

const HEIGHT_WORDS = keysOf(({ tides }) => tides.height);
const HEIGHT = /^[-−+]?\d*[.,]?\d+(e[-+]?\d+)? ?([a-z]{1,6}|')?$/i;
/** A table with this many columns headed by an hour has a day in each row. */
const HOURS_IN_GRID = 8;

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
  const saysTime = (column: Column) => wordsIn(column).some((word) => TIME_WORDS.includes(word));
  // 4.12 is as good a time as a height, so such a column must be called a time.
  const isClock = (column: Column) =>
    holdsClockTimes(column, table) &&
    (!holdsHeights(column) ||
      saysTime(column) ||
      (!saysHeight(column) &&
        filledCells(column, table).every((cell) => /^\d{4}$/.test(String(cell)))));

  const found: { time: Column[]; heights: Column[] }[] = [];
  const beforeAnyTime: Column[] = [];
  let date = table.columns.find((column) => holdsDates(column, table));
  for (const column of table.columns) {
    if (saysTime(column)) spellHours(column, table);
    if (date && isClock(column)) found.push({ time: [date, column], heights: [] });
    else if (holdsDates(column, table)) {
      date = column;
      fillDown(date, table.rows);
      if (!holdsBareDates(column, table)) found.push({ time: [column], heights: [] });
    } else if (holdsHeights(column)) (found.at(-1)?.heights ?? beforeAnyTime).push(column);
  }
  if (found.length === 1) found[0].heights.push(...beforeAnyTime);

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

/** Under "Hour", 6 is 06:00. */
function spellHours(column: Column, table: Table): void {
  if (!filledCells(column, table).every((cell) => /^([01]?\d|2[0-4])$/.test(String(cell)))) return;
  for (const { cells } of table.rows)
    if (!isBlank(cells[column.index])) cells[column.index] += ':00';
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
