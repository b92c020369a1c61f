import { CloudEvent, emitterFor, HTTP, httpTransport, Mode } from 'cloudevents';
import { headers } from 'nats';
import { expect, test } from 'vitest';
import { delayed, hour, setUp, startOf } from '../daemon/testing/events.js';
import { useDaemon } from '../testing/daemon.js';
import { metric } from '../testing/probes.js';
import { until } from '../testing/until.js';
import { busOn } from './testing/starting.js';

const daemon = useDaemon();

const attributes = { id: 'eta 100%', source: '/ais', type: 'vessel.delayed', time: hour(1) };
const data = { call: 'A', eta: hour(20) };
const asJson = new CloudEvent({ ...attributes, data });
const asBytes = new CloudEvent({ ...attributes, data: Buffer.from(JSON.stringify(data)) });

const overHttp = (mode) => (terminal, event) => {
  const url = `${daemon.url}/api/v1/terminals/${terminal}/events`;
  return emitterFor(httpTransport(url), { mode })(event);
};

async function publish(terminal, message) {
  const header = headers();
  for (const [name, value] of Object.entries(message.headers)) header.set(name, value);
  const jetstream = (await busOn(daemon.servers)).connection.jetstream();
  await jetstream.publish(`fairlead.in.${terminal}`, message.body, { headers: header });
}

const overNats = (mode) => (terminal, event) => publish(terminal, HTTP[mode](event));

test.each([
  ['http-binary', overHttp(Mode.BINARY), asJson],
  ['http-structured', overHttp(Mode.STRUCTURED), asJson],
  ['http-base64', overHttp(Mode.STRUCTURED), asBytes],
  ['nats-binary', overNats(Mode.BINARY), asJson],
  ['nats-base64', overNats(Mode.STRUCTURED), asBytes],
])("the SDK's event is taken as %s", async (terminal, send, event) => {
  await setUp(daemon, terminal);
  await send(terminal, event);
  await until(async () => (await daemon.get(`/${terminal}`)).lastEvent === 4, 'the event', 30_000);
  await daemon.caughtUp(terminal, 4);
  expect((await daemon.list(`/${terminal}/events`))[3]).toMatchObject({ ...attributes, data });
  expect(startOf(await daemon.get(`/${terminal}/plan`), 'A')).toBe(hour(20));
});

test('headers are percent-decoded in any case, and a bad event keeps its id', async () => {
  const header = { 'CE-ID': '%ED%95%9C%201', 'Ce-Type': 'vessel.delayed' };
  await publish('encoded', { headers: header, body: '{"call":"A"}' });
  await daemon.caughtUp('encoded');
  expect(await daemon.list('/encoded/events')).toMatchObject([
    { id: '한 1', outcome: 'rejected', reason: expect.stringContaining('eta') },
  ]);
});

test('data_base64 that holds no JSON is refused by name', async () => {
  const { status, body } = await daemon.request('/bad/events', [
    { ...attributes, data_base64: '/w==' },
  ]);
  expect([status, body.errors[0].path]).toEqual([400, '[0].data_base64']);
});

test('the SDK reads a published message by its content type', async () => {
  const { manager } = await busOn(daemon.servers);
  await setUp(daemon, 'out');
  const last_by_subj = 'fairlead.out.out.plan.changed';
  const message = await until(() => manager.streams.getMessage('FAIRLEAD_OUT', { last_by_subj }));
  const contentType = { 'content-type': message.header.get('Content-Type') };
  const event = HTTP.toEvent({ headers: contentType, body: message.string() });
  expect(event).toMatchObject({ type: 'plan.changed', data: { version: 1 } });
  expect(event.validate()).toBe(true);
});

test('a NATS sender is told of an id that comes again with other content', async () => {
  const bus = await busOn(daemon.servers);
  await setUp(daemon, 'reused');
  for (const eta of [20, 20, 30]) await bus.store('reused', delayed('A', eta, { id: 'same' }));
  expect(await bus.heard('reused', 'event.rejected')).toMatchObject([
    { data: { event: { id: 'same', data: { eta: hour(30) } } } },
  ]);
  await bus.drained();
  expect(await metric(daemon, 'fairlead_event_conflicts_total')).toBe(1);
  expect(await daemon.get('/reused')).toMatchObject({ lastEvent: 4 });
});
