import { z } from 'zod';
import { announcedCallSchema, callRevisionSchema, placeFields } from './call.js';
import { limitSchema } from './capacity-limit.js';
import { type Conflict, crossCheck, earliestAfterEta, repeatedIds } from './cross-checks.js';
import { LIMITS } from './limits.js';
import { claimedPlanSchema } from './plan.js';
import { closureSchema, outageSchema } from './scenario.js';
import { terminalSchema, tideSchema } from './terminal.js';
import { hoursSchema, idSchema, movesSchema, nowSchema, textSchema, timeSchema } from './values.js';

const call = idSchema;
const version = z.int().min(1);
const note = textSchema.optional();

function* oneAmount({
  movesRemaining,
  hoursRemaining,
}: Record<string, unknown>): Generator<Conflict> {
  if ((movesRemaining === undefined) === (hoursRemaining === undefined))
    yield [[], 'must have exactly one of movesRemaining and hoursRemaining'];
}

function* somethingPinned({
  quay,
  positionM,
  berth,
  bollard,
  start,
}: Record<string, unknown>): Generator<Conflict> {
  if ((quay ?? positionM ?? berth ?? bollard ?? start) === undefined)
    yield [[], 'pins nothing; give a quay, positionM, berth, bollard or start'];
}

function* onePlan(given: {
  version?: number;
  assignments?: { call: string }[];
}): Generator<Conflict> {
  const { version, assignments } = given;
  if ((version === undefined) === (assignments === undefined))
    yield [[], 'must have exactly one of assignments and version'];
  yield* repeatedIds(
    'assigned call',
    (assignments ?? []).map(({ call }, at) => ({ id: call, path: ['assignments', at, 'call'] })),
  );
}

export const eventDataSchemas = {
  'terminal.configured': terminalSchema,
  'terminal.retired': z.strictObject({ note }),
  'tide.updated': tideSchema,
  'call.announced': announcedCallSchema,
  'call.revised': callRevisionSchema,
  'call.cancelled': z.strictObject({ call }),
  'vessel.delayed': z
    .strictObject({
      call,
      eta: timeSchema,
      earliest: timeSchema.optional(),
      reason: textSchema.optional(),
    })
    .check(crossCheck(earliestAfterEta)),
  'vessel.arrived': z.strictObject({ call, at: timeSchema }),
  'vessel.berthed': z.strictObject({ call, at: timeSchema, ...placeFields }),
  'work.reported': z
    .strictObject({
      call,
      movesRemaining: movesSchema.optional(),
      hoursRemaining: hoursSchema.optional(),
    })
    .check(crossCheck(oneAmount)),
  'vessel.departed': z.strictObject({ call, at: timeSchema }),
  'crane.failed': outageSchema,
  'crane.restored': z.strictObject({ crane: idSchema, id: idSchema.optional() }),
  'quay.closed': closureSchema,
  'quay.reopened': z.strictObject({ id: idSchema }),
  'limit.set': limitSchema,
  'limit.lifted': z.strictObject({ id: idSchema }),
  'call.pinned': z
    .strictObject({
      call,
      ...placeFields,
      start: timeSchema.optional(),
      note,
    })
    .check(crossCheck(somethingPinned)),
  'call.unpinned': z.strictObject({ call }),
  'plan.adopted': z
    .strictObject({
      assignments: claimedPlanSchema.shape.assignments.max(LIMITS.calls).optional(),
      version: version.optional(),
      note,
    })
    .check(crossCheck(onePlan)),
  'plan.approved': z.strictObject({ version, note }),
  'event.retracted': z.strictObject({
    source: idSchema.optional().describe("By default, the retraction's own"),
    id: idSchema,
  }),
};

type DataSchemas = typeof eventDataSchemas;
export type EventType = keyof DataSchemas;
export type EventData<T extends EventType> = z.output<DataSchemas[T]>;
export const EVENT_TYPES = Object.keys(eventDataSchemas) as EventType[];

/** Not strict: CloudEvents allows extension attributes. */
export const envelopeSchema = z.object({
  specversion: z.literal('1.0').optional(),
  source: idSchema.default('/'),
  id: idSchema,
  type: z.enum(EVENT_TYPES),
  time: nowSchema.optional().describe('When it was reported. By default, when it is first stored'),
  data: z.unknown().optional(),
});

/** An event as a sender writes it. */
export type EventInput = {
  [T in EventType]: {
    specversion?: '1.0';
    source?: string;
    id: string;
    type: T;
    time?: string;
    data: z.input<DataSchemas[T]>;
  };
}[EventType];

/** A valid event, with defaults filled in. */
export type TerminalEvent = {
  [T in EventType]: { source: string; id: string; type: T; time?: string; data: EventData<T> };
}[EventType];

export const OUTCOMES = ['applied', 'superseded', 'held', 'rejected', 'retracted'] as const;
export type Outcome = (typeof OUTCOMES)[number];
