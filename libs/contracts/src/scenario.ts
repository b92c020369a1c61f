import { z } from 'zod';
import { type Call, callSchema, placeFields } from './call.js';
import { type Terminal, terminalSchema } from './terminal.js';
import { idSchema, metresSchema, timeSchema } from './values.js';

export const outageSchema = z.strictObject({
  id: idSchema.optional(),
  crane: idSchema,
  from: timeSchema.optional(),
  until: timeSchema.optional(),
  blocksAtM: metresSchema.optional(),
});

export const closureSchema = z.strictObject({
  id: idSchema,
  quay: idSchema,
  fromM: metresSchema.optional(),
  toM: metresSchema.optional(),
  from: timeSchema.optional(),
  until: timeSchema.optional(),
});

export const craneShiftSchema = z.object({ from: timeSchema, until: timeSchema, ids: z.array(idSchema) });

/** Not strict, so that a plan's assignments can be given as they are. */
const previousSchema = z.object({ call: idSchema, ...placeFields, start: timeSchema, cranes: z.array(craneShiftSchema).optional() });

export const scenarioSchema = z.strictObject({
  now: timeSchema,
  terminal: terminalSchema,
  calls: z.array(callSchema),
  outages: z.array(outageSchema).default([]),
  closures: z.array(closureSchema).default([]),
  previous: z.array(previousSchema).default([]),
});

export type ScenarioInput = z.input<typeof scenarioSchema>;
export type Outage = z.output<typeof outageSchema>;
export type Closure = z.output<typeof closureSchema>;
export type CraneShift = z.output<typeof craneShiftSchema>;

export interface PreviousAssignment {
  call: string;
  quay: string;
  positionM: number;
  start: string;
  /** Among plans of equal cost, the solver keeps these. */
  cranes?: CraneShift[];
}

/** A valid scenario, with defaults filled in and every place spelled out. */
export interface Scenario {
  now: string;
  terminal: Terminal;
  calls: Call[];
  outages: Outage[];
  closures: Closure[];
  previous: PreviousAssignment[];
}
