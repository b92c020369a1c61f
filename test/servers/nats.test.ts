import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, credsAuthenticator, nkeys } from 'nats';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  ensureConsumer,
  ensureStream,
  OrderedReader,
  queueState,
  SequenceGapError,
} from '#jetstream';
import { announced, configured, delayed, event, setUp } from '../daemon/testing/events.js';
import { metric, readiness } from '../testing/probes.js';
import { makeTempFolder, removeFolder, startTestNats, useServers } from '../testing/servers.js';
import { until } from '../testing/until.js';
import { busOn, daemonOn } from './testing/starting.js';

describe('on three nodes', () => {
  const servers = useServers({ cluster: true });

  test('events are stored in the order in which JetStream acknowledged them', async () => {
    const daemon = await daemonOn(servers, { streamReplicas: 3 });
    const bus = await busOn(servers);
    const sent = [];
    const cranes = [];
    for (let pair = 0; pair < 20; pair++) {
      cranes.push({ id: `K${pair}` });
      const quays = [{ id: 'Q', lengthM: 400, cranes: [...cranes] }];
      sent.push(configured('north', { quays }), event('crane.failed', { crane: `K${pair}` }));
    }
    for (const each of sent) await bus.store('north', each);
    await bus.drained();
    const log = await daemon.list('/north/events');
    expect(log.map(({ id }) => id)).toEqual(sent.map(({ id }) => id));
    expect(log.filter(({ outcome }) => outcome === 'rejected')).toEqual([]);
  });

  test('a backlog is counted while the cluster is still making its consumer', async () => {
    const { manager, connection } = await busOn(servers);
    await ensureStream(manager, { name: 'NEW', subject: 'new', replicas: 3 });
    for (const body of ['first', 'second']) await connection.jetstream().publish('new', body);
    let isMade = false;
    const making = ensureConsumer(manager, 'NEW', 'reader', 60_000).finally(() => (isMade = true));
    const counts = new Set();
    while (!isMade) {
      // During the consumer's election, a request may go unanswered.
      const state = await queueState(manager, 'NEW', 'reader').catch(() => undefined);
      if (state) counts.add(state.waiting);
    }
    await making;
    counts.add((await until(() => queueState(manager, 'NEW', 'reader'))).waiting);
    expect([...counts]).toEqual([2]);
  });

  test('a delivery that went astray is a fault, and the next reader starts with it', async () => {
    const { manager, connection } = await busOn(servers);
    await ensureStream(manager, { name: 'GAP', subject: 'gap', replicas: 3 });
    await ensureConsumer(manager, 'GAP', 'reader', 60_000);
    const reader = await OrderedReader.open(manager, 'GAP', 'reader');
    const jetstream = connection.jetstream();
    for (const body of ['first', 'second']) await jetstream.publish('gap', body);
    await (await jetstream.consumers.get('GAP', 'reader')).next();

    const { signal } = new AbortController();
    expect(await reader.next(signal)).toEqual([]);
    await expect(reader.next(signal)).rejects.toThrow(SequenceGapError);
    const { value } = await (await OrderedReader.open(manager, 'GAP', 'reader')).abandoned().next();
    expect(Buffer.from(value[0].body).toString()).toBe('first');
  });
});

describe('on one node', () => {
  const servers = useServers();

  /** A NATS server of this configuration, and an empty database. */
  async function serversWith(config) {
    const folder = makeTempFolder();
    const nats = await startTestNats(folder, config);
    onTestFinished(() => nats.stop('SIGKILL').then(() => removeFolder(folder)));
    return { nats, folder, natsUrl: nats.url, databaseUrl: await servers.createDatabase() };
  }

  const account = (limits) => `
    accounts { port { users: [{ user: anyone, password: unused }], jetstream { ${limits} } } }
    no_auth_user: anyone`;

  test.each([
    ['max_ack_pending', 'jetstream { limits { max_ack_pending: 50 } }'],
    ['max_request_batch', 'jetstream { limits { max_request_batch: 100 } }'],
    ['max_bytes_required', account('max_bytes_required: true, max_file: 64MB')],
    [
      'max_bytes_required and a small store',
      `jetstream { max_file_store: 100MB } \n ${account('max_bytes_required: true')}`,
    ],
  ])("a backlog is stored within the server's %s", async (_, config) => {
    const limited = await serversWith(config);
    await (await daemonOn(limited)).close();
    const bus = await busOn(limited);
    const delays = Array.from({ length: 250 }, (_, index) => delayed('A', 7 + (index % 5)));
    const backlog = [configured('north'), announced('A', 6), ...delays];
    await Promise.all(backlog.map((each) => bus.store('north', each)));

    const daemon = await daemonOn(limited);
    await bus.heard('north', 'plan.changed');
    await daemon.caughtUp('north', backlog.length);
    const log = await daemon.list('/north/events');
    expect(log.map(({ id }) => id)).toEqual(backlog.map(({ id }) => id));
  });

  test('a full inbound stream refuses new events, and keeps those it acknowledged', async () => {
    const limited = await serversWith('');
    const bus = await busOn(limited);
    const stream = { name: 'FAIRLEAD_IN', subjects: ['fairlead.in.*'], retention: 'workqueue' };
    await bus.manager.streams.add({ ...stream, max_msgs: 1 });
    await (await daemonOn(limited)).close();
    await bus.store('north', configured('north'));
    await expect(bus.store('north', announced('A', 6))).rejects.toThrow();
  });

  test('a consumer that cannot be made is a stall, and its backlog is counted', async () => {
    const limited = await serversWith(account('max_consumers: 1'));
    const bus = await busOn(limited);
    await ensureStream(bus.manager, { name: 'FAIRLEAD_IN', subject: 'fairlead.in.*', replicas: 1 });
    await ensureConsumer(bus.manager, 'FAIRLEAD_IN', 'stranger', 1000);
    await bus.store('north', configured('north'));

    const daemon = await daemonOn(limited, { stallSeconds: 1, ackWaitMs: 500 });
    await until(async () => /intake.*consumers/.test((await readiness(daemon, 503)).detail));
    expect(await metric(daemon, 'fairlead_intake_lag_messages')).toBe(1);
    await bus.manager.consumers.delete('FAIRLEAD_IN', 'stranger');
    await daemon.caughtUp('north');
  });

  test('a renewed .creds file is read at the next connection', async () => {
    const [old, renewed] = [nkeys.createUser(), nkeys.createUser()];
    const only = (user) => `authorization { users: [{ nkey: ${user.getPublicKey()} }] }`;
    // A server that lists its users by key checks the signature, and not the JWT.
    const credsOf = (user) =>
      ['NATS USER JWT', 'USER NKEY SEED']
        .map((part, index) => {
          const value = index === 0 ? 'unused' : Buffer.from(user.getSeed()).toString();
          return `-----BEGIN ${part}-----\n${value}\n------END ${part}------\n`;
        })
        .join('\n');
    const guarded = await serversWith(only(old));
    const natsCredsFile = join(guarded.folder, 'fairlead.creds');
    writeFileSync(natsCredsFile, credsOf(old));
    const daemon = await daemonOn(guarded, { natsCredsFile });
    await setUp(daemon, 'north');

    await guarded.nats.stop();
    const listen = `listen: "127.0.0.1:${guarded.nats.port}"`;
    writeFileSync(join(guarded.folder, 'server.conf'), `${listen}\n${only(renewed)}\n`);
    writeFileSync(natsCredsFile, credsOf(renewed));
    await guarded.nats.start();
    const authenticator = credsAuthenticator(Buffer.from(credsOf(renewed)));
    const sender = await connect({ servers: guarded.natsUrl, authenticator });
    onTestFinished(() => sender.close());
    await sender.jetstream().publish('fairlead.in.north', JSON.stringify(delayed('A', 20)));
    expect(await daemon.caughtUp('north', 4)).toMatchObject({ version: 2 });
  });
});
