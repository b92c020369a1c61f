import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTime } from '#contracts';
import { until } from '../until.js';

const restart =
  (name) =>
  async ({ rig, random }) => {
    const [signal, downMs] = [
      random.pick(name === 'postgres' ? ['SIGINT', 'SIGQUIT', 'SIGKILL'] : ['SIGINT', 'SIGKILL']),
      random.below(1500),
    ];
    await rig.servers[name].stop(signal);
    await sleep(downMs);
    // A killed Postgres cannot start until the last of its old processes has noticed.
    await until(() => rig.servers[name].start().then(() => true), `${name} to start`);
  };

const orderWorker =
  (order) =>
  async ({ rig }) => {
    writeFileSync(join(rig.workerOrders, order), '');
    await until(() => !existsSync(join(rig.workerOrders, order)), `a solver thread to ${order}`);
  };

/** Random moments seldom hit these two, where an event is most easily lost or doubled. The event is sent only once. */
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

/** Each returns once the fault has really happened. */
export const FAULTS = {
  'kill -9': ({ rig }) => rig.killAndRestart(),
  'kill -9 before a commit': killAtCommit(false),
  'kill -9 after a commit': killAtCommit(true),
  'Postgres restart': restart('postgres'),
  'NATS restart': restart('nats'),
  'Postgres connections cut': ({ rig }) => rig.postgresProxy.cut(),
  'NATS connection cut': ({ rig }) => rig.natsProxy.cut(),
  'solver crash': orderWorker('crash'),
  'solver hang': orderWorker('hang'),
};
