import { InputError, quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import { datesIn } from '../cells/read-time.js';
import { parseWrittenTime } from '../cells/time-spelling.js';
import type { Table } from './find-table.js';
import type { Problems } from './problems.js';

/** A date that holds for the rows below it. */
export interface DayHeading {
  /** Its row, or 0 above the header. */
  number: number;
  date: string;
}

/**
 * The days of a sheet that has only clock times: that `given` or in its title, then those between
 * its rows.
 */
export function dayHeadings(
  table: Table,
  given: string | undefined,
  problems: Problems,
): DayHeading[] {
  const { rows, titleRows, sheet } = table;
  const between = rows.flatMap(({ number, cells }) => {
    const filled = cells.filter((cell) => !isBlank(cell));
    const dates = filled.length <= 2 ? datesIn(filled.join(' ')) : [];
    return dates.length === 1 ? { number, date: dates[0] } : [];
  });
  if (given !== undefined) {
    if (/^\d{4}\D/.test(given) && parseWrittenTime(given))
      return [{ number: 0, date: given }, ...between];
    throw new InputError(`--day ${quote(given)} is not a date. Write it like 2027-01-04`);
  }
  if (between.at(0)?.number === rows[0].number) return between;

  const titles = [...titleRows.map(({ cells }) => cells.join(' ')), sheet.title, sheet.name];
  const [date, ...others] = new Set(titles.flatMap((text) => datesIn(text ?? '')));
  if (date === undefined || others.length > 0) return between;
  const message = `the day is taken from the title, ${quote(date)}. If that is wrong, give --day`;
  problems.warn(message, { option: 'day' });
  return [{ number: 0, date }, ...between];
}
