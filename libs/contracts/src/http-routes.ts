import { OUTCOMES } from './events-in.js';
import { schemaRef } from './json-schemas.js';
import { LIMITS } from './limits.js';

export interface Route {
  method: 'get' | 'post';
  path: string;
  operationId: string;
  summary: string;
  /** Query parameters, each with its JSON Schema. */
  query?: Record<string, { description: string; [keyword: string]: unknown }>;
  /** JSON Schemas by media type. */
  takes?: Record<string, object>;
  gives: Record<string, object>;
  /** Needs no token. */
  open?: boolean;
}

const json = (schema: string | object) => ({
  'application/json': typeof schema === 'string' ? schemaRef(schema) : schema,
});
const objectOf = (properties: Record<string, object>, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
const listOf = (items: object) => ({ type: 'array', items });
const pageOf = (name: string) =>
  json(objectOf({ items: listOf(schemaRef(name)), next: { type: ['string', 'null'] } }));
const flag = (description: string) => ({ type: 'boolean', default: false, description });
const time = (description: string) => ({ type: 'string', format: 'date-time', description });
const FILE = { type: 'string', format: 'binary' };

const PAGING = {
  limit: { type: 'integer', minimum: 1, description: 'The most items to give' },
  cursor: { type: 'string', description: 'The `next` of the page before' },
};
const ORDERED = {
  ...PAGING,
  order: { enum: ['asc', 'desc'], default: 'asc', description: 'Oldest or latest first' },
};
const EVENTS = { ...listOf(schemaRef('Event')), maxItems: LIMITS.batchEvents };
const PORT_CALL = { type: 'object', description: 'A DCSA Port Call 2.0.0 body' };

const route = (
  method: Route['method'],
  path: string,
  operationId: string,
  summary: string,
  rest: Pick<Route, 'query' | 'takes' | 'gives' | 'open'>,
) => ({
  method,
  path: path.replace('~', '/api/v1/terminals/{terminal}'),
  operationId,
  summary,
  ...rest,
});

export const HTTP_ROUTES: Route[] = [
  route('get', '/api/v1/terminals', 'listTerminals', 'The terminals', {
    query: PAGING,
    gives: pageOf('TerminalStatus'),
  }),
  route(
    'get',
    '~',
    'getTerminal',
    'A terminal; it has caught up when plannedThrough equals lastEvent',
    { gives: json('TerminalStatus') },
  ),
  route(
    'post',
    '~/events',
    'sendEvents',
    'Store one event, or a list that is taken whole or not at all',
    {
      takes: json({ oneOf: [schemaRef('Event'), EVENTS] }),
      gives: json('Receipt'),
    },
  ),
  route('get', '~/events', 'listEvents', 'The event log', {
    query: {
      ...ORDERED,
      outcome: { enum: OUTCOMES, description: 'Only events with this outcome' },
    },
    gives: pageOf('StoredEvent'),
  }),
  route('get', '~/plan', 'getPlan', 'The current plan', {
    query: { at: time('Gives the plan that was in force then') },
    gives: json('PlanVersion'),
  }),
  route('get', '~/scenario', 'getScenario', 'The scenario of the facts as they stand', {
    gives: json('Scenario'),
  }),
  route('get', '~/plans', 'listVersions', 'The versions', {
    query: ORDERED,
    gives: pageOf('VersionSummary'),
  }),
  route('get', '~/plans/{version}', 'getVersion', 'One version', { gives: json('PlanVersion') }),
  route('get', '~/plans/{version}/scenario', 'getVersionScenario', "A version's exact input", {
    gives: json('Scenario'),
  }),
  route('get', '~/plans/{version}/diff', 'getDiff', 'The changes between two versions', {
    query: {
      from: {
        type: 'integer',
        minimum: 0,
        description: 'By default the version before; 0 is the empty plan',
      },
    },
    gives: json('Diff'),
  }),
  route('get', '~/calls/{call}/history', 'getCallHistory', 'Each event and change of one call', {
    query: ORDERED,
    gives: pageOf('CallHistoryEntry'),
  }),
  route(
    'get',
    '~/changes',
    'followChanges',
    'Server-sent plan.changed events, whose id is the version; resume with Last-Event-ID',
    {
      gives: { 'text/event-stream': { type: 'string' } },
    },
  ),
  route('post', '~/what-if', 'whatIf', 'The plan that events would cause; nothing is stored', {
    takes: json(objectOf({ events: EVENTS })),
    gives: json('WhatIf'),
  }),
  route(
    'post',
    '~/alternatives',
    'findAlternatives',
    'Plans that trade cost against calls changed and the last departure',
    {
      takes: json(
        objectOf(
          {
            count: { type: 'integer', minimum: 1, maximum: 20 },
            timeLimitSeconds: { type: 'number', maximum: 30 },
          },
          [],
        ),
      ),
      gives: json('Alternatives'),
    },
  ),
  route(
    'post',
    '~/imports',
    'importSchedule',
    'Import a line-up: CSV, TSV, XLSX or a DCSA OVS schedule',
    {
      query: {
        dryRun: flag('Only show how it is read and what it would change'),
        skipBadRows: flag('Import the good rows of a file that has bad ones'),
        cancelMissing: flag('Cancel the calls that an earlier import had and this one lacks'),
        asOf: time('When the line-up was issued'),
        source: { type: 'string', description: 'A name for the feed' },
      },
      takes: {
        'multipart/form-data': objectOf(
          { file: FILE, vessels: FILE, mapping: FILE, terminal: FILE, options: { type: 'string' } },
          ['file'],
        ),
      },
      gives: json({
        type: 'object',
        description: 'The columns as read, the calls, the problems and the events',
      }),
    },
  ),
  route('get', '~/exports/{file}', 'exportFile', 'Download the plan, the chart or the history', {
    query: { version: { type: 'integer', minimum: 1, description: 'By default the current one' } },
    gives: {
      'text/csv': FILE,
      'image/svg+xml': FILE,
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': FILE,
    },
  }),
  route('post', '~/dcsa/events', 'sendPortCallEvents', "Take a carrier's Port Call events", {
    takes: json(PORT_CALL),
    gives: json(PORT_CALL),
  }),
  route(
    'get',
    '~/dcsa/events',
    'listPortCallEvents',
    'The berth times that the terminal requests',
    {
      query: PAGING,
      gives: json(PORT_CALL),
    },
  ),
  route('get', '/api/v1/access', 'getAccess', 'What the token may do', { gives: json('Access') }),
  route('get', '/healthz', 'getHealth', 'The process is alive', {
    gives: json({ type: 'object' }),
    open: true,
  }),
  route('get', '/readyz', 'getReadiness', 'Postgres and NATS are ready', {
    gives: json({ type: 'object' }),
    open: true,
  }),
  route('get', '/metrics', 'getMetrics', 'Prometheus metrics', {
    gives: { 'text/plain': { type: 'string' } },
  }),
];
