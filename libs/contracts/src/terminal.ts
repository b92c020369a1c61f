import { z } from 'zod';
import { weightsSchema } from './costs.js';
import { hoursSchema, idSchema, metresSchema, terminalIdSchema, textSchema, timeSchema } from './values.js';

export const METHOD_NAMES = [
  'auto',
  'vns',
  'benders',
  'mip',
  'seda',
  'fcfs',
  'vnd',
  'ms-vnd',
  'gvns',
  'svns',
  'alns',
  'heabap',
  'ga',
  'pso',
  'nsga2',
] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

const berthSchema = z.strictObject({ id: idSchema, fromM: metresSchema, toM: metresSchema, depthM: metresSchema.optional() });
const craneSchema = z.strictObject({ id: idSchema, fromM: metresSchema.optional(), toM: metresSchema.optional() });

const quaySchema = z.strictObject({
  id: idSchema,
  lengthM: metresSchema.positive(),
  gridM: metresSchema.positive().default(10),
  clearanceM: metresSchema.default(0),
  depthM: metresSchema.optional(),
  berths: z.array(berthSchema).min(1).optional(),
  cranes: z.array(craneSchema).optional(),
});

export const tideSchema = z.strictObject({
  anyTimeDraftM: metresSchema,
  windows: z.array(z.strictObject({ from: timeSchema, until: timeSchema, maxDraftM: metresSchema })),
});

const replanSchema = z.strictObject({
  method: z.enum(METHOD_NAMES).default('auto'),
  timeLimitSeconds: z.number().positive().max(600).default(1),
  quietMs: z.number().min(0).max(600_000).default(250),
  maxWaitMs: z.number().min(0).max(600_000).default(2000),
});

export const terminalSchema = z.strictObject({
  id: terminalIdSchema,
  name: textSchema.optional(),
  timeZone: z.string().default('UTC'),
  slotMinutes: z.int().min(1).max(1440).default(30),
  quays: z.array(quaySchema).min(1),
  movesPerCraneHour: z.number().positive().default(25),
  craneInterference: z.number().positive().max(1).default(0.9),
  extraWorkPer100M: z.number().min(0).max(10).default(0),
  mooringMinutes: z.number().min(0).max(1440).default(0),
  unmooringMinutes: z.number().min(0).max(1440).default(0),
  tide: tideSchema.optional(),
  noticeHours: hoursSchema.default(4),
  costs: weightsSchema.optional(),
  horizonHours: hoursSchema.positive().default(336),
  clock: z.enum(['wall', 'events']).default('wall'),
  progress: z.enum(['reported', 'assumed']).default('reported'),
  replan: replanSchema.prefault({}),
});

export type Terminal = z.output<typeof terminalSchema>;
export type TerminalInput = z.input<typeof terminalSchema>;
export type Quay = z.output<typeof quaySchema>;
export type Berth = z.output<typeof berthSchema>;
export type Crane = z.output<typeof craneSchema>;
export type Tide = z.output<typeof tideSchema>;
