import * as api from './api.js';
import { costSchema, weightsSchema } from './costs.js';
import { changeSchema, eventRefSchema, planChangedSchema } from './events-out.js';
import { HTTP_ROUTES, type Route } from './http-routes.js';
import { inboundSchemas, jsonSchemasOf, schemaRef } from './json-schemas.js';
import { assignmentSchema } from './plan.js';
import { scenarioSchema } from './scenario.js';
import { terminalSchema } from './terminal.js';

const PATH_PARAMETERS: Record<string, object> = {
  terminal: { type: 'string', pattern: '^[A-Za-z0-9_-]{1,64}$' },
  version: { type: 'integer', minimum: 1 },
  call: { type: 'string' },
  file: { enum: ['plan.csv', 'plan.xlsx', 'chart.svg', 'history.csv', 'history.xlsx'] },
};

const contentOf = (schemas: Record<string, object>) =>
  Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }]));

function operationOf({ path, operationId, summary, query = {}, takes, gives, open }: Route) {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: PATH_PARAMETERS[name],
  }));
  const inQuery = Object.entries(query).map(([name, { description, ...schema }]) => ({
    name,
    in: 'query',
    description,
    schema,
  }));
  return {
    operationId,
    summary,
    parameters: [...inPath, ...inQuery],
    ...(open && { security: [] }),
    ...(takes && { requestBody: { required: true, content: contentOf(takes) } }),
    responses: {
      '2XX': { description: 'Success', content: contentOf(gives) },
      default: {
        description: 'An RFC 9457 problem',
        content: contentOf({ 'application/problem+json': schemaRef('Problem') }),
      },
    },
  };
}

/** The daemon's HTTP routes, as OpenAPI 3.1. */
export function openApiDocument() {
  const events = inboundSchemas();
  const named = {
    TerminalStatus: api.terminalStatusSchema,
    Receipt: api.receiptSchema,
    StoredEvent: api.storedEventSchema,
    PlanVersion: api.planVersionSchema,
    VersionSummary: api.versionSummarySchema,
    Diff: api.diffSchema,
    CallHistoryEntry: api.callHistoryEntrySchema,
    WhatIf: api.whatIfSchema,
    Alternatives: api.alternativesSchema,
    Figures: api.figuresSchema,
    Access: api.accessSchema,
    Problem: api.problemDetailsSchema,
    PlanChanged: planChangedSchema,
    Scenario: scenarioSchema,
    Terminal: terminalSchema,
    Weights: weightsSchema,
    Assignment: assignmentSchema,
    Cost: costSchema,
    Change: changeSchema,
    EventRef: eventRefSchema,
  };
  const paths: Record<string, Record<string, ReturnType<typeof operationOf>>> = {};
  for (const route of HTTP_ROUTES) (paths[route.path] ??= {})[route.method] = operationOf(route);
  const schemas: Record<string, object> = {
    Event: { oneOf: Object.keys(events).map(schemaRef) },
    ...jsonSchemasOf({ ...events, ...named }, 'draft-2020-12'),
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
