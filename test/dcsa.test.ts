import { connect } from 'nats';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { subjects } from '#contracts';
import {
  PORT_CALL_ID,
  portCallEvent,
  TERMINAL_CALL_ID,
} from '../libs/formats/src/testing/port-call-events.js';
import { useDaemon } from './testing/daemon.js';
import { readStream } from './testing/read-stream.js';
import { until } from './testing/until.js';

const daemon = useDaemon();
let nats;
beforeAll(async () => void (nats = await connect({ servers: daemon.servers.natsUrl })));
afterAll(() => nats.close());

const at = (hour) => `2027-01-04T${String(hour).padStart(2, '0')}:00:00Z`;
const post = (terminal, ...events) => daemon.request(`/${terminal}/dcsa/events`, { events });
const sent = async (terminal, query = '') =>
  (await daemon.get(`/${terminal}/dcsa/events?${query}`)).events;

/** One vessel fits, and another holds the quay until 10:00. */
async function configure(id, settings = {}) {
  const terminal = {
    id,
    clock: 'events',
    quays: [{ id: 'Q', lengthM: 300 }],
    replan: { timeLimitSeconds: 5, quietMs: 0 },
    ...settings,
  };
  await daemon.send(id, [
    { id: '1', type: 'terminal.configured', time: at(0), data: terminal },
    {
      id: '2',
      type: 'call.announced',
      data: { id: 'first', vessel: { lengthM: 300 }, eta: at(0), work: { hours: 10 } },
    },
    {
      id: '3',
      type: 'vessel.berthed',
      data: { call: 'first', at: at(0), quay: 'Q', positionM: 0 },
    },
  ]);
}

test('over HTTP, an estimate is answered with the time at which the berth is free', async () => {
  await configure('http');
  const estimate = portCallEvent('BERTH ARRI EST', at(4), { eventUpdatedDateTime: at(1) });
  expect((await post('http', estimate)).status).toBe(200);
  await daemon.caughtUp('http', 4);
  expect(await sent('http', 'classifierCode=REQ')).toMatchObject([
    {
      replyToEventID: estimate.eventID,
      terminalCall: { terminalCallID: TERMINAL_CALL_ID },
      timestamp: { serviceDateTime: at(10) },
    },
  ]);

  await post('http', estimate);
  expect((await daemon.get('/http')).lastEvent).toBe(4);
  await post('http', portCallEvent('BERTH ARRI PLN', at(10)));
  await daemon.caughtUp('http', 5);
  expect(await sent('http')).toHaveLength(2);

  await post('http', {
    ...estimate,
    eventUpdatedDateTime: at(2),
    timestamp: { classifierCode: 'EST', serviceDateTime: at(13) },
  });
  await daemon.caughtUp('http', 6);
  const page = await fetch(
    `${daemon.url}/api/v1/terminals/http/dcsa/events?limit=1&portCallServiceTypeCode=BERTH`,
  );
  expect(page.headers.get('api-version')).toBe('2.0.0');
  const rest = await sent(
    'http',
    `portCallServiceTypeCode=BERTH&cursor=${page.headers.get('next-page-cursor')}`,
  );
  expect(rest).toMatchObject([{ timestamp: { serviceDateTime: at(13) } }]);
  expect(await sent('http', 'eventTimestampMax=2000-01-01T00:00:00Z')).toEqual([]);

  await post('http', { portCall: { portCallID: PORT_CALL_ID, isOmitted: true } });
  await daemon.caughtUp('http', 7);
  expect((await daemon.get('/http/plan')).assignments.map(({ call }) => call)).toEqual(['first']);
});

test('a partly bad batch is answered 200 with feedback, and a wholly bad one 400', async () => {
  await configure('mixed');
  const bad = [
    portCallEvent('BERTH ARRI EST', 'tomorrow'),
    portCallEvent('MOVES', undefined, { eventUpdatedDateTime: '2030-01-01T00:00:00Z' }),
    {},
  ];
  const { status, body } = await post('mixed', ...bad, portCallEvent('BERTH ARRI EST', at(4)));
  expect(status).toBe(200);
  expect(
    body.feedbackElements
      .filter(({ severity }) => severity === 'ERROR')
      .map(({ propertyPath }) => propertyPath),
  ).toEqual([
    '$.events[0].timestamp.serviceDateTime',
    '$.events[1].eventUpdatedDateTime',
    '$.events[2].terminalCall.terminalCallID',
  ]);
  expect((await daemon.get('/mixed')).lastEvent).toBe(4);
  expect((await post('mixed', ...bad)).status).toBe(400);
  expect(await daemon.request('/mixed/dcsa/events', [])).toMatchObject({
    status: 400,
    body: { feedbackElements: [{ severity: 'ERROR' }] },
  });
});

test('an event joins the call that has its terminalCallReference', async () => {
  await configure('joined');
  await daemon.caughtUp('joined', 3);
  const terminalCall = { terminalCallID: TERMINAL_CALL_ID, terminalCallReference: 'first' };
  await post(
    'joined',
    portCallEvent('BERTH DEPA ACT', at(1), { terminalCall, eventUpdatedDateTime: at(1) }),
  );
  await daemon.caughtUp('joined', 4);
  expect((await daemon.get('/joined/plan')).assignments).toEqual([]);
});

test('over NATS, a bad message is rejected and the next is answered', async () => {
  await configure('bus');
  const replies = [];
  nats.subscribe(subjects.dcsaOut('bus'), {
    callback: (_, message) => replies.push(...message.json().events),
  });
  nats.publish(subjects.dcsaIn('bus'), 'not JSON');
  nats.publish(
    subjects.dcsaIn('bus'),
    JSON.stringify({ events: [portCallEvent('BERTH ARRI EST', at(4))] }),
  );
  await until(() => replies.length >= 2, 'the replies');
  expect(replies).toEqual(await sent('bus'));
  expect(replies[0].timestamp).toEqual({ classifierCode: 'REQ', serviceDateTime: at(10) });
  expect(await daemon.list('/bus/events?outcome=rejected')).toMatchObject([
    { reason: expect.stringContaining('not a Port Call message') },
  ]);
});

test.each([
  ['an answer', 200, 'headers', { body: '{"events":[]}' }],
  ['an unknown terminal', 404, 'nowhere', { method: 'GET' }],
  ['a body that is not JSON', 400, 'headers', { body: '{"events":' }],
  ['a body of another type', 415, 'headers', { body: 'events', type: 'text/plain' }],
])('%s has the headers and the body of the standard', async (_, status, terminal, sending) => {
  const { method = 'POST', body, type = 'application/json' } = sending;
  const parties = { 'Request-Sending-Party': 'Line-1', 'Request-Receiving-Party': 'Quay-2' };
  const response = await fetch(`${daemon.url}/api/v1/terminals/${terminal}/dcsa/events`, {
    method,
    body,
    headers: { 'content-type': type, ...parties },
  });
  expect(response.status).toBe(status);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'api-version': '2.0.0',
    'response-sending-party': 'Quay-2',
    'response-receiving-party': 'Line-1',
  });
  expect((await response.json()).feedbackElements).toEqual(
    status === 200 ? [] : [{ severity: 'ERROR', message: expect.stringMatching(/\w/) }],
  );
});

test('a reply that is made again after a restore has a new id, so JetStream keeps it', async () => {
  await configure('restored');
  const estimate = (hour, said) =>
    portCallEvent('BERTH ARRI EST', at(hour), { eventUpdatedDateTime: at(said) });
  const requested = async () =>
    (await readStream(nats, 'FAIRLEAD_DCSA_OUT', subjects.dcsaOut('restored')))
      .map(({ events: [{ timestamp }] }) => timestamp)
      .filter(({ classifierCode }) => classifierCode === 'REQ')
      .map(({ serviceDateTime }) => serviceDateTime);
  await post('restored', estimate(4, 1));
  await until(async () => (await requested()).length === 1);
  // As a backup from before that reply has it.
  await daemon.servers.query(
    `update dcsa_calls set state = (state::jsonb - 'told')::json where terminal = 'restored'`,
  );
  await post('restored', estimate(13, 2));
  await until(async () => (await requested()).length === 2);
  expect(await requested()).toEqual([at(10), at(13)]);
});

test('with dcsaReplies "approved", a carrier hears only times that a planner approved', async () => {
  await configure('strict', { dcsaReplies: 'approved' });
  const settle = async () => (await daemon.caughtUp('strict')).version;
  const estimate = async (hour, said) => {
    const report = portCallEvent('BERTH ARRI EST', at(hour), { eventUpdatedDateTime: at(said) });
    await post('strict', report);
    return settle();
  };
  const approve = async (version) => {
    await daemon.send('strict', { id: `ok-${version}`, type: 'plan.approved', data: { version } });
    await settle();
  };
  const requested = async () =>
    (await sent('strict', 'classifierCode=REQ')).map(({ timestamp }) => timestamp.serviceDateTime);

  const first = await estimate(4, 1);
  expect(await sent('strict')).toEqual([]);
  await approve(first);
  expect(await requested()).toEqual([at(10)]);

  // The approved time still holds, so this estimate is answered at once.
  await estimate(5, 2);
  expect(await requested()).toEqual([at(10), at(10)]);

  const outdated = await estimate(13, 3);
  const latest = await estimate(15, 4);
  await approve(outdated);
  expect(await requested()).toHaveLength(2);
  await approve(latest);
  expect(await requested()).toEqual([at(10), at(10), at(15)]);
});

test('a late estimate does not bring back a vessel that has sailed', async () => {
  await configure('sailed');
  await post('sailed', portCallEvent('BERTH ARRI EST', at(4)));
  const actuals = [
    portCallEvent('BERTH ARRI ACT', at(10)),
    portCallEvent('BERTH DEPA ACT', at(12)),
  ];
  const { body } = await post('sailed', ...actuals);
  expect(body.feedbackElements.filter(({ severity }) => severity === 'ERROR')).toEqual([]);
  const vessel = { lengthOverall: 222, vesselSizeUnit: 'MTR' };
  const late = { vessel, eventUpdatedDateTime: at(13) };
  await post('sailed', portCallEvent('BERTH ARRI EST', at(20), late));
  await daemon.caughtUp('sailed');
  const { assignments } = await daemon.get('/sailed/plan');
  expect(assignments.map(({ call }) => call)).not.toContain(TERMINAL_CALL_ID);
});
