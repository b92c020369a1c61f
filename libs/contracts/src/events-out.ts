import { z } from 'zod';
import { costSchema } from './costs.js';
import { assignmentSchema, unplacedSchema, warningSchema } from './plan.js';

export const eventRefSchema = z.object({
  sequence: z.int(),
  source: z.string(),
  id: z.string(),
  type: z.string(),
});

const causeSchema = z.object({
  code: z
    .string()
    .describe(
      'Such as delayed, displaced, crane-failed, departed, cancelled, unplaced or improved',
    ),
  call: z.string().optional().describe('The other call through which the change came'),
  crane: z.string().optional(),
  event: eventRefSchema.optional(),
});

export const changeSchema = z.object({
  call: z.string(),
  kind: z.enum(['added', 'removed', 'moved', 'retimed', 'cranes']),
  cause: causeSchema,
  reason: z.string(),
  before: assignmentSchema.nullable(),
  after: assignmentSchema.nullable(),
});

export const planChangedSchema = z.object({
  terminal: z.string(),
  version: z.int(),
  previousVersion: z.int().nullable(),
  causes: z.array(eventRefSchema),
  changes: z.array(changeSchema),
  cost: costSchema,
  bound: z.number().nullable(),
  unplaced: z.array(unplacedSchema),
  warnings: z.array(warningSchema),
  truncated: z.boolean(),
});

export const planApprovedSchema = planChangedSchema.extend({
  previousVersion: z.int().nullable().describe('The version that was approved before'),
  changes: z.array(changeSchema).describe('Since the version that was approved before'),
  sequence: z.int().describe('Of the event that brought it about. A stream resumes from it'),
  approvedBy: z.string(),
  note: z.string().optional(),
});

export const eventRejectedSchema = z.object({
  terminal: z.string(),
  event: z.unknown(),
  reason: z.string(),
});

export type EventRef = z.output<typeof eventRefSchema>;
export type Cause = z.output<typeof causeSchema>;
export type Change = z.output<typeof changeSchema>;
export type PlanChanged = z.output<typeof planChangedSchema>;
export type PlanApproved = z.output<typeof planApprovedSchema>;
export type EventRejected = z.output<typeof eventRejectedSchema>;
