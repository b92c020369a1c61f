import { MINUTE_MS, quote } from '#contracts';
import { type Cell, DAY_MS } from '../table/sheet.js';
import { CellError } from './cell-error.js';
import { DATE_ORDER_NAMES, type DateOrder, dayOf } from './date-order.js';
import type { LocalClock } from './local-time.js';
import { parseWrittenTime, type WrittenTime } from './time-spelling.js';

const [FIRST_YEAR, LAST_YEAR] = [1990, 2099];

export interface TimeRules {
  clock: LocalClock;
  order?: DateOrder;
  dst?: 'earlier' | 'later';
  /** Gives a year to a date that has none. */
  nowMs: number;
}

/** Also takes a spreadsheet's serial date, and seconds or milliseconds since 1970. */
export function writtenTimeOf(cell: Cell, dayZeroMs: number): WrittenTime | undefined {
  const text = String(cell);
  if (/^[1-4]\d{9}(\d{3})?$/.test(text))
    return { ...atReading(Number(text.padEnd(13, '0'))), offsetMinutes: 0 };
  const serial = /^(\d\d)[., ]?(\d{3})(?:[.,](\d+))?$/.exec(text);
  if (!serial)
    return typeof cell === 'number' && !Number.isInteger(cell) ? undefined : parseWrittenTime(text);

  const [, thousands, units, decimals] = serial;
  const ms = Number(`${thousands}${units}.${decimals ?? 0}`) * DAY_MS;
  // A serial that was cut to a few decimals is some seconds off the minute that it stood for.
  const precisionMs = Math.max(500, DAY_MS / 10 ** (decimals?.length ?? 0));
  const minute = Math.round(ms / MINUTE_MS) * MINUTE_MS;
  const time = atReading(
    dayZeroMs + (Math.abs(minute - ms) <= precisionMs ? minute : Math.round(ms / 1000) * 1000),
  );
  return decimals === undefined ? { date: time.date } : time;
}

export function atReading(ms: number): WrittenTime {
  const date = new Date(ms);
  return {
    date: { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() },
    clockMs: ms % DAY_MS,
  };
}

export function instantOf(
  cell: Cell,
  written: WrittenTime | undefined,
  { clock, order, dst, nowMs }: TimeRules,
): number {
  if (!written || Number.isNaN(written.offsetMinutes)) {
    throw new CellError(
      `${quote(cell)} is not a date and time that can be read. Write it like 2027-01-04 06:30`,
    );
  }
  const day = dayOf(written.date, order ?? 'dmy', nowMs);
  if (day === undefined) {
    throw new CellError(
      `${quote(cell)} is not a day of the calendar${order && 'numbers' in written.date ? `, read ${DATE_ORDER_NAMES[order]}` : ''}`,
    );
  }
  const year = new Date(day).getUTCFullYear();
  if (year < FIRST_YEAR || year > LAST_YEAR)
    throw new CellError(
      `${quote(cell)} is in the year ${year}, outside ${FIRST_YEAR} to ${LAST_YEAR}`,
    );

  const reading = day + (written.clockMs ?? 0);
  if (written.offsetMinutes !== undefined) return reading - written.offsetMinutes * MINUTE_MS;
  const instants = clock.instantsOf(reading);
  if (instants.earlier === instants.later || dst) return instants[dst ?? 'later'];
  const what = instants.isSkipped ? 'does not exist' : 'happens twice';
  const why = instants.isSkipped ? 'forward' : 'back';
  throw new CellError(
    `${quote(cell)} ${what} in ${clock.name}, where daylight saving puts the clocks ${why}. Choose with --dst earlier or --dst later`,
    'dst',
  );
}

export interface TimeOfDay extends Omit<WrittenTime, 'date'> {
  /** As in "02:00+1". */
  daysLater?: number;
}

const DAYS_LATER = /^(.*\d) ?\(?\+([1-9]) ?(?:d|days?)?\)?$/i;

/**
 * Reads a cell that holds only a time: "06:30", "6.30", "0630", "6:30 pm" or a fraction of a day.
 */
export function timeOfDay(cell: Cell): TimeOfDay | undefined {
  const [, text = String(cell), days] = DAYS_LATER.exec(String(cell)) ?? [];
  if (/^0[.,]\d{3,}$/.test(text) || (typeof cell === 'number' && cell < 1 && cell >= 0)) {
    return { clockMs: Math.round(Number(text.replace(',', '.')) * 1440) * MINUTE_MS };
  }
  if (/\..*\./.test(text.slice(0, 6))) return undefined;
  const clock =
    typeof cell === 'number' && !Number.isInteger(cell)
      ? cell.toFixed(2)
      : text.replace(/^\d{3}$/, '0$&');
  const { clockMs, offsetMinutes } = parseWrittenTime(`2001-01-01 ${clock}`) ?? {};
  if (clockMs === undefined) return undefined;
  return { clockMs, offsetMinutes, ...(days && { daysLater: Number(days) }) };
}

/**
 * A spreadsheet keeps 06:30 as the fraction 0.2708, but people type 6.30 or 630, and then 0.30 or
 * 30 is half past midnight. The other numbers of the column show which it is. This spells such a
 * cell with a colon, and leaves any other as it is.
 */
export function clockSpeller(column: Cell[]): (cell: Cell) => Cell {
  const numberIn = (cell: Cell) =>
    /^\d{1,4}([.,]\d\d?)?$/.test(String(cell)) ? Number(String(cell).replace(',', '.')) : NaN;
  const numbers = column.map(numberIn);
  const isDotted = numbers.some((value) => value > 1 && value < 24 && !Number.isInteger(value));
  const isJoined = numbers.some((value) => value >= 100 && value <= 2400);
  return (cell) => {
    const value = numberIn(cell);
    if (isJoined && Number.isInteger(value) && value < 100)
      return `0:${String(value).padStart(2, '0')}`;
    return isDotted && value <= 24 ? value.toFixed(2).replace('.', ':') : cell;
  };
}

const WRITTEN_DATES = [
  /\d{1,4}[-/.]\d\d?[-/.]\d{2,4}/,
  /(?:\d{4} ?[년年] ?)?\d\d? ?[월月] ?\d\d? ?[일日]/,
  /\d\d?(?:st|nd|rd|th|er|\.)?[ -](?:de )?\p{L}{3,10}\.?,?[ -](?:de )?(?:\d{4}|\d\d(?![\d:]))/u,
  /\p{L}{3,9}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}/u,
];
const ANY_DATE = new RegExp(WRITTEN_DATES.map(({ source }) => source).join('|'), 'gu');

/** The dates in a line of text, such as a title. */
export function datesIn(text: string): string[] {
  return (text.slice(0, 500).match(ANY_DATE) ?? []).filter((date) => parseWrittenTime(date));
}
