import { quote } from '#contracts';
import { CellError, isBlank } from '../cells/cell-error.js';
import { DISTANCE, findDecimalMark, type Quantity, readQuantity } from '../cells/read-number.js';
import { filledCells } from '../schedule/column-contents.js';
import type { Column, Table } from '../schedule/find-table.js';
import { Problems } from '../schedule/problems.js';
import { type LocalTime, TimeReader } from '../schedule/time-reader.js';
import type { Cell, Row } from '../table/sheet.js';
import { keysOf, nameKey } from '../vocabulary/languages.js';
import type { Series } from './tide-layout.js';
import type { TideOptions } from './tide-options.js';
import type { Height } from './tide-windows.js';

/** The world's greatest tide is about 16 m. */
const TIDE_HEIGHT: Quantity = { unit: 'm', min: 0, max: 20, units: DISTANCE };
const TURN_WORDS = {
  high: ['h', 'hh', ...keysOf(({ tides }) => tides.high)],
  low: ['l', 'll', ...keysOf(({ tides }) => tides.low)],
};
const UNIT_IN_TITLE =
  /\b(?:in|units?:?) ?(metres|meters|feet|cm)\b|\((m|cm|ft|metres|meters|feet)\)/i;

/** The table's heights in metres, in order of time. */
export function readHeights(
  table: Table,
  series: Series[],
  options: TideOptions,
  local: LocalTime,
  problems: Problems,
): Height[] {
  const times = series.map(({ time }) => time);
  const readers = (['earlier', 'later'] as const).map(
    (dst) => new TimeReader(table, times, { ...options, dst }, local, new Problems()),
  );
  const strictReader = new TimeReader(table, times, options, local, problems);
  const titleUnit = UNIT_IN_TITLE.exec(titleOf(table))?.slice(1).find(Boolean)?.toLowerCase();

  const heights = series.flatMap(({ time, height: column }) => {
    const unit = column.unit ?? options.unit ?? titleUnit;
    const cells = filledCells(column, table);
    const lacksUnit = unit === undefined && cells.some((cell) => /\d$/.test(String(cell)));
    if (lacksUnit) {
      const message =
        'the file does not say in which unit the heights are. Give --unit m, cm or ft';
      problems.refuse(message, { option: 'unit' });
    }
    const found = findDecimalMark(cells) ?? 'point';
    const headedTurn = turnIn(`${time.at(-1)!.header} ${column.header}`);
    let lastMs = -Infinity;

    const timeOf = (row: Row) => {
      const cellAt = ({ index }: Column) =>
        isBlank(row.cells[index]) ? undefined : row.cells[index];
      try {
        return strictReader.read(time, cellAt, row, problems);
      } catch (error) {
        if (!(error instanceof CellError && error.option === 'dst')) throw error;
        const [earlier, later] = readers.map((reader) => reader.read(time, cellAt, row, problems)!);
        if (local.clock.instantsOf(local.clock.readingAt(earlier)).later === later)
          return earlier > lastMs ? earlier : later;
        throw new CellError(
          `the clocks of ${local.clock.name} skip this time, so the table seems to keep standard time all year. Give its offset, as in --time-zone UTC-5`,
          'timeZone',
        );
      }
    };
    return table.rows.flatMap((row): Height[] => {
      const cell = row.cells[column.index];
      if (
        isBlank(cell) ||
        (cell === table.headerRow.cells[column.index] && !/\d/.test(String(cell)))
      )
        return [];
      try {
        const atMs = timeOf(row);
        if (atMs === undefined) throw new CellError(`the height ${quote(cell)} has no time`);
        if (lacksUnit) return [];
        const [size, sign] = unsigned(cell);
        const heightM = sign * readQuantity(size, TIDE_HEIGHT, { unit, found });
        const turn = headedTurn ?? (series.length === 1 ? turnOfRow(row) : undefined);
        lastMs = atMs;
        return [{ atMs, heightM, turn, row: row.number }];
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        const option = error.option === 'units' ? 'unit' : error.option;
        problems.badRow(error.message, { row: row.number, option });
        return [];
      }
    });
  });
  // Of two heights for one time the lower is kept, which is the safe one.
  heights.sort((a, b) => a.atMs - b.atMs || a.heightM - b.heightM);
  return heights.filter(({ atMs, heightM, row }, index) => {
    const before = heights[index - 1];
    if (before?.atMs === atMs && before.heightM !== heightM)
      problems.warn('this time has two heights, and the lower is taken', { row });
    return before?.atMs !== atMs;
  });
}

export const titleOf = ({ titleRows, sheet }: Table) =>
  [sheet.title ?? '', ...titleRows.map(({ cells }) => cells.join(' '))].join('\n');

function unsigned(cell: Cell): [size: Cell, sign: number] {
  if (typeof cell === 'number') return [Math.abs(cell), cell < 0 ? -1 : 1];
  return [cell.replace(/^[-−]/, ''), /^[-−]/.test(cell) ? -1 : 1];
}

function turnIn(header: string): Height['turn'] {
  const words = header.split(/[^\p{L}]+/u).map(nameKey);
  const says = (word: string) =>
    word.length > 4 ? nameKey(header).includes(word) : word.length > 1 && words.includes(word);
  const [high, low] = [TURN_WORDS.high.some(says), TURN_WORDS.low.some(says)];
  return high === low ? undefined : high ? 'high' : 'low';
}

function turnOfRow({ cells }: Row): Height['turn'] {
  const keys = cells.map((cell) => nameKey(String(cell)));
  return (['high', 'low'] as const).find((turn) =>
    keys.some((key) => TURN_WORDS[turn].includes(key)),
  );
}
