import { z } from 'zod';
import { costSchema } from './costs.js';
import { OUTCOMES } from './events-in.js';
import { changeSchema, eventRefSchema } from './events-out.js';
import { planSchema } from './plan.js';
import { type Scenario, scenarioSchema } from './scenario.js';
import { timeSchema } from './values.js';

export const terminalStatusSchema = z.object({
  id: z.string(),
  name: z.string().optional(),
  timeZone: z.string().optional(),
  configured: z.boolean(),
  now: timeSchema.describe("By the terminal's own clock"),
  version: z.int().describe('0 until the first plan'),
  lastEvent: z.int(),
  plannedThrough: z.int(),
  heldEvents: z.int(),
  rejectedEvents: z.int(),
});

export const storedEventSchema = eventRefSchema.extend({
  time: timeSchema,
  receivedAt: timeSchema,
  data: z.unknown(),
  outcome: z.enum(OUTCOMES),
  reason: z.string().optional().describe('Why it is rejected or held'),
  sentBy: z.string().optional().describe('The name of the token that sent it'),
  version: z
    .int()
    .nullable()
    .describe('The version in force once it was considered; null until then'),
});

export const receiptSchema = z.object({
  items: z.array(
    eventRefSchema.extend({
      outcome: z.enum(OUTCOMES),
      reason: z.string().optional(),
      repeat: z.boolean(),
    }),
  ),
  lastEvent: z.int(),
});

export const figuresSchema = z.object({
  gap: z.number().nullable().describe('(cost - bound) / cost'),
  waitingHours: z.number(),
  lateDepartures: z.int(),
  berthOnArrivalRate: z.number().nullable(),
  quayUse: z.number(),
  craneUse: z.number().nullable(),
  callsChanged: z.int(),
  savingOverFcfs: z
    .number()
    .nullable()
    .describe('The cost of first come, first served, less this cost'),
});

const explainedPlanSchema = planSchema.extend({
  changes: z.array(changeSchema),
  figures: figuresSchema,
});

export const planVersionSchema = explainedPlanSchema.extend({
  terminal: z.string(),
  version: z.int(),
  now: timeSchema.describe("The scenario's now"),
  createdAt: timeSchema,
  causes: z.array(eventRefSchema),
});

export const versionSummarySchema = planVersionSchema
  .pick({
    version: true,
    now: true,
    createdAt: true,
    causes: true,
    cost: true,
    bound: true,
    optimal: true,
  })
  .extend({ changeCount: z.int(), unplacedCount: z.int() });

export const diffSchema = z.object({
  terminal: z.string(),
  from: z.int(),
  to: z.int(),
  changes: z.array(changeSchema),
});

export const callHistoryEntrySchema = z.discriminatedUnion('entry', [
  z.object({ entry: z.literal('event'), time: timeSchema, event: storedEventSchema }),
  z.object({
    entry: z.literal('change'),
    time: timeSchema,
    version: z.int(),
    change: changeSchema,
  }),
]);

export const whatIfSchema = explainedPlanSchema.extend({
  baseVersion: z.int(),
  baseCost: costSchema.describe('The cost of carrying on without these events, at the same moment'),
  costDifference: z.number(),
  scenario: scenarioSchema,
});

export const alternativesSchema = z.object({
  baseVersion: z.int(),
  items: z.array(
    explainedPlanSchema.extend({
      lastDeparture: timeSchema.nullable(),
      pins: z.array(
        z.object({ call: z.string(), quay: z.string(), positionM: z.number(), start: timeSchema }),
      ),
    }),
  ),
});

export const accessSchema = z.object({
  name: z.string().optional().describe("The token's name"),
  role: z.enum(['reader', 'planner']),
  terminals: z.array(z.string()).optional().describe('Left out if the token is for all'),
});

export const problemDetailsSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
});

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export type TerminalStatus = z.output<typeof terminalStatusSchema>;
export type StoredEvent = z.output<typeof storedEventSchema>;
export type Receipt = z.output<typeof receiptSchema>;
export type Figures = z.output<typeof figuresSchema>;
export type PlanVersion = z.output<typeof planVersionSchema>;
export type VersionSummary = z.output<typeof versionSummarySchema>;
export type Diff = z.output<typeof diffSchema>;
export type CallHistoryEntry = z.output<typeof callHistoryEntrySchema>;
export type WhatIf = Omit<z.output<typeof whatIfSchema>, 'scenario'> & { scenario: Scenario };
export type Access = z.output<typeof accessSchema>;
export type Alternatives = z.output<typeof alternativesSchema>;
export type ProblemDetails = z.output<typeof problemDetailsSchema>;
