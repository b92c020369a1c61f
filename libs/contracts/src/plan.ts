import { z } from 'zod';
import { costSchema } from './costs.js';
import { craneShiftSchema } from './scenario.js';
import { idSchema, timeSchema } from './values.js';

export const assignmentSchema = z.object({
  call: idSchema,
  quay: idSchema,
  berth: idSchema.optional(),
  positionM: z.number(),
  start: timeSchema,
  workEnd: timeSchema,
  end: timeSchema,
  cranes: z.array(craneShiftSchema),
  cost: costSchema,
});

export const unplacedSchema = z.object({ call: idSchema, reason: z.string() });
export const warningSchema = z.object({
  code: z.string(),
  call: idSchema.optional(),
  message: z.string(),
});

const solverFiguresSchema = z.object({
  method: z.string(),
  seed: z.number(),
  seconds: z.number(),
  iterations: z.number(),
  secondsToBest: z.number().optional(),
  details: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('Figures that only this method has, such as cuts or a front'),
});

export const planSchema = z.object({
  assignments: z.array(assignmentSchema),
  unplaced: z.array(unplacedSchema),
  warnings: z.array(warningSchema),
  cost: costSchema,
  bound: z.number().nullable().describe('No plan that places the same calls costs less'),
  optimal: z.boolean(),
  solver: solverFiguresSchema,
});

/** A plan from anywhere, as `check` takes it. What it leaves out, it does not claim. */
export const claimedPlanSchema = z.object({
  assignments: z.array(
    assignmentSchema
      .partial({ workEnd: true, cost: true })
      .extend({ cranes: z.array(craneShiftSchema).default([]) }),
  ),
  unplaced: z.array(unplacedSchema.pick({ call: true })).default([]),
  warnings: z.array(warningSchema.omit({ message: true })).default([]),
  cost: costSchema.optional(),
  bound: z.number().nullish(),
});

export type ClaimedPlan = z.output<typeof claimedPlanSchema>;
export type Plan = z.output<typeof planSchema>;
export type Assignment = z.output<typeof assignmentSchema>;
export type Warning = z.output<typeof warningSchema>;
