import { z } from 'zod';
import { parseInput, withoutNulls } from '#contracts';
import { DATE_ORDERS } from '../cells/date-order.js';

const text = z.string().max(100);

const tideOptionsSchema = z.strictObject({
  /** Of the channel, below the datum from which the table's heights are measured. */
  depthM: z.number().positive().max(100),
  /** The water that must stay under the keel. */
  underKeelM: z.number().min(0).max(20),
  timeZone: text.optional(),
  unit: z.enum(['m', 'cm', 'ft']).optional(),
  /** The header of the heights, where several columns could hold them. */
  column: text.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  sheet: text.optional(),
  encoding: text.optional(),
  from: text.optional(),
  until: text.optional(),
});

/** How to read a tide table, and the channel that it is for. */
export type TideOptions = z.output<typeof tideOptionsSchema>;

export const parseTideOptions = (input: unknown): TideOptions =>
  parseInput(tideOptionsSchema, withoutNulls(input));
