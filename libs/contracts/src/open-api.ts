import { z } from 'zod';
import * as api from './api.js';
import { costSchema, weightsSchema } from './costs.js';
import { changeSchema, eventRefSchema, planChangedSchema } from './events-out.js';
import { inboundSchemas, jsonSchemasOf, schemaRef } from './json-schemas.js';
import { performanceSchema } from './performance.js';
import { assignmentSchema } from './plan.js';
import { scenarioSchema } from './scenario.js';
import { terminalSchema } from './terminal.js';
import { terminalIdSchema } from './values.js';
import { whySchema } from './why.js';

/** The schema of a JSON body, or a schema for each media type. */
export type Content = z.ZodType | Record<string, z.ZodType>;

export interface Operation {
  operationId: string;
  method: 'get' | 'post';
  path: string;
  summary: string;
  /** Left out if it needs no token. */
  role?: api.Access['role'];
  inPath?: z.ZodObject;
  inQuery?: z.ZodObject;
  takes?: Content;
  gives: Content;
}

/** It is documented as an event, and passes anything: `parseEvent` says better what is wrong. */
export const unparsedEventSchema = z.unknown().meta(schemaRef('Event'));

export const mayBeLeftOut = (schema: z.ZodType) =>
  ['optional', 'default', 'prefault'].includes(schema.type);

const NAMED: Record<string, z.ZodType> = {
  TerminalStatus: api.terminalStatusSchema,
  Receipt: api.receiptSchema,
  StoredEvent: api.storedEventSchema,
  PlanVersion: api.planVersionSchema,
  VersionSummary: api.versionSummarySchema,
  Diff: api.diffSchema,
  CallRecord: api.callRecordSchema,
  CallHistoryEntry: api.callHistoryEntrySchema,
  WhatIf: api.whatIfSchema,
  Alternatives: api.alternativesSchema,
  Approval: api.approvalSchema,
  Figures: api.figuresSchema,
  Access: api.accessSchema,
  Problem: api.problemDetailsSchema,
  Why: whySchema,
  PerformanceReport: performanceSchema,
  PlanChanged: planChangedSchema,
  Scenario: scenarioSchema,
  Terminal: terminalSchema,
  Weights: weightsSchema,
  Assignment: assignmentSchema,
  Cost: costSchema,
  Change: changeSchema,
  EventRef: eventRefSchema,
};

/** A parameter is sent as text, so it is shown as what it is read into, such as an integer. */
function parameterOf(place: 'path' | 'query', name: string, field: z.ZodType) {
  const { $schema, description, ...schema } = z.toJSONSchema(field, { io: 'output' });
  if (schema.format) delete schema.pattern;
  return { name, in: place, required: !mayBeLeftOut(field), description, schema };
}

function parametersOf({ path, inPath, inQuery }: Operation) {
  const declared: Record<string, z.ZodType> = { terminal: terminalIdSchema, ...inPath?.shape };
  const pathNames = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  return [
    ...pathNames.map((name) => parameterOf('path', name, declared[name] ?? z.string())),
    ...Object.entries(inQuery?.shape ?? {}).map(([name, field]) =>
      parameterOf('query', name, field),
    ),
  ];
}

/** Each body refers to a component. One that has no name yet is added to `named`, as `name`. */
function contentOf(content: Content, name: string, named: Map<z.ZodType, string>) {
  const byType = content instanceof z.ZodType ? { 'application/json': content } : content;
  const entries = Object.entries(byType).map(([type, schema], index) => {
    if (!named.has(schema)) named.set(schema, index === 0 ? name : `${name}${index + 1}`);
    return [type, { schema: schemaRef(named.get(schema)!) }];
  });
  return Object.fromEntries(entries);
}

function describe(operation: Operation, named: Map<z.ZodType, string>) {
  const { operationId, summary, role, takes, gives } = operation;
  const name = operationId[0].toUpperCase() + operationId.slice(1);
  return {
    operationId,
    summary,
    ...(role ? { description: `Role: ${role}` } : { security: [] }),
    parameters: parametersOf(operation),
    requestBody: takes && {
      required: !(takes instanceof z.ZodType && mayBeLeftOut(takes)),
      content: contentOf(takes, `${name}Request`, named),
    },
    responses: {
      '2XX': { description: 'Success', content: contentOf(gives, `${name}Response`, named) },
      default: {
        description: 'An RFC 9457 problem',
        content: { 'application/problem+json': { schema: schemaRef('Problem') } },
      },
    },
  };
}

/** The daemon's HTTP routes, as OpenAPI 3.1. */
export function openApiDocument(operations: Operation[]): object {
  const events = inboundSchemas();
  const named = new Map(
    Object.entries({ ...events, ...NAMED }).map(([name, schema]) => [schema, name]),
  );
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of operations)
    (paths[operation.path] ??= {})[operation.method] = describe(operation, named);
  const byName = Object.fromEntries([...named].map(([schema, name]) => [name, schema]));
  const schemas = {
    Event: { oneOf: Object.keys(events).map(schemaRef) },
    ...jsonSchemasOf(byName, 'draft-2020-12'),
  };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Fairlead',
      version: '1',
      description:
        "A container terminal's berth and crane plan, its history, and the events behind it.",
    },
    // A token is needed only where the daemon has been given tokens.
    security: [{}, { token: [] }],
    paths,
    components: { schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
