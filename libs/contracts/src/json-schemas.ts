import { z } from 'zod';
import { envelopeSchema, EVENT_TYPES, eventDataSchemas, type EventType } from './events-in.js';

export const EVENT_SUMMARIES: Record<EventType, string> = {
  'terminal.configured': "Sets a terminal's quays, cranes, weights and settings",
  'terminal.retired': 'Stops planning a terminal and takes it off the list. Its log stays',
  'tide.updated': 'Replaces the tide table',
  'call.announced': 'Adds a call or replaces its schedule, and reinstates it if it was cancelled',
  'call.revised': 'Changes only the fields of a call that it gives. A null removes one',
  'call.cancelled': 'Takes a call out of the plan',
  'vessel.delayed': 'Gives a new ETA, later or earlier',
  'vessel.arrived': 'The vessel is waiting and ready to berth',
  'vessel.berthed': 'The vessel is alongside, by default at its planned place',
  'work.reported': 'The moves or hours that remain, as of the time of the event',
  'vessel.departed': 'The vessel has sailed',
  'crane.failed': 'A crane is out of service, by default from the time of the event',
  'crane.restored': 'Ends the outage with this id, or those of the crane that are under way',
  'quay.closed': 'A stretch of quay cannot be used',
  'quay.reopened': 'Ends a closure',
  'limit.set': 'Limits the cranes or movements, by default from the time of the event',
  'limit.lifted': 'Ends a limit',
  'call.pinned': "Fixes a call's quay, position or start",
  'call.unpinned': 'Removes the pin',
  'plan.adopted': 'Makes these assignments, or an earlier version, the next version of the plan',
  'plan.approved': 'A planner stands behind this version',
  'event.retracted': 'Makes the facts as if another event had never come',
};

export const schemaRef = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** Such as `VesselDelayed`. */
export const nameOfType = (type: string) =>
  type.replaceAll(/(?:^|\.)(\w)/g, (_, initial: string) => initial.toUpperCase());

export const inboundSchemas = (): Record<string, z.ZodType> =>
  Object.fromEntries(
    EVENT_TYPES.map((type) => [
      nameOfType(type),
      envelopeSchema
        .extend({ type: z.literal(type), data: eventDataSchemas[type] })
        .describe(EVENT_SUMMARIES[type]),
    ]),
  );

/**
 * JSON Schemas for `components.schemas`, which refer to each other by name. They allow what a
 * reader of that shape accepts.
 */
export function jsonSchemasOf(
  schemas: Record<string, z.ZodType>,
  target: 'draft-07' | 'draft-2020-12',
): Record<string, object> {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(schemas)) registry.add(schema, { id });
  const converted = z.toJSONSchema(registry, {
    target,
    io: 'input',
    unrepresentable: 'any',
    uri: (name) => schemaRef(name).$ref,
    override: ({ jsonSchema }) => {
      if (jsonSchema.format === 'date-time') delete jsonSchema.pattern;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  return Object.fromEntries(
    Object.entries(converted.schemas).map(([name, { $schema, $id, ...schema }]) => [name, schema]),
  );
}
