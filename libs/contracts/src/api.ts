import { z } from 'zod';
import { announcedCallSchema, callSchema } from './call.js';
import { costSchema } from './costs.js';
import { type EventInput, OUTCOMES } from './events-in.js';
import { changeSchema, eventRefSchema } from './events-out.js';
import { planSchema } from './plan.js';
import { type Scenario, scenarioSchema } from './scenario.js';
import { timeSchema } from './values.js';

const stallSchema = z.object({
  work: z.enum(['intake', 'replanning', 'publishing']),
  since: timeSchema.describe('When it last made progress'),
  cause: z.string(),
});

const planningFailureSchema = z.object({
  reason: z.string(),
  since: timeSchema,
  retryAt: timeSchema.optional(),
});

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
  approvedVersion: z.int().optional().describe('The version that was last approved'),
  suggestion: z
    .object({ costDifference: z.number(), callsChanged: z.int() })
    .optional()
    .describe('Present while there is a better plan to adopt'),
  conflicts: z
    .object({ count: z.int(), at: timeSchema, reason: z.string() })
    .optional()
    .describe('How many events were ignored for reusing an id, and when and why the last one was'),
  retired: z.boolean().optional().describe('A retired terminal is left out of the list'),
  cannotPlan: planningFailureSchema.optional().describe('Present while its replans fail'),
  stalled: z
    .array(stallSchema)
    .optional()
    .describe('Present while this replica has work on which it makes no progress'),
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
      conflict: z
        .string()
        .optional()
        .describe('Present if the id came before with other content, which is what stands'),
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

export const approvalSchema = z.object({
  sequence: z.int().describe("That of its plan.approved event in the terminal's log"),
  version: z.int(),
  approvedAt: timeSchema,
  approvedBy: z.string().describe("The token's name, or without one the event's source"),
  note: z.string().optional(),
  outcome: z.enum(OUTCOMES).describe('retracted, if the approval was undone'),
});

export const approvedPlanSchema = planVersionSchema.extend({ approval: approvalSchema });

export const callRecordSchema = z.object({
  call: announcedCallSchema.describe(
    'As announced and revised, with its latest ETA and total work',
  ),
  status: z.enum(['expected', 'arrived', 'berthed', 'departed', 'cancelled']),
  arrivedAt: timeSchema.optional(),
  pin: callSchema.shape.pin,
  berthed: callSchema.shape.berthed,
});

export const undoSchema = z.object({
  undoes: z.array(storedEventSchema),
  events: z.array(z.unknown()).describe('The batch to preview, or to send'),
});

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
export type Stall = z.output<typeof stallSchema>;
export type PlanningFailure = z.output<typeof planningFailureSchema>;
export type Approval = z.output<typeof approvalSchema>;
export type ApprovedPlan = z.output<typeof approvedPlanSchema>;
export type CallRecord = z.output<typeof callRecordSchema>;
export type Undo = Omit<z.output<typeof undoSchema>, 'events'> & { events: EventInput[] };
export type Diff = z.output<typeof diffSchema>;
export type CallHistoryEntry = z.output<typeof callHistoryEntrySchema>;
export type WhatIf = Omit<z.output<typeof whatIfSchema>, 'scenario'> & { scenario: Scenario };
export type Access = z.output<typeof accessSchema>;
export type Alternatives = z.output<typeof alternativesSchema>;
export type ProblemDetails = z.output<typeof problemDetailsSchema>;
