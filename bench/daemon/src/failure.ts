import { setTimeout as sleep } from 'node:timers/promises';
import { HOUR_MS, type PlanVersion, type Scenario } from '#contracts';
import { bytesForEach, spread } from './figures.js';
import type { Installation } from './installation.js';
import { PlanWatch } from './plan-watch.js';
import { setUpTerminal } from './workload.js';

/**
 * From publishing `crane.failed` to receiving the plan without that crane. Each crane is restored
 * before the next fails.
 */
export async function failure(
  { nats, database, startReplica }: Installation,
  scenario: Scenario,
  { runs }: { runs: number },
) {
  const replica = await startReplica();
  const watch = new PlanWatch(nats);
  await setUpTerminal(replica, 'bench', scenario);
  const shiftsOf = ({ assignments }: PlanVersion) => assignments.flatMap(({ cranes }) => cranes);
  const latenciesMs = [];

  for (let run = 0; run < runs; run++) {
    const soon = shiftsOf(await replica.get('bench/plan')).filter(
      ({ from }) => Date.parse(from) < Date.parse(scenario.now) + 12 * HOUR_MS,
    );
    const busy = [...new Set(soon.flatMap(({ ids }) => ids))].sort();
    if (busy.length === 0)
      throw new Error(
        'This benchmark needs a scenario with a crane at work in its first 12 hours.',
      );
    const [id, crane] = [`failure-${run}`, busy[run % busy.length]];

    // Lets the background run begin, so that the failure has to interrupt it.
    await sleep(300);
    const published = watch.causedBy(id);
    const startMs = performance.now();
    nats.publish(
      'fairlead.in.bench',
      JSON.stringify({ id, type: 'crane.failed', data: { id, crane } }),
    );
    const { version } = await published;
    latenciesMs.push(performance.now() - startMs);

    const plan = await replica.get<PlanVersion>(`bench/plans/${version}`);
    if (shiftsOf(plan).some(({ ids }) => ids.includes(crane)))
      throw new Error(`Version ${version} still uses ${crane}.`);
    await replica.send('bench', [{ id: `repair-${run}`, type: 'event.retracted', data: { id } }]);
    await replica.caughtUp('bench');
  }
  return {
    failureToPlanMs: spread(latenciesMs),
    bytesPerVersion: await bytesForEach(database, 'version'),
  };
}
