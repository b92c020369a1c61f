import type { Scenario } from '#contracts';
import { spread } from './figures.js';
import type { Installation } from './installation.js';
import { paced } from './paced.js';
import { delaysOf, setUpTerminal } from './workload.js';

const EVENTS_PER_SECOND = 10;

/**
 * Resident memory under steady events, replans, reads and streams. Short solves leave the processor
 * free, and make as many versions.
 */
export async function memory(
  { nats, startReplica }: Installation,
  scenario: Scenario,
  { minutes }: { minutes: number },
) {
  const replica = await startReplica({ FAIRLEAD_SOLVER_THREADS: '1' });
  const setupEvents = await setUpTerminal(replica, 'bench', scenario, { timeLimitSeconds: 0.1 });
  const delay = delaysOf(scenario);
  const samplesMb: number[][] = Array.from({ length: minutes }, () => []);
  let visits = Promise.resolve();

  const visit = async () => {
    const stream = await fetch(`${replica.url}/api/v1/terminals/bench/changes`);
    await replica.request('bench/plan');
    await stream.body?.cancel();
  };
  await paced(EVENTS_PER_SECOND, minutes * 60, (n) => {
    nats.publish('fairlead.in.bench', JSON.stringify(delay(n)));
    if (n % EVENTS_PER_SECOND !== 0) return;
    samplesMb[Math.floor(n / EVENTS_PER_SECOND / 60)].push(replica.memoryMb('now'));
    visits = visits.then(visit);
  });
  await visits;
  const { lastEvent, version } = await replica.caughtUp(
    'bench',
    setupEvents + EVENTS_PER_SECOND * minutes * 60,
  );
  const medianMbByMinute = samplesMb.map((samples) => spread(samples).median);
  return {
    events: lastEvent,
    versions: version,
    medianMbByMinute,
    peakMemoryMb: replica.memoryMb('peak'),
  };
}
