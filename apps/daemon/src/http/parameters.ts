import { z } from 'zod';
import { timeSchema } from '#contracts';

export function wholeNumber(min: number) {
  return z
    .string({ error: 'must be given once' })
    .regex(/^\d+$/, {
      error: ({ input }) => `must be a whole number, not ${JSON.stringify(input)}`,
    })
    .transform(Number)
    .pipe(z.number().min(min).max(Number.MAX_SAFE_INTEGER).meta({ type: 'integer' }));
}

export const flag = z.stringbool({ truthy: ['true', '1', ''], falsy: ['false', '0'] }).optional();

/** A + that was not escaped arrives as a space. */
export const instant = z.preprocess(
  (text) => (typeof text === 'string' ? text.replace(/ (?=\d\d:\d\d$)/, '+') : text),
  timeSchema,
);

/** Both ends are optional; `PlansService.period` fills them in. */
export const periodQuery = z.object({
  from: instant.optional().describe('By default, a week before `until`'),
  until: instant.optional().describe("By default, the terminal's now"),
});

export type PeriodQuery = z.output<typeof periodQuery>;
