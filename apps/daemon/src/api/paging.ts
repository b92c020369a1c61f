import { z } from 'zod';
import { type Page } from '#contracts';

const MAX_PAGE_ITEMS = 1000;

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER) {
  return z
    .string({ error: 'must be given once' })
    .regex(/^\d+$/, {
      error: ({ input }) => `must be a whole number, not ${JSON.stringify(input)}`,
    })
    .transform(Number)
    .pipe(z.number().min(min).max(max));
}

/** A larger limit is not an error: the page is then as long as it may be, and `next` leads on. */
export const pageQuery = z.object({
  limit: wholeNumber(1)
    .transform((limit) => Math.min(limit, MAX_PAGE_ITEMS))
    .default(100),
  order: z.enum(['asc', 'desc']).default('asc'),
  cursor: wholeNumber(0).optional(),
});

/** `rows` is what was read with a limit one more than the page's, which shows whether another page follows. */
export function pageOf<Item>(
  rows: Item[],
  limit: number,
  cursorOf: (last: Item) => string | number,
): Page<Item> {
  const items = rows.slice(0, limit);
  return { items, next: rows.length > limit ? String(cursorOf(items[limit - 1])) : null };
}
