import { z } from 'zod';

/** In vessel-hours. They apply only to a terminal that has no `costs` at all. */
export const DEFAULT_WEIGHTS = {
  waitPerHour: 1,
  earlyPerHour: 1,
  alongsidePerHour: 1,
  latePerHour: 3,
  latePenalty: 24,
  perCraneHour: 0,
  offPositionPer100M: 0.5,
  offBerthPerHour: 0,
  otherQuay: 4,
  perChange: 0.5,
  perShortNoticeChange: 4,
  perHourShifted: 0.1,
  per100MShifted: 0.25,
};

export type WeightName = keyof typeof DEFAULT_WEIGHTS;
export const WEIGHT_NAMES = Object.keys(DEFAULT_WEIGHTS) as WeightName[];

function oneForEachWeight(amount: z.ZodNumber) {
  return Object.fromEntries(WEIGHT_NAMES.map((name) => [name, amount.optional()])) as Record<
    WeightName,
    z.ZodOptional<z.ZodNumber>
  >;
}

export const weightsSchema = z.strictObject(oneForEachWeight(z.number().min(0).max(1e9)));
export type Weights = z.output<typeof weightsSchema>;

export const costSchema = z.object({ total: z.number(), ...oneForEachWeight(z.number()) });
export type Cost = z.output<typeof costSchema>;
