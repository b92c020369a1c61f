import 'reflect-metadata';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, EventPattern, Transport } from '@nestjs/microservices';
import fc from 'fast-check';
import { lastValueFrom } from 'rxjs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LIMITS, planChangedSchema } from '#contracts';
import { auditStore } from '#daemon';
import { openStore } from '#store';
import { useDaemon } from '../testing/daemon.js';
import { until } from '../testing/until.js';
import { joinBus } from './testing/bus.js';
import {
  announced,
  configured,
  delayed,
  event,
  hour,
  planAfter,
  setUp,
  startOf,
} from './testing/events.js';

const daemon = useDaemon();
let bus;
beforeAll(async () => void (bus = await joinBus(daemon.servers)));
afterAll(() => bus?.close());

const outcomesOf = async (terminal) =>
  (await daemon.list(`/${terminal}/events`)).map(({ outcome }) => outcome);

test('a bare client sends a delay, and hears the change with its cause', async () => {
  await setUp(daemon, 'bare');
  bus.publish('bare', delayed('A', 20, { id: 'late', source: 'agent' }));
  const [first, second] = await bus.heard('bare', 'plan.changed', 2);

  expect(first.data).toMatchObject({
    version: 1,
    previousVersion: null,
    changes: [{ kind: 'added' }, { kind: 'added' }],
  });
  expect(second).toMatchObject({ specversion: '1.0', type: 'plan.changed' });
  const cause = { sequence: 4, source: 'agent', id: 'late', type: 'vessel.delayed' };
  expect(planChangedSchema.parse(second.data)).toMatchObject({
    version: 2,
    previousVersion: 1,
    causes: [cause],
    changes: [
      {
        call: 'A',
        cause: { code: 'delayed', event: cause },
        before: { start: hour(6) },
        after: { start: hour(20) },
      },
    ],
    truncated: false,
  });
});

test("stock Nest clients send and hear, and a handler's reply is not taken for the stream's acknowledgement", async () => {
  const heard = [];
  @Controller()
  class Listener {
    @EventPattern('fairlead.out.nest.plan.changed')
    changed(data) {
      heard.push(data);
    }
  }
  @Module({ controllers: [Listener] })
  class ListenerModule {}
  const nats = { transport: Transport.NATS, options: { servers: [daemon.servers.natsUrl] } };
  const service = await NestFactory.createMicroservice(ListenerModule, { ...nats, logger: false });
  await service.listen();
  await service.unwrap().flush();
  const client = ClientProxyFactory.create(nats);
  try {
    await setUp(daemon, 'nest');
    await lastValueFrom(client.emit('fairlead.in.nest', delayed('A', 20, { id: 'emitted' })), {
      defaultValue: undefined,
    });
    const second = await until(() => heard.find(({ version }) => version === 2));
    expect(second.causes).toEqual([
      { sequence: 4, source: '/', id: 'emitted', type: 'vessel.delayed' },
    ]);
    const kept = () =>
      bus.manager.streams.getMessage('FAIRLEAD_OUT', {
        last_by_subj: 'fairlead.out.nest.plan.changed',
      });
    await until(async () => (await kept()).json().data.version === 2);
  } finally {
    await Promise.all([client.close(), service.close()]);
  }
});

test('a resend by any route changes nothing, and ETA A, B, A is three updates', async () => {
  await setUp(daemon, 'again');
  const first = delayed('A', 20);
  for (const update of [first, delayed('A', 30), delayed('A', 20)])
    await planAfter(daemon, 'again', update);
  await bus.store('again', first);
  await bus.drained();
  const receipt = await daemon.send('again', [
    { ...first, source: '/', data: { call: 'A', eta: hour(99) } },
  ]);

  expect(receipt).toMatchObject({ lastEvent: 6, items: [{ sequence: 4, repeat: true }] });
  expect(await daemon.get('/again')).toMatchObject({ version: 4, lastEvent: 6, plannedThrough: 6 });
  expect((await daemon.list('/again/events')).map(({ version }) => version)).toEqual([
    1, 1, 1, 2, 3, 4,
  ]);
});

test('a late event is superseded, and is considered without a new version', async () => {
  await setUp(daemon, 'late');
  await planAfter(daemon, 'late', delayed('A', 20, { time: hour(2) }));
  const plan = await planAfter(daemon, 'late', delayed('A', 30, { time: hour(1) }));
  expect([plan.version, startOf(plan, 'A')]).toEqual([2, hour(20)]);
  expect(await daemon.list('/late/events?outcome=superseded')).toMatchObject([
    { sequence: 5, version: 2 },
  ]);
});

test('events wait, visibly, for their terminal and their call, and then count among the causes', async () => {
  await daemon.send('held', delayed('A', 20, { time: hour(1) }));
  expect(await daemon.caughtUp('held')).toMatchObject({
    configured: false,
    version: 0,
    heldEvents: 1,
  });
  expect((await daemon.request('/held/plan')).status).toBe(404);

  await daemon.send('held', configured('held'));
  await daemon.caughtUp('held', 2);
  expect(await daemon.list('/held/events?outcome=held')).toMatchObject([
    { sequence: 1, reason: expect.stringContaining('"A"') },
  ]);

  const plan = await planAfter(daemon, 'held', { ...announced('A', 6), time: hour(0) });
  expect(startOf(plan, 'A')).toBe(hour(20));
  expect(plan.causes.map(({ sequence }) => sequence)).toEqual([1, 3]);
  expect(await outcomesOf('held')).toEqual(['applied', 'applied', 'applied']);
  expect((await daemon.get('/held')).heldEvents).toBe(0);
});

test('a retraction brings back the report before, and the log keeps both', async () => {
  await setUp(daemon, 'undo');
  await planAfter(daemon, 'undo', delayed('A', 20));
  await planAfter(daemon, 'undo', delayed('A', 30, { id: 'slip' }));
  expect(
    startOf(await planAfter(daemon, 'undo', event('event.retracted', { id: 'slip' })), 'A'),
  ).toBe(hour(20));
  expect((await outcomesOf('undo')).slice(3)).toEqual(['applied', 'retracted', 'applied']);
});

test('a berthing is stored with its planned place, and a departed call is no longer read by replans', async () => {
  const { positionM } = (await setUp(daemon, 'visit')).assignments.find(({ call }) => call === 'A');
  await planAfter(
    daemon,
    'visit',
    event('vessel.berthed', { call: 'A', at: hour(6) }, { time: hour(6) }),
  );
  const plan = await planAfter(
    daemon,
    'visit',
    event('vessel.departed', { call: 'A', at: hour(7) }, { time: hour(7) }),
  );

  expect((await daemon.list('/visit/events'))[3].data).toEqual({
    call: 'A',
    at: hour(6),
    quay: 'Q',
    positionM,
  });
  expect(plan.changes).toMatchObject([{ call: 'A', kind: 'removed', cause: { code: 'departed' } }]);
  const live = await daemon.servers.query(
    `select subject from facts where terminal = 'visit' and live order by subject`,
  );
  expect(live.map(({ subject }) => subject)).toEqual(['call "B"', 'terminal']);
});

test('each kind of poison is stored and announced, blocks nothing, and does not use up its id', async () => {
  await setUp(daemon, 'poison');
  const poison = [
    ['{"id": "x", ', /not JSON/],
    ['', /not JSON/],
    [Uint8Array.of(0x22, 0xff, 0x22), /not UTF-8/],
    ['null', /object/],
    [[delayed('A', 9)], /one event in each message/],
    [`{"id":"deep","data":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, /nested/],
    [delayed('A', 9, { padding: 'x'.repeat(LIMITS.eventBytes) }), /bytes/],
    [{ id: 'nul\0', type: 'no\0such\ud800', data: { '\0': '\0' } }, /^type/],
    [delayed('A', 9, { id: 'mended', time: '2025-01-06T01:00:00' }), /^time.*offset/],
    [delayed('A', 9, { time: hour(24 * 91) }), /^time.*90 days/],
    [event('crane.failed', { crane: 'K9' }), /^data.crane.*K9/],
    [configured('elsewhere'), /^data.id/],
  ];
  for (const [body] of poison) bus.publish('poison', body);
  bus.publish('poison', delayed('A', 20, { id: 'mended' }));

  expect(await daemon.caughtUp('poison', 4 + poison.length)).toMatchObject({
    rejectedEvents: poison.length,
    version: 2,
    now: hour(0),
  });
  const reasons = poison.map(([, reason]) => expect.stringMatching(reason));
  expect(
    (await daemon.list('/poison/events?outcome=rejected')).map(({ reason }) => reason),
  ).toEqual(reasons);
  const announcements = (await bus.heard('poison', 'event.rejected', poison.length)).map(
    ({ data }) => data,
  );
  expect(announcements.map(({ reason }) => reason)).toEqual(reasons);
  expect(announcements.at(-1)).toMatchObject({ terminal: 'poison', event: poison.at(-1)[0] });
  expect(startOf(await daemon.get('/poison/plan'), 'A')).toBe(hour(20));
});

test('an event that the database refuses is parked, and its neighbours are stored', async () => {
  await setUp(daemon, 'parked');
  await daemon.servers.query(
    `alter table events add constraint fussy check (id <> 'cursed' or outcome = 'rejected') not valid`,
  );
  for (const id of ['before', 'cursed', 'after']) bus.publish('parked', delayed('A', 20, { id }));
  await daemon.caughtUp('parked', 6);
  expect((await outcomesOf('parked')).slice(3)).toEqual(['applied', 'rejected', 'applied']);
});

test('a message whose subject names no terminal is kept too', async () => {
  bus.publish('no$uch', delayed('A', 9));
  const [{ data }] = await bus.heard('_unaddressed', 'event.rejected');
  expect(data.reason).toContain('"no$uch"');
});

test('a posted batch is taken whole or not at all, and the answer names the field', async () => {
  await setUp(daemon, 'batch');
  const faultOf = async (bad) =>
    (await daemon.request('/batch/events', [delayed('A', 20), bad])).body;
  expect(await faultOf(event('vessel.delayed', { call: 'A', eta: 'soon' }))).toMatchObject({
    status: 400,
    errors: [{ path: '[1].data.eta' }],
  });
  expect(await faultOf(event('crane.failed', { crane: 'K9' }))).toMatchObject({
    status: 400,
    errors: [{ path: '[1].data.crane' }],
  });
  expect((await daemon.get('/batch')).lastEvent).toBe(3);

  expect((await daemon.request('/never/events', configured('other'))).status).toBe(400);
  expect((await daemon.request('/never')).status).toBe(404);
});

test.each([
  ['not JSON', '{', 'application/json', 400],
  ['not UTF-8', Uint8Array.of(0x22, 0xff, 0x22), 'application/json', 400],
  ['a form', 'id=1', 'application/x-www-form-urlencoded', 415],
  [
    'too many events',
    JSON.stringify(Array(LIMITS.batchEvents + 1).fill(0)),
    'application/json',
    400,
  ],
  ['too many bytes', ' '.repeat(LIMITS.batchBytes + 1), 'application/cloudevents-batch+json', 413],
])('a body that is %s gets problem details', async (_, body, type, status) => {
  const response = await fetch(`${daemon.url}/api/v1/terminals/batch/events`, {
    method: 'POST',
    body,
    headers: { 'content-type': type },
  });
  expect(response.headers.get('content-type')).toContain('application/problem+json');
  expect([response.status, (await response.json()).status]).toEqual([status, status]);
});

test('past the limit on held events, one more is refused and the one that they wait for is not', async () => {
  await setUp(daemon, 'full');
  await daemon.send('full', delayed('C', 9));
  const pretendHeld = (count) =>
    daemon.servers.query(`update terminals set held_events = held_events + $1 where id = 'full'`, [
      count,
    ]);
  await pretendHeld(LIMITS.heldEvents);
  expect((await daemon.request('/full/events', delayed('C', 10))).body.detail).toContain(
    'held already',
  );
  await pretendHeld(-LIMITS.heldEvents);
  expect(startOf(await planAfter(daemon, 'full', announced('C', 30)), 'C')).toBe(hour(30));
});

test.each(['__proto__', 'a\0b', "'; drop table events; --", '<b>"\\u0041/é', '\ud83d'])(
  'the id %j stays as it is',
  async (id) => {
    const terminal = `odd-${Buffer.from(id).toString('hex')}`;
    const plan = await planAfter(daemon, terminal, [
      configured(terminal),
      { ...announced(id, 6), id, source: id },
    ]);
    expect(plan.causes[1]).toMatchObject({ id, source: id });
    expect(startOf(plan, id)).toBe(hour(6));
    if (id.isWellFormed())
      expect(
        await daemon.list(`/${terminal}/calls/${encodeURIComponent(id)}/history`),
      ).toHaveLength(2);
  },
);

test('any shuffle of events with distinct times, in any batches, gives the same facts', async () => {
  const story = [
    announced('A', 6),
    announced('B', 8, { work: { moves: 200, maxCranes: 2 } }),
    delayed('A', 12),
    delayed('A', 14, { id: 'slip' }),
    event('event.retracted', { id: 'slip' }),
    event('crane.failed', { crane: 'K1' }),
    event('crane.restored', { crane: 'K1' }),
    event('crane.failed', { crane: 'K2', until: hour(30) }),
    event('quay.closed', { id: 'works', quay: 'Q', toM: 100 }),
    event('call.pinned', { call: 'B', positionM: 200, quay: 'Q' }),
    announced('C', 40),
    event('call.cancelled', { call: 'C' }),
  ].map((each, index) => ({ ...each, time: hour((index + 1) / 60) }));
  const orders = [
    [story.length, ...story.keys()],
    ...fc.sample(
      fc.shuffledSubarray([...Array(story.length + 1).keys()], { minLength: story.length + 1 }),
      { seed: 7, numRuns: 5 },
    ),
  ];
  const facts = [];
  for (const [run, order] of orders.entries()) {
    const terminal = `shuffle-${run}`;
    const events = order.map((index) => story[index] ?? configured(terminal));
    while (events.length > 0) await daemon.send(terminal, events.splice(0, run + 1));
    const { now, calls, outages, closures } = await daemon.get(`/${terminal}/scenario`);
    facts.push({ now, calls, outages, closures });
  }
  expect(facts[0]).toMatchObject({
    calls: [{ id: 'B' }, { id: 'A', eta: hour(12) }],
    outages: expect.arrayContaining([expect.objectContaining({ crane: 'K2' })]),
  });
  for (const each of facts) expect(each).toEqual(facts[0]);
});

test('after all of the above, the audit finds nothing wrong', async () => {
  const store = await openStore(daemon.servers.databaseUrl);
  const { terminals } = await auditStore(store).finally(() => store.close());
  expect(terminals.length).toBeGreaterThan(0);
  expect(terminals.filter(({ fault }) => fault)).toEqual([]);
});
