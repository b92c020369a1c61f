import { z } from 'zod';
import { type Call, callSchema, placeFields } from './call.js';
import { type Limit, limitSchema } from './capacity-limit.js';
import { LIMITS } from './limits.js';
import { type Conflict, crossCheck, emptyRanges, repeatedIds } from './cross-checks.js';
import { mostCallsOf, type Terminal, terminalSchema } from './terminal.js';
import { idSchema, metresSchema, nowSchema, timeSchema } from './values.js';

export const outageSchema = z
  .strictObject({
    id: idSchema.optional(),
    crane: idSchema,
    from: timeSchema.optional(),
    until: timeSchema.optional(),
    blocksAtM: metresSchema
      .optional()
      .describe('Where it is stuck: no other crane passes this mark'),
  })
  .check(crossCheck(emptyRanges));

export const closureSchema = z
  .strictObject({
    id: idSchema,
    quay: idSchema,
    fromM: metresSchema.optional(),
    toM: metresSchema.optional(),
    from: timeSchema.optional(),
    until: timeSchema.optional(),
  })
  .check(crossCheck(emptyRanges));

export const craneShiftSchema = z.object({
  from: timeSchema,
  until: timeSchema,
  ids: z.array(idSchema),
});

const lastWorkedSchema = z.strictObject({ crane: idSchema, call: idSchema, until: timeSchema });

/** Not strict, so that a plan's assignments can be given as they are. */
export const previousSchema = z.object({
  call: idSchema,
  ...placeFields,
  start: timeSchema,
  end: timeSchema.optional(),
  cranes: z.array(craneShiftSchema).optional(),
  eta: timeSchema.optional().describe('The ETA that it was planned for, if the call has another'),
});

const scenarioFields = z.strictObject({
  now: nowSchema,
  terminal: terminalSchema,
  calls: z.array(callSchema),
  outages: z.array(outageSchema).default([]),
  closures: z.array(closureSchema).default([]),
  limits: z.array(limitSchema).max(LIMITS.capacityLimits).optional(),
  lastWorked: z
    .array(lastWorkedSchema)
    .optional()
    .describe('Where each crane last worked before the first slot'),
  previous: z.array(previousSchema).default([]),
});

function* scenarioConflicts({
  terminal,
  calls,
  previous,
  limits = [],
  lastWorked = [],
}: z.output<typeof scenarioFields>): Generator<Conflict> {
  yield* repeatedIds(
    'limit',
    limits.map(({ id }, index) => ({ id, path: ['limits', index, 'id'] })),
  );
  yield* repeatedIds(
    'last-worked crane',
    lastWorked.map(({ crane }, index) => ({ id: crane, path: ['lastWorked', index, 'crane'] })),
  );
  const most = mostCallsOf(terminal);
  if (calls.length > most)
    yield [
      ['calls'],
      `has ${calls.length} calls, and the limit on this terminal's grid is ${most}; plan a shorter period`,
    ];
  yield* repeatedIds(
    'call',
    calls.map(({ id }, index) => ({ id, path: ['calls', index, 'id'] })),
  );
  yield* repeatedIds(
    'previous call',
    previous.map(({ call }, index) => ({ id: call, path: ['previous', index, 'call'] })),
  );
}

export const scenarioSchema = scenarioFields.check(crossCheck(scenarioConflicts));

export type ScenarioInput = z.input<typeof scenarioSchema>;
export type Outage = z.output<typeof outageSchema>;
export type Closure = z.output<typeof closureSchema>;
export type LastWorked = z.output<typeof lastWorkedSchema>;
export type CraneShift = z.output<typeof craneShiftSchema>;

export interface PreviousAssignment {
  call: string;
  quay: string;
  positionM: number;
  start: string;
  end?: string;
  /** Among plans of equal cost, the solver keeps these. */
  cranes?: CraneShift[];
  /** The ETA that it was planned for, if the call now has another. */
  eta?: string;
}

/** A valid scenario, with defaults filled in and every place spelled out. */
export interface Scenario {
  now: string;
  terminal: Terminal;
  calls: Call[];
  outages: Outage[];
  closures: Closure[];
  limits?: Limit[];
  lastWorked?: LastWorked[];
  previous: PreviousAssignment[];
}
