import { z } from 'zod';
import { type Conflict, crossCheck, emptyRanges } from './cross-checks.js';
import { quote } from './suggest.js';
import { idSchema, timeSchema } from './values.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

const clockTimeSchema = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, {
  error: ({ input }) => `must be a time of day from "00:00" to "23:59", not ${quote(input)}`,
});

const dailySchema = z.strictObject({
  from: clockTimeSchema,
  until: clockTimeSchema.describe('It may be past midnight. Equal times mean 24 hours'),
  days: z.array(z.enum(WEEKDAYS)).min(1).max(7).optional().describe('The days on which it begins'),
});

/** How many cranes may work, or vessels berth and sail, in one slot. */
export const limitSchema = z
  .strictObject({
    id: idSchema,
    on: z.enum(['cranes', 'movements']),
    count: z.int().min(0).max(10_000),
    quay: idSchema.optional().describe('Without it, the whole terminal is counted'),
    from: timeSchema.optional(),
    until: timeSchema.optional(),
    daily: dailySchema.optional().describe("On the terminal's clocks"),
    replaces: idSchema.optional().describe('A standing limit that gives way to this one'),
  })
  .check(crossCheck(emptyRanges));

export type Limit = z.output<typeof limitSchema>;

/** What is wrong with a limit that is set beside a terminal's standing ones. */
export function* standingLimitConflicts(standing: Limit[], limit: Limit): Generator<Conflict> {
  if (standing.some(({ id }) => id === limit.id)) {
    yield [['id'], `a standing limit has the id ${quote(limit.id)}; give this one its own`];
  }
  if (limit.replaces === undefined) return;
  const alike = standing.filter(({ on, quay }) => on === limit.on && quay === limit.quay);
  if (alike.some(({ id }) => id === limit.replaces)) return;
  const fix =
    alike.length > 0
      ? `name one of ${alike.map(({ id }) => quote(id)).join(', ')}`
      : 'leave it out';
  yield [
    ['replaces'],
    `${quote(limit.replaces)} is no standing limit with the same "on" and quay; ${fix}`,
  ];
}
