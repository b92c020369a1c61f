import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from 'nats';
import { expect, onTestFinished, test } from 'vitest';
import { findFreePort } from '#embedded';
import { spawnDaemon } from './testing/processes.js';
import { readStream } from './testing/read-stream.js';
import { startServers, startTestNats } from './testing/servers.js';
import { nthDelay, tinyTerminal } from './testing/tiny-terminal.js';
import { until } from './testing/until.js';

async function cleanedUp(starting, stop) {
  const started = await starting;
  onTestFinished(() => stop(started));
  return started;
}
const startReplica = (servers, env = {}) =>
  cleanedUp(spawnDaemon(servers, env), (daemon) => daemon.stop('SIGKILL'));
const connectTo = (urls) =>
  cleanedUp(connect({ servers: urls, maxReconnectAttempts: -1, reconnectTimeWait: 100 }), (nats) =>
    nats.close(),
  );
const publish = (nats, event) =>
  until(() => nats.jetstream().publish('fairlead.in.north', JSON.stringify(event)), 'JetStream');

const expectPublished = async (nats, versions) => {
  const seen = async () => [
    ...new Set(
      (await readStream(nats, 'FAIRLEAD_OUT', 'fairlead.out.north.plan.changed')).map(
        ({ data }) => data.version,
      ),
    ),
  ];
  await until(async () => (await seen()).length >= versions.length);
  expect(await until(seen)).toEqual(versions);
};

/** The versions that this replica has sent as server-sent events so far. */
async function followChanges(replica) {
  const { body } = await fetch(`${replica.url}/api/v1/terminals/north/changes?after=0`);
  let text = '';
  body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => void (text += chunk) }))
    .catch(() => {});
  return () => [...text.matchAll(/^id: (\d+)$/gm)].map(([, version]) => Number(version));
}

test(
  'two replicas stream the same versions, and each carries on when the other is killed',
  { timeout: 400_000 },
  async () => {
    const servers = await cleanedUp(startServers(), (each) => each.stop());
    const [first, second] = await Promise.all([startReplica(servers), startReplica(servers)]);
    const nats = await connectTo(servers.natsUrl);
    await first.send('north', tinyTerminal('north'));
    await second.caughtUp('north');
    const streams = [await followChanges(first), await followChanges(second)];
    await publish(nats, nthDelay(1));
    for (const versions of streams) await until(() => versions().length === 2);

    await first.stop('SIGKILL');
    await publish(nats, nthDelay(2));
    await until(() => streams[1]().length === 3);

    // Whichever had the queue at first, the second has it now, so its death needs a takeover.
    const third = await startReplica(servers);
    await second.stop('SIGKILL');
    await publish(nats, nthDelay(3));
    expect(await third.caughtUp('north', 6)).toMatchObject({ lastEvent: 6, version: 4 });
    expect(streams.map((versions) => versions())).toEqual([
      [1, 2],
      [1, 2, 3],
    ]);
    await expectPublished(nats, [1, 2, 3, 4]);
  },
);

test(
  'a terminal has one solver at a time, and another replica takes over its unfinished solve',
  { timeout: 400_000 },
  async () => {
    const servers = await cleanedUp(startServers(), (each) => each.stop());
    const orders = join(servers.folder, 'orders');
    mkdirSync(orders);
    const preload = new URL('./testing/fault-run/worker-faults.js', import.meta.url).href;
    const stuck = await startReplica(servers, {
      WORKER_ORDERS: orders,
      NODE_OPTIONS: `--import=${preload}`,
    });
    await stuck.send('north', tinyTerminal('north'));
    await stuck.caughtUp('north');

    // With this limit, the stuck replica would not give up on its thread for ten minutes.
    const [configured] = tinyTerminal('north');
    const withLimit = (id, timeLimitSeconds) => ({
      ...configured,
      id,
      data: { ...configured.data, replan: { method: 'fcfs', timeLimitSeconds } },
    });
    writeFileSync(join(orders, 'hang'), '');
    await stuck.send('north', [withLimit('slow', 600), nthDelay(1)]);
    await until(() => !existsSync(join(orders, 'hang')), 'the solve to hang');

    const other = await startReplica(servers);
    await other.send('south', tinyTerminal('south'));
    await other.caughtUp('south');
    expect(await other.get('/north')).toMatchObject({ lastEvent: 5, plannedThrough: 3 });

    await stuck.stop('SIGKILL');
    expect(await other.caughtUp('north', 5)).toMatchObject({ version: 2 });
  },
);

test(
  'a three-node JetStream cluster loses its leader, and no event or version',
  { timeout: 400_000 },
  async () => {
    const servers = await cleanedUp(startServers(), (each) => each.stop());
    const ports = [await findFreePort(), await findFreePort(), await findFreePort()];
    const routes = ports.map((port) => `"nats-route://127.0.0.1:${port}"`);
    const nodes = await Promise.all(
      ports.map((port, index) => {
        const config = `server_name: node${index}\ncluster { name: test, listen: "127.0.0.1:${port}", routes: [${routes}] }`;
        return cleanedUp(startTestNats(join(servers.folder, `node${index}`), config), (node) =>
          node.stop('SIGKILL'),
        );
      }),
    );
    const urls = nodes.map(({ url }) => url);
    const nats = await connectTo(urls);
    const streams = async () => (await nats.jetstreamManager()).streams;
    await until(
      async () => (await streams()).add({ name: 'QUORUM', num_replicas: 3 }),
      'the cluster to form',
    );

    const daemon = await startReplica(
      { ...servers, natsUrl: urls.join(',') },
      { FAIRLEAD_STREAM_REPLICAS: '3' },
    );
    for (const event of tinyTerminal('north')) await publish(nats, event);
    await daemon.caughtUp('north', 3);

    const { config, cluster } = await (await streams()).info('FAIRLEAD_IN');
    expect(config.num_replicas).toBe(3);
    for (let n = 1; n <= 12; n++) {
      await publish(nats, nthDelay(n));
      if (n === 6) await nodes[Number(cluster.leader.at(-1))].stop('SIGKILL');
    }
    const { lastEvent, version } = await daemon.caughtUp('north', 15);
    expect(lastEvent).toBe(15);
    expect(
      (await daemon.get('/north/plan')).assignments.find(({ call }) => call === 'A').start,
    ).toBe(nthDelay(12).data.eta);
    await expectPublished(
      nats,
      Array.from({ length: version }, (_, index) => index + 1),
    );
  },
);
