import { z } from 'zod';
import { type Page } from '#contracts';
import { wholeNumber } from './parameters.js';

const MAX_PAGE_ITEMS = 1000;

export const CURSOR = 'The `next` of the page before';

/** A larger limit is not an error: the page is then as long as it may be, and `next` leads on. */
export const pageQuery = z.object({
  limit: wholeNumber(1)
    .overwrite((limit) => Math.min(limit, MAX_PAGE_ITEMS))
    .default(100)
    .describe('The most items to give'),
  order: z.enum(['asc', 'desc']).default('asc').describe('Oldest or latest first'),
  cursor: wholeNumber(0).optional().describe(CURSOR),
});

export type PageQuery = z.output<typeof pageQuery>;

export const pageSchema = (item: z.ZodType) =>
  z.object({ items: z.array(item), next: z.string().nullable() });

/** The rows to read for a page: one more than it holds, which shows whether another follows. */
export const rangeOf = ({ cursor, limit, order }: PageQuery) => ({
  after: cursor,
  limit: limit + 1,
  order,
});

/** `rows` were read with a limit of one more than the page's. */
export function pageOf<Item>(
  rows: Item[],
  limit: number,
  cursorOf: (last: Item) => string | number,
): Page<Item> {
  const items = rows.slice(0, limit);
  return { items, next: rows.length > limit ? String(cursorOf(items[limit - 1])) : null };
}
