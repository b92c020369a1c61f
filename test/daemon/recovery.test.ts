import { AckPolicy, nanos } from 'nats';
import pg from 'pg';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { LIMITS } from '#contracts';
import { isOutage, openStore } from '#store';
import { startTestDaemon } from '../testing/daemon.js';
import { readiness } from '../testing/probes.js';
import { readStream } from '../testing/read-stream.js';
import { query, useServers } from '../testing/servers.js';
import { startProxy } from '../testing/tcp-proxy.js';
import { until } from '../testing/until.js';
import { follow, joinBus } from './testing/bus.js';
import {
  announced,
  configured,
  delayed,
  hour,
  planAfter,
  setUp,
  startOf,
} from './testing/events.js';
import { ScriptedPool } from './testing/scripted-pool.js';

const servers = useServers({ postgresParameters: { timezone: 'Pacific/Kiritimati' } });
const opened = [];
let bus;

async function start(settings = {}, parts = {}) {
  const daemon = await startTestDaemon(servers, settings, parts);
  opened.push(daemon);
  return daemon;
}

/** A transaction of the test's own, which holds what it locks until `commit`. */
async function begin(sql) {
  const client = new pg.Client(servers.databaseUrl);
  await client.connect();
  await client.query(`begin; ${sql}`);
  opened.push({ close: () => client.end() });
  return { commit: () => client.query('commit') };
}

const keptVersions = async (terminal) =>
  (await readStream(bus.connection, 'FAIRLEAD_OUT', `fairlead.out.${terminal}.plan.changed`)).map(
    ({ data }) => data.version,
  );

beforeAll(async () => {
  await (await start()).close();
  bus = await joinBus(servers);
  return () => bus.close();
});

afterEach(async () => {
  for (const each of opened.splice(0).reverse()) await each.close();
  vi.unstubAllEnvs();
});

test('events published while the daemon is down are planned after it starts', async () => {
  for (const each of [configured('down'), announced('A', 6), delayed('A', 20)])
    await bus.store('down', each);
  const daemon = await start();
  await daemon.caughtUp('down', 3);
  expect(startOf(await daemon.get('/down/plan'), 'A')).toBe(hour(20));
});

test('what a dead reader took and never acknowledged is stored first, and once', async () => {
  const settings = { ackWaitMs: 1000 };
  const first = await start(settings);
  await setUp(first, 'unacked');
  await first.close();
  for (const each of [delayed('A', 20), 'poison']) await bus.store('unacked', each);
  const consumer = await bus.connection.jetstream().consumers.get('FAIRLEAD_IN', 'fairlead');
  for await (const taken of await consumer.fetch({ max_messages: 2 }))
    expect(taken.subject).toBe('fairlead.in.unacked');
  await bus.store('unacked', delayed('A', 30));

  const daemon = await start(settings);
  await bus.drained();
  expect((await daemon.caughtUp('unacked', 6)).lastEvent).toBe(6);
  expect(startOf(await daemon.get('/unacked/plan'), 'A')).toBe(hour(30));
});

test('a backlog behind a slow database outlives ack_wait, and each event takes effect once, in order', async () => {
  const daemon = await start({ ackWaitMs: 100 });
  await setUp(daemon, 'slow');
  const slowness = await begin(`select from terminals where id = 'slow' for update`);
  const backlog = Array.from({ length: 1500 }, (_, index) => delayed('A', 20 + (index % 7)));
  for (const each of backlog) bus.publish('slow', each);
  await until(
    async () =>
      (
        await servers.query(
          `select from pg_stat_activity where wait_event_type = 'Lock' and now() - query_start > '0.5 s'`,
        )
      ).length,
  );
  await slowness.commit();

  await bus.drained();
  expect((await daemon.list('/slow/events')).slice(3).map(({ id }) => id)).toEqual(
    backlog.map(({ id }) => id),
  );
});

test('large requests do not pile up behind a slow database', async () => {
  const daemon = await start();
  await setUp(daemon, 'piled');
  const slowness = await begin(`select from terminals where id = 'piled' for update`);
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '[]'.padEnd(LIMITS.batchBytes),
  };
  const post = async () =>
    (await fetch(`${daemon.url}/api/v1/terminals/piled/events`, request)).status;
  const answers = Array.from({ length: 5 }, post);
  expect(await Promise.race(answers)).toBe(429);
  await slowness.commit();
  expect((await Promise.all(answers)).sort()).toEqual([200, 200, 200, 200, 429]);
  expect(await post()).toBe(200);
});

test('a connection that falls silent is broken off, and is not used again', async () => {
  const proxy = await startProxy(servers.databaseUrl);
  const store = await openStore(proxy.url, { silenceMs: 2000 });
  opened.push(proxy, store);
  proxy.freezeAtCommit('vanishing', { letItCommit: false });
  await expect(
    store.transaction((manager) => manager.query(`select 'vanishing'`)),
  ).rejects.toSatisfy(isOutage);
  expect(await store.manager.query('select 1 as one')).toEqual([{ one: 1 }]);
});

test('a database outage uses up no redeliveries, and shows in readiness', async () => {
  const daemon = await start({ ackWaitMs: 100 });
  await setUp(daemon, 'outage');
  await servers.postgres.stop('SIGQUIT');
  try {
    await bus.store('outage', delayed('A', 20));
    await readiness(daemon, 503);
    expect((await fetch(`${daemon.url}/healthz`)).status).toBe(200);
    expect((await daemon.request('/outage/events', delayed('A', 25))).status).toBe(503);
  } finally {
    await servers.postgres.start();
  }
  await readiness(daemon, 200);
  expect(await daemon.caughtUp('outage', 4)).toMatchObject({
    lastEvent: 4,
    rejectedEvents: 0,
    version: 2,
  });
});

test.each([
  ['gives up early', { max_deliver: 2, ack_wait: nanos(60_000) }],
  ['sees one terminal only', { filter_subject: 'fairlead.in.other' }],
])('a consumer that %s is replaced', async (_, settings) => {
  await bus.manager.consumers.delete('FAIRLEAD_IN', 'fairlead');
  await bus.manager.consumers.add('FAIRLEAD_IN', {
    durable_name: 'fairlead',
    ack_policy: AckPolicy.Explicit,
    ack_wait: nanos(5000),
    max_ack_pending: 10_000,
    ...settings,
  });
  const terminal = Object.keys(settings)[0];
  await bus.store(terminal, configured(terminal));
  await (await start()).caughtUp(terminal);
  const { config } = await bus.manager.consumers.info('FAIRLEAD_IN', 'fairlead');
  expect([config.max_deliver, config.ack_wait, config.filter_subject]).toEqual([
    -1,
    nanos(5000),
    undefined,
  ]);
});

test('plans made while NATS is away go out in order when it is back, and intake resumes', async () => {
  const daemon = await start();
  await setUp(daemon, 'away');
  await servers.nats.stop();
  try {
    await readiness(daemon, 503);
    for (const eta of [20, 30]) await planAfter(daemon, 'away', delayed('A', eta));
  } finally {
    await servers.nats.start();
  }
  const last = delayed('A', 40);
  await until(() => bus.store('away', last));
  await until(async () => (await keptVersions('away')).includes(4));
  expect(await keptVersions('away')).toEqual([1, 2, 3, 4]);
});

test('streams that are lost are made again, though a subscriber hides the loss', async () => {
  const daemon = await start();
  await setUp(daemon, 'lost');
  await until(async () => (await keptVersions('lost')).length);
  for (const stream of ['FAIRLEAD_IN', 'FAIRLEAD_OUT']) await bus.manager.streams.delete(stream);
  const update = delayed('A', 20);
  await until(() => bus.store('lost', update));
  await until(async () => (await keptVersions('lost')).includes(2));
  expect(await daemon.get('/lost')).toMatchObject({ lastEvent: 4, version: 2 });
});

test('two replicas that start on an empty database migrate it once', async () => {
  const databaseUrl = await servers.createDatabase();
  const [one, two] = await Promise.all([start({ databaseUrl }), start({ databaseUrl })]);
  expect(
    await query(databaseUrl, 'select name from migrations group by name having count(*) > 1'),
  ).toEqual([]);
  await setUp(one, 'twins');
  const stream = await follow(two.url, 'twins');
  await planAfter(one, 'twins', delayed('A', 20));
  expect(await until(() => stream.frames[0])).toMatchObject({ id: 2 });
});

test('a database from a newer release is refused', async () => {
  const databaseUrl = await servers.createDatabase();
  await (await start({ databaseUrl })).close();
  await query(
    databaseUrl,
    `insert into migrations (timestamp, name) values (9999999999999, 'Future9999999999999')`,
  );
  await expect(start({ databaseUrl })).rejects.toThrow(/newer release.*Future/);
});

test('Node and Postgres in different time zones store the same instants', async () => {
  vi.stubEnv('TZ', 'America/St_Johns');
  const daemon = await start();
  await setUp(daemon, 'zones');
  await planAfter(daemon, 'zones', delayed('A', 20, { time: '2025-01-06T10:15:00.250+09:00' }));
  const instant = '2025-01-06T01:15:00.250Z';
  expect((await daemon.list('/zones/events'))[3].time).toBe(instant);
  expect(await daemon.get(`/zones/plan?at=${instant}`)).toMatchObject({ version: 2, now: instant });
  const [{ ms }] = await servers.query(
    `select extract(epoch from time) * 1000 as ms from events where terminal = 'zones' and sequence = 4`,
  );
  expect(Number(ms)).toBe(Date.parse(instant));
});

test("a solve whose lock's connection dropped cannot write over a newer plan", async () => {
  const pool = new ScriptedPool();
  const stale = await start({}, { pool });
  await setUp(stale, 'fenced');
  const solve = pool.hold('fenced');
  await stale.send('fenced', delayed('A', 20));
  await solve.begun();
  await servers.query(
    `select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'fairlead locks'`,
  );

  const other = await start();
  const newer = await planAfter(other, 'fenced', delayed('A', 30));
  solve.release();
  await stale.close();
  expect(startOf(newer, 'A')).toBe(hour(30));
  expect(await other.get('/fenced/plan')).toEqual(newer);
  expect(await other.get('/fenced')).toMatchObject({ plannedThrough: 5, version: newer.version });
});

test('an outbox row that commits after a later one is published all the same', async () => {
  const daemon = await start();
  const early = await begin(
    `insert into outbox (terminal, subject, id, body) values ('early', 'fairlead.out.early.plan.changed', 'x', '{"id":"x"}')`,
  );
  await setUp(daemon, 'overtaking');
  await bus.heard('overtaking', 'plan.changed');
  await early.commit();
  expect(await bus.heard('early', 'plan.changed')).toEqual([{ id: 'x' }]);
});

test('writers to several terminals at once leave no gap, and all are planned', async () => {
  const [one, two] = [await start(), await start()];
  const terminals = ['t1', 't2', 't3'];
  await Promise.all(
    terminals.map((terminal, index) =>
      [one, two][index % 2].send(terminal, [configured(terminal), announced('A', 6)]),
    ),
  );
  await Promise.all(
    terminals.flatMap((terminal) =>
      Array.from({ length: 10 }, (_, index) =>
        [one, two][index % 2].send(terminal, delayed('A', 20 + index)),
      ),
    ),
  );
  for (const terminal of terminals) {
    await one.caughtUp(terminal, 12);
    const events = await two.list(`/${terminal}/events`);
    expect(events.map(({ sequence }) => sequence)).toEqual(
      Array.from({ length: 12 }, (_, index) => index + 1),
    );
    expect(startOf(await two.get(`/${terminal}/plan`), 'A')).toBe(events.at(-1).data.eta);
  }
});

test('a daemon that stops commits and publishes the solve in hand, and ends its streams', async () => {
  const pool = new ScriptedPool();
  const daemon = await start({}, { pool });
  await setUp(daemon, 'leaving');
  const stream = await follow(daemon.url, 'leaving');
  const solve = pool.hold('leaving', { untilCut: true });
  await daemon.send('leaving', delayed('A', 20));
  await solve.begun();
  await daemon.close();
  await stream.ended;
  expect(await keptVersions('leaving')).toEqual([1, 2]);
  await until(
    async () =>
      (await servers.query(`select from pg_stat_activity where application_name like 'fairlead%'`))
        .length === 0,
  );
});
