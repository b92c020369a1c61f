import { z } from 'zod';
import { costSchema, weightsSchema } from './costs.js';
import { EVENT_TYPES } from './events-in.js';
import {
  changeSchema,
  eventRefSchema,
  eventRejectedSchema,
  planApprovedSchema,
  planChangedSchema,
} from './events-out.js';
import {
  EVENT_SUMMARIES,
  inboundSchemas,
  jsonSchemasOf,
  nameOfType,
  schemaRef,
} from './json-schemas.js';
import { assignmentSchema } from './plan.js';
import { type PublishedType, STREAMS, subjects } from './subjects.js';
import { tideSchema } from './terminal.js';
import { idSchema, timeSchema } from './values.js';

const PUBLISHED = {
  'plan.changed': {
    data: planChangedSchema,
    summary: 'A new version of the plan, with what changed and why',
  },
  'plan.approved': {
    data: planApprovedSchema,
    summary: 'A planner stands behind a version; with what changed since the last such one',
  },
  'event.rejected': {
    data: eventRejectedSchema,
    summary: 'An event was not valid; it is kept in the log with the reason',
  },
};
const PUBLISHED_TYPES = Object.keys(PUBLISHED) as PublishedType[];

const PORT_CALL_MESSAGE = {
  name: 'PortCall',
  summary: 'Events of DCSA Port Call 2.0.0',
  payload: {
    type: 'object',
    properties: { events: { type: 'array', items: { type: 'object' } } },
    required: ['events'],
  },
};
const CLOUD_EVENT_JSON = 'application/cloudevents+json';

/** A type that is both taken and published needs two names. */
const publishedName = (type: PublishedType) =>
  nameOfType(type === 'plan.approved' ? `${type}.out` : type);

const cloudEventOf = (type: PublishedType) =>
  z.object({
    specversion: z.literal('1.0'),
    id: z.string().describe('A repeat keeps it'),
    source: z.string(),
    type: z.literal(type),
    time: timeSchema,
    data: PUBLISHED[type].data,
  });

function channelOf(address: string, types: string[], stream: string) {
  return {
    address,
    description: `Kept by the JetStream stream ${stream}`,
    parameters: { terminal: { description: "The terminal's id" } },
    messages: Object.fromEntries(
      types.map(nameOfType).map((name) => [name, { $ref: `#/components/messages/${name}` }]),
    ),
  };
}

const messageOf = (name: string, type: string, summary: string, contentType?: string) => [
  name,
  { name: type, summary, contentType, payload: schemaRef(name) },
];
const operationOf = (action: string, channel: string) => ({
  action,
  channel: { $ref: `#/channels/${channel}` },
});

/** What the daemon takes and publishes on NATS, as AsyncAPI 3.0. */
export function asyncApiDocument(): object {
  const shared = {
    Id: idSchema,
    Time: timeSchema,
    Weights: weightsSchema,
    Tide: tideSchema,
    Cost: costSchema,
    EventRef: eventRefSchema,
  };
  const outbound = Object.fromEntries(
    PUBLISHED_TYPES.map((type) => [publishedName(type), cloudEventOf(type)]),
  );
  const schemas = {
    ...inboundSchemas(),
    ...outbound,
    Assignment: assignmentSchema,
    Change: changeSchema,
    ...shared,
  };
  return {
    asyncapi: '3.0.0',
    info: {
      title: 'Fairlead',
      version: '1',
      description: 'Reports go in, and plan changes come out, as CloudEvents 1.0.',
    },
    defaultContentType: 'application/json',
    servers: { local: { host: '127.0.0.1:4222', protocol: 'nats' } },
    channels: {
      reports: channelOf(subjects.in('{terminal}'), EVENT_TYPES, STREAMS.in.name),
      plans: channelOf(
        subjects.out('{terminal}', 'plan.changed'),
        ['plan.changed'],
        STREAMS.out.name,
      ),
      approvals: channelOf(
        subjects.out('{terminal}', 'plan.approved'),
        [publishedName('plan.approved')],
        STREAMS.out.name,
      ),
      rejections: channelOf(
        subjects.out('{terminal}', 'event.rejected'),
        ['event.rejected'],
        STREAMS.out.name,
      ),
      portCalls: channelOf(subjects.dcsaIn('{terminal}'), ['PortCall'], STREAMS.dcsaIn.name),
      portCallReplies: channelOf(
        subjects.dcsaOut('{terminal}'),
        ['PortCall'],
        STREAMS.dcsaOut.name,
      ),
    },
    operations: {
      takeReports: operationOf('receive', 'reports'),
      publishPlans: operationOf('send', 'plans'),
      publishApprovals: operationOf('send', 'approvals'),
      publishRejections: operationOf('send', 'rejections'),
      takePortCalls: operationOf('receive', 'portCalls'),
      replyToPortCalls: operationOf('send', 'portCallReplies'),
    },
    components: {
      messages: Object.fromEntries([
        ...EVENT_TYPES.map((type) => messageOf(nameOfType(type), type, EVENT_SUMMARIES[type])),
        ...PUBLISHED_TYPES.map((type) =>
          messageOf(publishedName(type), type, PUBLISHED[type].summary, CLOUD_EVENT_JSON),
        ),
        ['PortCall', PORT_CALL_MESSAGE],
      ]),
      schemas: jsonSchemasOf(schemas, 'draft-07'),
    },
  };
}
