import { quote, WEEKDAYS } from '#contracts';
import { CellError } from '../cells/cell-error.js';
import type { DateOrder } from '../cells/date-order.js';
import { LocalClock } from '../cells/local-time.js';
import {
  atReading,
  clockSpeller,
  instantOf,
  type TimeOfDay,
  timeOfDay,
  type TimeRules,
  writtenTimeOf,
} from '../cells/read-time.js';
import type { WrittenTime } from '../cells/time-spelling.js';
import { type Cell, DAY_MS, type Row } from '../table/sheet.js';
import { filledCells, holdsClockTimes } from './column-contents.js';
import { type DayHeading, dayHeadings } from './day-headings.js';
import type { Column, Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import type { Problems } from './problems.js';
import { settleOrder } from './settle-order.js';

export interface LocalTime {
  clock: LocalClock;
  /** Nobody named the zone, so it is UTC. */
  isAssumed: boolean;
  nowMs: number;
}

/** A date that stands for "not known". */
export class PlaceholderError extends CellError {}

/** The first and last days of common systems, and the last as a spreadsheet's serial number. */
const PLACEHOLDER = /(?<!\d)(0000|0001|1899|1900|1970|2999|9999|2958465)(?!\d)/;

const FIRST_MONDAY_MS = Date.UTC(1970, 0, 5);

/** The time that comes before this one in the visit. */
export interface Earlier {
  instantMs: number;
  /** "+1" counts from the day of this. */
  arrivalMs: number;
  dateColumn: Column;
  /** A clock time up to this much before it is still on its day. */
  slackMs: number;
}

/** Reads the times of a table, by the date order that the whole file shows. */
export class TimeReader {
  readonly order: DateOrder | undefined;
  private readonly hasOnlyClockTimes: boolean;
  private readonly clocks = new Map<Column, LocalClock>();
  private readonly spellers = new Map<Column, (cell: Cell) => Cell>();
  private readonly spellings = new Map<Cell, WrittenTime | undefined>();
  /** Of a sheet that has only clock times, the dates above the header and between the rows. */
  private readonly headings: DayHeading[];

  /** Each of `times` is a column, or a date and a time. The first is the one that dates a row. */
  constructor(
    private readonly table: Table,
    times: Column[][],
    private readonly mapping: Pick<ValidMapping, 'dateOrder' | 'dst' | 'day'>,
    private readonly local: LocalTime,
    problems: Problems,
  ) {
    for (const columns of times) {
      const zone = columns.find(({ timeZone }) => timeZone)?.timeZone;
      const last = columns.at(-1)!;
      if (zone) this.clocks.set(last, new LocalClock(zone));
      this.spellers.set(last, clockSpeller(filledCells(last, table)));
    }
    this.hasOnlyClockTimes = times[0]?.length === 1 && holdsClockTimes(times[0][0], table);
    this.headings = this.hasOnlyClockTimes ? dayHeadings(table, mapping.day, problems) : [];
    const dates = times.map(([first]) => first);
    this.order =
      mapping.dateOrder ??
      dates.find(({ dateOrder }) => dateOrder)?.dateOrder ??
      this.findOrder(dates, problems);
  }

  /** Whether the rows have clock times, and take their day from a heading or the mapping. */
  isDaySheet(): boolean {
    return this.hasOnlyClockTimes && this.headings.length <= 1;
  }

  /** For a weekly time such as "Thu 06:00", the one nearest to the ETA. */
  weekly(cell: Cell | undefined, etaMs: number | undefined): number | undefined {
    const [, name = '', time = ''] = /^([a-z]{3})[a-z]*\.?,? (.{3,8})$/i.exec(String(cell)) ?? [];
    const weekday = WEEKDAYS.findIndex((day) => day === name.toLowerCase());
    const clock = timeOfDay(time);
    if (weekday < 0 || !clock || etaMs === undefined) return undefined;
    const etaReading = this.local.clock.readingAt(etaMs);
    const first = FIRST_MONDAY_MS + weekday * DAY_MS + clock.clockMs!;
    const weeks = Math.round((etaReading - first) / (7 * DAY_MS));
    return this.local.clock.instantsOf(first + weeks * 7 * DAY_MS).later;
  }

  isHeading(row: Row): boolean {
    return this.headings.some(({ number }) => number === row.number);
  }

  private dayOf(row: Row): string | undefined {
    return this.headings.findLast(({ number }) => number < row.number)?.date;
  }

  /**
   * `cellAt` gives undefined for a blank. A clock time alone takes its day from `earlier`, or from
   * a heading.
   */
  read(
    columns: Column[],
    cellAt: (column: Column) => Cell | undefined,
    row: Row,
    problems: Problems,
    earlier?: Earlier,
  ): number | undefined {
    const [dateColumn, last = dateColumn] = columns;
    const place = { row: row.number, column: last.header };
    const lastCell = cellAt(last);
    const clock =
      lastCell === undefined ? undefined : timeOfDay(this.spellers.get(last)!(lastCell));
    const isPair = dateColumn !== last;
    if (isPair && lastCell !== undefined && !clock)
      throw new CellError(`${quote(lastCell)} is not a time of day. Write it like 06:30`);

    const sharesDate = isPair && dateColumn === earlier?.dateColumn;
    if (lastCell === undefined && (!isPair || sharesDate)) return undefined;
    const rules = this.rulesOf(last);
    if (clock && earlier && (sharesDate || !isPair)) {
      const { instantMs, isNextDay } = following(lastCell!, clock, earlier, rules);
      if (isNextDay)
        problems.warn('a clock time before the arrival is taken for the next day', place);
      return instantMs;
    }

    const cell = isPair ? cellAt(dateColumn) : clock ? this.dayOf(row) : lastCell;
    if (cell === undefined && !clock) return undefined;
    if (cell === undefined && isPair)
      throw new CellError(`the time ${quote(lastCell!)} has no date`);
    if (cell === undefined)
      throw new CellError(`${quote(lastCell!)} is a time without a date. Give --day DATE`, 'day');

    const spelled = this.spellingOf(cell);
    const written = spelled && { ...spelled, ...withDays(clock) };
    try {
      const instant = instantOf(cell, written, rules);
      this.warnOfGuesses(written!, last, { ...place, column: dateColumn.header }, problems);
      return instant;
    } catch (error) {
      const isPlaceholder = PLACEHOLDER.test(String(cell).replace(/ \d{4}$/, ''));
      throw isPlaceholder ? new PlaceholderError(`${quote(cell)} stands for no date`) : error;
    }
  }

  private warnOfGuesses(
    { date, clockMs, offsetMinutes }: WrittenTime,
    column: Column,
    place: { row: number; column: string },
    problems: Problems,
  ): void {
    if (clockMs === undefined) problems.warn('a date without a time is read as 00:00', place);
    if ('numbers' in date ? date.numbers.length === 2 : date.year === undefined) {
      const today = new Date(this.local.nowMs).toISOString().slice(0, 10);
      problems.warn(`a date without a year is taken to be the one nearest to ${today}`, place);
    }
    if (this.local.isAssumed && offsetMinutes === undefined && !this.clocks.has(column)) {
      const message = 'times without a zone are read as UTC. Name the zone with --time-zone';
      problems.warn(message, { option: 'timeZone' });
    }
  }

  private rulesOf(column: Column): TimeRules {
    const { clock, nowMs } = this.local;
    const { order, mapping } = this;
    return { clock: this.clocks.get(column) ?? clock, order, dst: mapping.dst, nowMs };
  }

  private spellingOf(cell: Cell): WrittenTime | undefined {
    if (!this.spellings.has(cell))
      this.spellings.set(cell, writtenTimeOf(cell, this.table.sheet.dayZeroMs));
    return this.spellings.get(cell);
  }

  private findOrder(columns: Column[], problems: Problems): DateOrder | undefined {
    const cells = [
      ...this.headings
        .filter(({ date }) => date !== this.mapping.day)
        .map(({ number, date }) => ({ cell: date, place: { row: number || undefined } })),
      ...this.table.rows.flatMap(({ number, cells }) =>
        columns.map(({ index, header }) => ({
          cell: cells[index] ?? '',
          place: { row: number, column: header },
        })),
      ),
    ];
    const dated = cells.flatMap(({ cell, place }) => {
      const date = this.spellingOf(cell)?.date;
      return date && !isClockTime(cell) ? [{ date, cell, place }] : [];
    });
    return settleOrder(dated, this.local.nowMs, problems);
  }
}

/** 14.01 could be either, and in a column of times it is a time. */
const isClockTime = (cell: Cell) => String(cell).length <= 5 && timeOfDay(cell) !== undefined;

function withDays(clock: TimeOfDay | undefined): Omit<WrittenTime, 'date'> | undefined {
  return clock && { ...clock, clockMs: clock.clockMs! + (clock.daysLater ?? 0) * DAY_MS };
}

/** The first instant with this clock time that follows the earlier one. */
function following(cell: Cell, clock: TimeOfDay, earlier: Earlier, rules: TimeRules) {
  const fromMs = clock.daysLater ? earlier.arrivalMs : earlier.instantMs;
  const onDay = (days: number) => {
    const { date } = atReading(rules.clock.readingAt(fromMs) + days * DAY_MS);
    return instantOf(cell, { date, ...withDays(clock) }, rules);
  };
  const isNextDay = onDay(0) <= earlier.instantMs - earlier.slackMs;
  return { instantMs: onDay(isNextDay ? 1 : 0), isNextDay };
}
