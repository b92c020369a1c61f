import { z } from 'zod';
import { parseInput, withoutNulls } from '#contracts';
import { DATE_ORDERS } from '../cells/date-order.js';
import { type Field, FIELDS } from './fields.js';

const text = z.union([z.string().max(500), z.number()]).transform(String);
const texts = z.union([text.transform((one) => [one]), z.array(text).min(1).max(100)]);

/** A header; several, to be summed or joined; or null, to leave the field unread. */
const columnsSchema = z.strictObject(
  Object.fromEntries(FIELDS.map((field) => [field, texts.nullable().optional()])) as Record<
    Field,
    z.ZodOptional<z.ZodNullable<typeof texts>>
  >,
);

const conditionSchema = z.union([
  texts.transform((is) => ({ is, not: undefined, contains: undefined })),
  z.strictObject({ is: texts.optional(), not: texts.optional(), contains: texts.optional() }),
]);

const placeSchema = z.union([
  text,
  z.strictObject({ quay: text, positionM: z.number().min(0).optional() }),
]);

const tableFields = {
  columns: columnsSchema.optional(),
  sheet: text.optional(),
  headerRow: z.int().min(1).optional(),
  units: z.partialRecord(z.enum(FIELDS), z.string().max(20)).optional(),
  encoding: z.string().max(40).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
};

const mappingSchema = z.strictObject({
  ...tableFields,
  timeZone: z.string().max(100).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  dst: z.enum(['earlier', 'later']).optional(),
  day: text.optional(),
  statuses: z.record(z.string(), z.enum(['expected', 'sailed', 'cancelled'])).optional(),
  markedRows: z.enum(['cancel', 'keep']).optional(),
  where: z.record(z.string(), conditionSchema).optional(),
  from: text.optional(),
  until: text.optional(),
  places: z.record(z.string(), placeSchema).optional(),
  defaults: z
    .strictObject({
      hours: z.number().positive().max(8760).optional(),
      moves: z.int().positive().max(50_000).optional(),
      length: z.number().min(5).max(500).optional(),
    })
    .optional(),
  vessels: z.strictObject({ file: z.string().optional(), ...tableFields }).optional(),
  location: z.string().max(20).optional(),
  facility: z.string().max(20).optional(),
});

/** How to read a schedule, as a mapping file or the upload's `options` spell it. */
export type Mapping = z.input<typeof mappingSchema>;
export type ValidMapping = z.output<typeof mappingSchema>;
export type TableMapping = Pick<ValidMapping, keyof typeof tableFields | 'where'>;

export function parseMapping(input: unknown): ValidMapping {
  // A key left empty is absent. Deeper down, a null column says not to read it.
  return parseInput(mappingSchema, withoutNulls(input ?? {}, 1));
}

/** `above` wins, entry by entry. */
export function mergeMappings(below: ValidMapping, above: ValidMapping): ValidMapping {
  const merged: Record<string, unknown> = { ...below };
  for (const [key, value] of Object.entries(above)) {
    if (value !== undefined)
      merged[key] =
        typeof value === 'object'
          ? { ...(merged[key] as object), ...withoutUndefined(value) }
          : value;
  }
  return merged;
}

const withoutUndefined = (record: object) =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
