import { setTimeout as sleep } from 'node:timers/promises';
import type { Scenario } from '#contracts';
import { spread } from './figures.js';
import type { Installation } from './installation.js';
import { PlanWatch } from './plan-watch.js';
import { delaysOf, setUpTerminal } from './workload.js';

/**
 * From `kill -9` of the replica that reads the queue to the plan, by the other replica, for an
 * event sent after the kill.
 */
export async function takeover(
  { nats, startReplica }: Installation,
  scenario: Scenario,
  { runs }: { runs: number },
) {
  let older = await startReplica();
  const watch = new PlanWatch(nats);
  await setUpTerminal(older, 'bench', scenario);
  const delay = delaysOf(scenario);
  const publish = (n: number) => nats.publish('fairlead.in.bench', JSON.stringify(delay(n)));
  const takeoversMs = [];

  for (let run = 0; run < runs; run++) {
    const newer = await startReplica();
    // One of the two is in the middle of a solve when the older dies.
    publish(2 * run);
    await sleep(700);
    const published = watch.causedBy(delay(2 * run + 1).id);
    const startMs = performance.now();
    await older.stop('SIGKILL');
    publish(2 * run + 1);
    await published;
    takeoversMs.push(performance.now() - startMs);
    older = newer;
  }
  return { killToPlanMs: spread(takeoversMs) };
}
