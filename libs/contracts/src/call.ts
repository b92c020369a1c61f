import { z } from 'zod';
import { weightsSchema } from './costs.js';
import { type Conflict, crossCheck, earliestAfterEta, emptyRanges } from './cross-checks.js';
import { quote, suggest } from './suggest.js';
import {
  hoursSchema,
  idSchema,
  metresSchema,
  movesSchema,
  rateSchema,
  textSchema,
  timeSchema,
} from './values.js';

/** A place as it is given: a `berth` or a `bollard` can stand for `quay` and `positionM`. */
export const placeFields = {
  quay: idSchema.optional(),
  positionM: metresSchema.optional(),
  berth: idSchema.optional(),
  bollard: idSchema.optional().describe("The one at the hull's low end"),
};

const vesselSchema = z.strictObject({
  name: textSchema.optional(),
  imo: z
    .union([idSchema, z.int()], {
      error: ({ input }) => `must be text or a whole number, not ${quote(input)}`,
    })
    .optional(),
  lengthM: metresSchema.positive().optional(),
  draftM: metresSchema.optional(),
  departureDraftM: metresSchema.optional(),
});

function* craneLimitConflicts({
  minCranes,
  maxCranes,
}: {
  minCranes: number;
  maxCranes: number;
}): Generator<Conflict> {
  if (minCranes > maxCranes)
    yield [['minCranes'], `must be at most maxCranes, ${maxCranes}, not ${minCranes}`];
}

const craneCountSchema = z.int().min(1).max(30);

const craneWorkFields = {
  moves: movesSchema,
  minCranes: craneCountSchema,
  maxCranes: craneCountSchema,
  movesPerCraneHour: rateSchema.optional(),
  cranes: z
    .array(idSchema)
    .min(1)
    .max(1000)
    .optional()
    .describe('The only cranes that may work it'),
};

const craneWorkSchema = z
  .strictObject({ ...craneWorkFields, minCranes: craneCountSchema.default(1) })
  .check(crossCheck(craneLimitConflicts));

function* berthHoursConflicts(hoursByBerth: Record<string, number>): Generator<Conflict> {
  const entries = Object.entries(hoursByBerth);
  if (entries.length === 0) yield [[], 'must list at least one berth'];
  for (const [berth, hours] of entries) {
    if (!hoursSchema.safeParse(hours).success)
      yield [
        [berth],
        `must be a number of hours from 0 to ${hoursSchema.maxValue}, not ${quote(hours)}`,
      ];
  }
}

/** Not `z.record`, which would silently drop a berth named `__proto__`. */
const hoursByBerthSchema = z
  .custom<Record<string, number>>(
    (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
    {
      error: ({ input }) =>
        input === undefined
          ? 'is missing'
          : `must give the hours at each berth, such as { "B1": 12 }, not ${quote(input)}`,
    },
  )
  .check(crossCheck(berthHoursConflicts))
  .meta({ type: 'object', additionalProperties: { type: 'number', minimum: 0 }, minProperties: 1 });

const workFields = { ...craneWorkFields, hours: hoursSchema, hoursByBerth: hoursByBerthSchema };
const WORK_FIELDS = Object.keys(workFields);

function notWork({ input }: { input?: unknown }): string {
  const forms = 'one of { moves, maxCranes }, { hours } and { hoursByBerth }';
  if (typeof input !== 'object' || input === null)
    return input === undefined
      ? `is missing; give ${forms}`
      : `must be ${forms}, not ${quote(input)}`;
  const fields = Object.keys(input);
  const unknown = fields.find((field) => !WORK_FIELDS.includes(field));
  if (unknown !== undefined)
    return `unknown field ${quote(unknown)}; ${suggest(unknown, WORK_FIELDS)}`;
  return `must be exactly ${forms}, not { ${fields.join(', ')} }`;
}

const workSchema = z.union(
  [
    craneWorkSchema,
    z.strictObject({ hours: hoursSchema }),
    z.strictObject({ hoursByBerth: hoursByBerthSchema }),
  ],
  { error: notWork },
);

const stretchSchema = z
  .strictObject({ quay: idSchema, fromM: metresSchema.optional(), toM: metresSchema.optional() })
  .check(crossCheck(emptyRanges));

const scheduleSchema = z.strictObject({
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
  proForma: timeSchema.optional().describe('The arrival that its line has agreed'),
  allowed: z.array(stretchSchema).min(1).max(100).optional().describe('The hull lies within one'),
  service: textSchema.optional(),
  line: textSchema.optional(),
  voyage: textSchema.optional(),
  side: textSchema.optional(),
  remarks: textSchema.optional(),
});

export const announcedCallSchema = scheduleSchema.check(crossCheck(earliestAfterEta));

/** The same fields, each of which may be left out or be null. */
function removable<Shape extends Record<string, z.ZodType>>(shape: Shape) {
  const fields = Object.entries(shape).map(([name, schema]) => [name, schema.nullish()]);
  return Object.fromEntries(fields) as {
    [Name in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Name]>>;
  };
}

function* revisionConflicts({ call, ...changes }: Record<string, unknown>): Generator<Conflict> {
  if (Object.keys(changes).length === 0)
    yield [[], `changes nothing of ${quote(call)}; give a field of the call, such as eta or work`];
}

const { id, eta, work, vessel, ...optionalFields } = scheduleSchema.shape;

/** Only the fields that are given change, also inside `vessel` and `work`. A null removes one. */
export const callRevisionSchema = z
  .strictObject({
    call: id,
    eta: eta.optional(),
    work: z.strictObject(removable(workFields)).optional(),
    vessel: z.strictObject(removable(vesselSchema.shape)).nullish(),
    ...removable(optionalFields),
  })
  .check(crossCheck(revisionConflicts));

export const callSchema = scheduleSchema
  .extend({
    pin: z.strictObject({ ...placeFields, start: timeSchema.optional() }).optional(),
    berthed: z.strictObject({ at: timeSchema, ...placeFields }).optional(),
  })
  .check(crossCheck(earliestAfterEta));

export type AnnouncedCall = z.output<typeof announcedCallSchema>;
export type CallRevision = z.output<typeof callRevisionSchema>;
export type Work = z.output<typeof workSchema>;
export type CraneWork = z.output<typeof craneWorkSchema>;

/** A call with every place spelled out as `quay` and `positionM`. */
export interface Call extends Omit<AnnouncedCall, 'preferred'> {
  preferred?: { quay: string; positionM?: number };
  pin?: { quay?: string; positionM?: number; start?: string };
  berthed?: { at: string; quay: string; positionM: number };
}
