import { z } from 'zod';
import { weightsSchema } from './costs.js';
import { hoursSchema, idSchema, metresSchema, movesSchema, textSchema, timeSchema } from './values.js';

/** A place as it is given: `berth` can stand for `quay` and `positionM`. */
export const placeFields = { quay: idSchema.optional(), positionM: metresSchema.optional(), berth: idSchema.optional() };

const vesselSchema = z.strictObject({
  name: textSchema.optional(),
  imo: z.union([idSchema, z.int()]).optional(),
  lengthM: metresSchema.positive().optional(),
  draftM: metresSchema.optional(),
  departureDraftM: metresSchema.optional(),
});

const craneWorkSchema = z.strictObject({
  moves: movesSchema,
  minCranes: z.int().min(1).max(30).default(1),
  maxCranes: z.int().min(1).max(30),
  movesPerCraneHour: z.number().positive().optional(),
});

const workSchema = z.union([
  craneWorkSchema,
  z.strictObject({ hours: hoursSchema }),
  z.strictObject({ hoursByBerth: z.record(idSchema, hoursSchema) }),
]);

export const announcedCallSchema = z.strictObject({
  id: idSchema,
  vessel: vesselSchema.optional(),
  eta: timeSchema,
  earliest: timeSchema.optional(),
  due: timeSchema.optional(),
  penaltyAfter: timeSchema.optional(),
  deadline: timeSchema.optional(),
  work: workSchema,
  preferred: z.strictObject(placeFields).optional(),
  costs: weightsSchema.optional(),
});

export const callSchema = announcedCallSchema.extend({
  pin: z.strictObject({ ...placeFields, start: timeSchema.optional() }).optional(),
  berthed: z.strictObject({ at: timeSchema, ...placeFields }).optional(),
});

export type AnnouncedCall = z.output<typeof announcedCallSchema>;
export type Work = z.output<typeof workSchema>;
export type CraneWork = z.output<typeof craneWorkSchema>;

/** A call with every place spelled out as `quay` and `positionM`. */
export interface Call extends Omit<AnnouncedCall, 'preferred'> {
  preferred?: { quay: string; positionM?: number };
  pin?: { quay?: string; positionM?: number; start?: string };
  berthed?: { at: string; quay: string; positionM: number };
}
