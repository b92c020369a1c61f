import { fullYear, type WrittenDate } from './time-spelling.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export const DATE_ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

type Unordered = Extract<WrittenDate, { numbers: number[] }>;

/**
 * Midnight of a date, as if in UTC; undefined if there is no such day. A date without a year takes
 * the one nearest to `nowMs`.
 */
export function dayOf(date: WrittenDate, order: DateOrder, nowMs: number): number | undefined {
  const { year, month, day } = 'numbers' in date ? inOrder(date, order) : date;
  const thisYear = new Date(nowMs).getUTCFullYear();
  return (year === undefined ? [thisYear - 1, thisYear, thisYear + 1] : [year])
    .map((candidate) => new Date(Date.UTC(candidate, month - 1, day)))
    .filter((candidate) => candidate.getUTCMonth() === month - 1 && candidate.getUTCDate() === day)
    .map(Number)
    .sort((a, b) => Math.abs(a - nowMs) - Math.abs(b - nowMs))
    .at(0);
}

function inOrder(
  { numbers, isYearLast }: Unordered,
  order: DateOrder,
): { year?: number; month: number; day: number } {
  const [first, second, third] = numbers;
  const year = numbers.length === 3 ? fullYear(third) : undefined;
  if (order === 'dmy') return { year, month: second, day: first };
  if (order === 'mdy' || year === undefined) return { year, month: first, day: second };
  return isYearLast
    ? { month: NaN, day: NaN }
    : { year: fullYear(first), month: second, day: third };
}

export type OrderFinding<Dated> =
  | { order: DateOrder; isByCustom?: boolean }
  | { ambiguous: Dated; orders: DateOrder[] }
  | { dayFirst: Dated; monthFirst: Dated };

/** One file has one order. A single date such as 25/01/2027 settles it for all the others. */
export function findDateOrder<Dated extends { date: WrittenDate }>(
  all: Dated[],
  nowMs: number,
): OrderFinding<Dated> | undefined {
  const read = (item: Dated, order: DateOrder) => dayOf(item.date, order, nowMs);
  const dated = all.filter(
    (item) =>
      'numbers' in item.date && DATE_ORDERS.some((order) => read(item, order) !== undefined),
  );
  if (dated.length === 0) return undefined;

  const hasShortYears = dated.some(
    ({ date }) => (date as Unordered).numbers.length === 3 && !(date as Unordered).isYearLast,
  );
  const candidates = DATE_ORDERS.filter((order) => order !== 'ymd' || hasShortYears);
  const orders = plausible(
    candidates.filter((order) => dated.every((item) => read(item, order) !== undefined)),
    (order) => dated.map((item) => read(item, order)!),
    nowMs,
  );
  if (orders.length === 0) {
    const [dayFirst, monthFirst] = (['mdy', 'dmy'] as const).map((other) =>
      dated.find((item) => read(item, other) === undefined)!,
    );
    return { dayFirst, monthFirst };
  }
  const ambiguous = dated.find((item) =>
    orders.some((order) => read(item, order) !== read(item, orders[0])),
  );
  if (!ambiguous) return { order: orders[0] };
  const isGermanStyle = dated.every(
    ({ date }) => (date as Unordered).isDotted && (date as Unordered).isYearLast,
  );
  return isGermanStyle ? { order: 'dmy', isByCustom: true } : { ambiguous, orders };
}

/**
 * 27/01/04 is valid both ways. Taking the day for the year puts a schedule years away from now, and
 * spreads it over decades.
 */
function plausible(
  orders: DateOrder[],
  daysIn: (order: DateOrder) => number[],
  nowMs: number,
): DateOrder[] {
  if (!orders.includes('ymd')) return orders;
  const yearsOf = (order: DateOrder) => [
    ...new Set(daysIn(order).map((day) => new Date(day).getUTCFullYear())),
  ];
  const thisYear = new Date(nowMs).getUTCFullYear();
  const distance = (order: DateOrder) =>
    Math.max(...yearsOf(order).map((year) => Math.abs(year - thisYear)));
  const compact = orders.filter(
    (order) => Math.max(...yearsOf(order)) - Math.min(...yearsOf(order)) <= 1,
  );
  const near = compact.filter((order) => distance(order) <= 1);
  return [near, compact, orders].find(({ length }) => length > 0)!;
}
