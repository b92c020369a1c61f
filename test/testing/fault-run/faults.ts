import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTime } from '#contracts';
import { until } from '../until.js';
import { ORDERED_TERMINAL } from './feed.js';

/**
 * In a cluster, the node whose loss hurts most: the leader of the inbound stream or its consumer.
 */
async function serverOf({ servers, nats }, name, random) {
  if (!servers[name].nodes) return servers[name];
  const ofConsumer = random.below(2) === 0;
  return until(async () => {
    const { streams, consumers } = await nats.jetstreamManager({ timeout: 2000 });
    const info = ofConsumer
      ? consumers.info('FAIRLEAD_IN', 'fairlead')
      : streams.info('FAIRLEAD_IN');
    return servers.nats.leaderOf(await info);
  }, 'the cluster to have a leader');
}

const restart =
  (name) =>
  async ({ rig, random }) => {
    const [signal, downMs] = [
      random.pick(name === 'postgres' ? ['SIGINT', 'SIGQUIT', 'SIGKILL'] : ['SIGINT', 'SIGKILL']),
      random.below(1500),
    ];
    const server = await serverOf(rig, name, random);
    await server.stop(signal);
    await sleep(downMs);
    // A killed Postgres cannot start until the last of its old processes has noticed.
    await until(() => server.start().then(() => true), `${name} to start`);
  };

const orderWorker =
  (order) =>
  async ({ rig }) => {
    writeFileSync(join(rig.workerOrders, order), '');
    await until(() => !existsSync(join(rig.workerOrders, order)), `a solver thread to ${order}`);
  };

/**
 * Random moments seldom hit these two, where an event is most easily lost or doubled. The event is
 * sent only once.
 */
const killAtCommit =
  (letItCommit) =>
  async ({ rig, feed, index }) => {
    const id = `at-commit-${index}-`;
    const trap = rig.postgresProxy.freezeAtCommit(id, { letItCommit });
    const time = formatTime(Date.UTC(2027, 0, 4) + index + 1);
    await feed.deliver(
      'north',
      { id, type: 'crane.failed', time, data: { id, crane: 'K4', until: '2027-01-04T00:30:00Z' } },
      'nats',
    );
    await until(() => trap.frozen, `the commit of ${id}`);
    await rig.killAndRestart();
  };

const BACKLOG_PAIRS = 100;
/** An extension attribute, which makes the backlog 10 MB. */
const PADDING = 'x'.repeat(50_000);

/** More than one batch holds. Each failure is of a crane that the event before it adds. */
async function killAndPileUp({ rig, feed, index }) {
  await rig.killAndRestart(async () => {
    for (let pair = 0; pair < BACKLOG_PAIRS; pair++) {
      const crane = `K${index}-${pair}`;
      const time = (step) => formatTime(Date.UTC(2027, 0, 4) + index * 1000 + pair * 2 + step);
      const quays = [{ id: 'Q', lengthM: 300, cranes: [{ id: crane }] }];
      const events = [
        { type: 'terminal.configured', data: { id: ORDERED_TERMINAL, clock: 'events', quays } },
        { type: 'crane.failed', data: { crane } },
      ];
      for (const [step, event] of events.entries()) {
        const envelope = { id: `${crane}-${step}`, time: time(step), padding: PADDING };
        await feed.deliver(ORDERED_TERMINAL, { ...event, ...envelope }, 'nats');
      }
    }
  });
}

/** Each returns once the fault has really happened. */
export const FAULTS = {
  'kill -9': ({ rig }) => rig.killAndRestart(),
  'kill -9 before a commit': killAtCommit(false),
  'kill -9 after a commit': killAtCommit(true),
  'kill -9 and a large backlog': killAndPileUp,
  'Postgres restart': restart('postgres'),
  'NATS restart': restart('nats'),
  'Postgres connections cut': ({ rig }) => rig.postgresProxy.cut(),
  'NATS connection cut': ({ rig }) => rig.natsProxies.forEach((proxy) => proxy.cut()),
  'solver crash': orderWorker('crash'),
  'solver hang': orderWorker('hang'),
};
