import { setTimeout as sleep } from 'node:timers/promises';
import { drained } from '../drained.js';
import { runFairlead } from '../processes.js';
import { until } from '../until.js';
import { FAULTS } from './faults.js';
import { ORDERED_TERMINAL, startFeed, TERMINALS } from './feed.js';
import { checkEvents, checkFacts, checkOrder, checkVersions } from './promises.js';
import { startRig } from './rig.js';
import { seeded } from './seeded.js';

/**
 * These need a daemon that is at work. The others also strike while it is still recovering from the
 * last fault.
 */
const NEEDS_READY_DAEMON = /commit|backlog|solver|cut/;

/**
 * The seed fixes the events, the faults and the pauses between them. What the daemon is doing at
 * each moment is up to the machine.
 */
export async function runFaults({
  seed,
  count,
  kinds = Object.keys(FAULTS),
  preloads = [],
  cluster = false,
}) {
  const rig = await startRig({ preloads: ['worker-faults.js', ...preloads], cluster });
  let feed;
  try {
    await rig.ready();
    feed = startFeed(rig, seed);
    for (const terminal of TERMINALS)
      await until(() => rig.api.get(`/${terminal}/plan`), `the first plan of ${terminal}`);

    const random = seeded(seed, 'faults');
    const faults = {};
    let round = [];
    let last = '';
    for (let index = 0; index < count; index++) {
      if (round.length === 0) round = random.shuffle(kinds);
      const kind = round.pop();
      // A daemon refuses to start without its servers, so they stay up while it does.
      if (
        random.below(2) === 0 ||
        NEEDS_READY_DAEMON.test(kind) ||
        (last.startsWith('kill') && kind !== 'kill -9')
      )
        await rig.ready();
      await sleep(random.below(1000));
      await FAULTS[kind]({ rig, feed, random, index });
      faults[kind] = (faults[kind] ?? 0) + 1;
      last = kind;
    }
    await rig.ready();
    await feed.stop();
    return { seed, faults, ...(await judge(rig, feed.acknowledged)) };
  } finally {
    feed?.stop().catch(() => {});
    await rig.stop();
  }
}

async function judge(rig, acknowledged) {
  await drained(await until(() => rig.nats.jetstreamManager()));
  const statuses = await Promise.all(TERMINALS.map((terminal) => rig.api.caughtUp(terminal)));
  await until(
    async () => (await rig.servers.query('select from outbox')).length === 0,
    'the outbox to empty',
  );

  const breaches = [];
  const checks = {
    north: [checkEvents, checkOrder, checkVersions, checkFacts],
    south: [checkEvents, checkVersions, checkFacts],
    [ORDERED_TERMINAL]: acknowledged[ORDERED_TERMINAL].size > 0 ? [checkEvents, checkOrder] : [],
  };
  for (const terminal of Object.keys(checks)) {
    for (const check of checks[terminal]) {
      breaches.push(
        ...(await check(rig, terminal, acknowledged[terminal])).map(
          (breach) => `${terminal}: ${breach}`,
        ),
      );
    }
  }
  const audit = await runFairlead(['audit'], {
    env: { FAIRLEAD_DATABASE_URL: rig.servers.databaseUrl },
  });
  if (audit.code !== 0) breaches.push(`the audit failed: ${audit.stdout}${audit.stderr}`);

  const total = (field) => statuses.reduce((sum, status) => sum + status[field], 0);
  return { events: total('lastEvent'), versions: total('version'), breaches };
}
