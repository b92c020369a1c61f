import { quote } from '#contracts';
import { DATE_ORDER_NAMES, type DateOrder, findDateOrder } from '../cells/date-order.js';
import type { WrittenDate } from '../cells/time-spelling.js';
import type { Cell } from '../table/sheet.js';
import type { Problems } from './problems.js';

interface Dated {
  date: WrittenDate;
  cell: Cell;
  place: { row?: number; column?: string };
}

const option = 'dateOrder';

/** The order of day and month that a file's dates show. If they show none, the file is refused. */
export function settleOrder(
  dated: Dated[],
  nowMs: number,
  problems: Problems,
): DateOrder | undefined {
  const finding = findDateOrder(dated, nowMs);
  if (!finding) return undefined;
  if ('order' in finding) {
    if (finding.isByCustom)
      problems.warn('dates with dots are read day first. If not, give --date-order mdy', {
        option,
      });
    warnOfSwappedDates(dated, problems);
    return finding.order;
  }
  if ('ambiguous' in finding) {
    const { ambiguous, orders } = finding;
    const readings = orders.map((order) => DATE_ORDER_NAMES[order]).join(' or ');
    const flags = orders.map((order) => `--date-order ${order}`).join(' or ');
    const message = `${quote(ambiguous.cell)} is ambiguous: it can be ${readings}. Choose with ${flags}`;
    problems.refuse(message, { ...ambiguous.place, option });
  } else {
    const { dayFirst, monthFirst } = finding;
    const other = `${quote(dayFirst.cell)} in row ${dayFirst.place.row ?? 1}`;
    const clash = `${quote(monthFirst.cell)} cannot be day first, but ${other} cannot be month first`;
    const fix = 'Correct one, or choose with --date-order dmy or --date-order mdy';
    problems.refuse(`${clash}. ${fix}`, { ...monthFirst.place, option });
  }
  return undefined;
}

/**
 * A spreadsheet program in another locale converts the dates that it can, swapping day and month.
 */
function warnOfSwappedDates(dated: Dated[], problems: Problems): void {
  const converted = dated.filter(({ date }) => !('numbers' in date));
  if (converted.length === 0 || !converted.every(({ date }) => 'day' in date && date.day <= 12))
    return;
  problems.warn(
    'some dates are written another way, and none of those has a day above 12. Check that their day and month were not swapped',
    converted[0].place,
  );
}
