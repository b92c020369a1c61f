import type { Cell } from './sheet.js';

/** The serial number of the year 9839. Beyond it, a date has five digits in its year. */
const LAST_SERIAL = 2_900_000;
/** Under a format for times, a smaller number is a duration and a greater one has a date. */
const LONGEST_DURATION_DAYS = 1000;

function kindOf(format: string): 'number' | 'date' | 'time' {
  if (/\[(h+|m+)\]/i.test(format)) return 'time';
  const symbols = format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (/[dy]|mmm/i.test(symbols)) return 'date';
  return /[hs]/i.test(symbols) ? 'time' : 'number';
}

/**
 * A number as its format means it. A time is read to the second: 04:00 is stored as 03:59:59.9999.
 */
export function numberAsShown(value: number, format: string, dayZeroMs: number): Cell {
  if (!(value >= 0 && value < LAST_SERIAL)) return value;
  const kind = kindOf(format);
  if (kind === 'number') {
    // Whoever typed 0.30 in a column of times meant half past midnight, and not 0.3 of a day.
    const isTyped = value > 0 && value < 1 && Number(value.toFixed(2)) === value;
    return isTyped && /^[#,0]+\.00(?!0)/.test(format) ? value.toFixed(2) : value;
  }
  const ms = Math.round(value * 86_400) * 1000;
  const [date, time] = new Date(dayZeroMs + ms).toISOString().slice(0, 19).split('T');
  const hasDate = value >= (kind === 'date' ? 1 : LONGEST_DURATION_DAYS);
  return hasDate ? `${date} ${time}` : `${Math.floor(ms / 3_600_000)}${time.slice(2)}`;
}
