import { z } from 'zod';
import { LIMITS, timeSchema } from '#contracts';
import { BETA_SHAPES } from './beta-distribution.js';

const shape = z.enum(BETA_SHAPES);
const common = {
  calls: z.int().min(1).max(LIMITS.calls).default(40),
  seed: z.int().default(1),
  now: timeSchema.default('2027-01-04T00:00:00Z'),
};
const hours = z.int().min(24).max(8760);
const perWeek = z.int().min(1).max(100);
// Two of the calls are berthed.
const liner = { ...common, calls: z.int().min(3).max(LIMITS.calls).default(40) };

export const generateOptionsSchema = z.discriminatedUnion('family', [
  z.strictObject({
    family: z.literal('cranes'),
    ...common,
    hours: hours.optional(),
    cranes: z.int().min(4).max(LIMITS.cranesPerQuay).optional(),
    quayM: z.int().min(400).max(20_000).optional(),
  }),
  z.strictObject({
    family: z.enum(['discrete', 'hybrid', 'static']),
    ...common,
    hours: hours.default(336),
    berths: z.int().min(1).max(100).default(8),
  }),
  z.strictObject({ family: z.literal('working'), ...liner, perWeek: perWeek.default(32) }),
  z.strictObject({ family: z.literal('crewed'), ...liner, perWeek: perWeek.default(24) }),
  z.strictObject({
    family: z.literal('beta'),
    ...common,
    hours: hours.default(100),
    berths: z.int().min(1).max(100).default(7),
    handling: shape.default('5,2'),
    arrivals: shape.default('2,5'),
    deadlines: shape.default('5,2'),
    forbidden: z.number().min(0).max(1).default(0),
    leastWeight: z.number().min(0.5).max(1).default(1),
  }),
]);

export type GenerateOptions = z.input<typeof generateOptionsSchema>;
export type OptionsOf<Family> = Extract<z.output<typeof generateOptionsSchema>, { family: Family }>;
