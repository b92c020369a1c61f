import { LocalClock } from '../cells/local-time.js';

/** A string is always text, whatever it looks like. */
export type Value = string | number | Date | undefined;

export interface Report {
  name: string;
  clock: LocalClock;
  columns: { header: string; isTime?: boolean; width?: number }[];
  /** In batches, so that a long history is never held whole. */
  rows: AsyncIterable<Value[][]> | Iterable<Value[][]>;
}

export interface ReportColumn<Item> {
  header: string;
  isTime?: boolean;
  width?: number;
  value(item: Item): Value;
}

export function reportOf<Item>(
  name: string,
  timeZone: string,
  columns: ReportColumn<Item>[],
  items: Item[],
): Report {
  const rows = items.map((item) => columns.map(({ value }) => value(item)));
  return { name, clock: new LocalClock(timeZone), columns, rows: [rows] };
}

export function timeColumn<Item>(
  header: string,
  time: (item: Item) => string | undefined,
): ReportColumn<Item> {
  return {
    header,
    isTime: true,
    value: (item) => (time(item) === undefined ? undefined : new Date(time(item)!)),
  };
}

export const twoDecimals = (value: number | null | undefined) =>
  typeof value === 'number' ? Math.round(value * 100) / 100 : undefined;
