import { z } from 'zod';
import { type Conflict, crossCheck, emptyRanges, repeatedIds } from './cross-checks.js';
import { LIMITS } from './limits.js';
import { idSchema, metresSchema } from './values.js';

const berthSchema = z
  .strictObject({
    id: idSchema,
    fromM: metresSchema,
    toM: metresSchema,
    depthM: metresSchema.optional(),
  })
  .check(crossCheck(emptyRanges));
const craneSchema = z
  .strictObject({ id: idSchema, fromM: metresSchema.optional(), toM: metresSchema.optional() })
  .check(crossCheck(emptyRanges));

const bollardSchema = z.strictObject({ id: idSchema, atM: metresSchema });

const quayFields = z.strictObject({
  id: idSchema,
  lengthM: metresSchema.positive(),
  gridM: metresSchema.min(0.1).default(10),
  clearanceM: metresSchema.default(0),
  depthM: metresSchema.optional(),
  berths: z
    .array(berthSchema)
    .min(1)
    .max(LIMITS.berthsPerQuay)
    .optional()
    .describe('In quay order. Without them the quay is continuous'),
  cranes: z
    .array(craneSchema)
    .max(LIMITS.cranesPerQuay)
    .optional()
    .describe('On one rail, in rail order, each with its reach'),
  bollards: z
    .array(bollardSchema)
    .max(LIMITS.bollardsPerQuay)
    .optional()
    .describe('They name places, and constrain nothing'),
});

function* layoutConflicts({
  lengthM,
  berths = [],
  cranes = [],
  bollards = [],
}: Quay): Generator<Conflict> {
  yield* repeatedIds(
    'bollard',
    bollards.map(({ id }, index) => ({ id, path: ['bollards', index, 'id'] })),
  );
  for (const [index, { atM }] of bollards.entries()) {
    if (atM > lengthM)
      yield [
        ['bollards', index, 'atM'],
        `must be at most the quay's lengthM, ${lengthM}, not ${atM}`,
      ];
  }
  for (const [index, { fromM, toM }] of berths.entries()) {
    const endBefore = berths[index - 1]?.toM ?? 0;
    if (fromM < endBefore)
      yield [
        ['berths', index, 'fromM'],
        `${fromM} is before the end of the berth before, ${endBefore}; list berths in quay order`,
      ];
    if (toM > lengthM)
      yield [
        ['berths', index, 'toM'],
        `must be at most the quay's lengthM, ${lengthM}, not ${toM}`,
      ];
  }
  for (const [index, { fromM = 0 }] of cranes.entries()) {
    if (fromM >= lengthM)
      yield [
        ['cranes', index, 'fromM'],
        `must be less than the quay's lengthM, ${lengthM}, not ${fromM}`,
      ];
  }
}

export const quaySchema = quayFields.check(crossCheck(layoutConflicts));

/** How many places a vessel could start at. A solver's memory grows with this. */
export function gridCellsOf(quays: Quay[]): number {
  return quays.reduce(
    (cells, { berths, lengthM, gridM }) => cells + (berths?.length ?? Math.ceil(lengthM / gridM)),
    0,
  );
}

export type Quay = z.output<typeof quayFields>;
export type Berth = z.output<typeof berthSchema>;
