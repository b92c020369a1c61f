import type { Scenario } from '#contracts';
import { bytesForEach, spread } from './figures.js';
import type { Installation } from './installation.js';
import { paced } from './paced.js';
import { PlanWatch } from './plan-watch.js';
import { delaysOf, setUpTerminal } from './workload.js';

export interface LoadOptions {
  terminals: number;
  /** Events a second, over all terminals. */
  rate: number;
  seconds: number;
}

/** A steady stream of delays over NATS, shared out among the terminals. */
export async function load(
  { nats, database, startReplica }: Installation,
  scenario: Scenario,
  options: LoadOptions,
) {
  const replica = await startReplica();
  const watch = new PlanWatch(nats);
  const terminals = Array.from({ length: options.terminals }, (_, index) => ({
    id: `bench-${index}`,
    sentAtMs: [] as number[],
  }));
  const [setupEvents] = await Promise.all(
    terminals.map(({ id }) => setUpTerminal(replica, id, scenario)),
  );
  const delay = delaysOf(scenario);

  const [startMs, setupSeconds] = [performance.now(), replica.mainThreadSeconds()];
  await paced(options.rate, options.seconds, (n, dueMs) => {
    const { id, sentAtMs } = terminals[n % terminals.length];
    nats.publish(`fairlead.in.${id}`, JSON.stringify(delay(sentAtMs.length)));
    sentAtMs.push(dueMs);
  });
  const sentMs = performance.now();
  for (const { id, sentAtMs } of terminals)
    await replica.waitFor(id, ({ lastEvent }) => lastEvent === setupEvents + sentAtMs.length);
  const storedMs = performance.now();
  for (const { id } of terminals) await replica.caughtUp(id);

  const plansOf = (id: string) =>
    watch.arrivals.filter(
      ({ terminal, throughEvent }) => terminal === id && throughEvent > setupEvents,
    );
  const gapsMs = terminals.flatMap(({ id }) =>
    plansOf(id).map(({ atMs }, index, all) => atMs - (all[index - 1]?.atMs ?? startMs)),
  );
  const events = options.rate * options.seconds;
  return {
    events,
    storedPerSecond: Math.round(events / ((storedMs - startMs) / 1000)),
    lastSentToStoredMs: Math.round(storedMs - sentMs),
    eventToPlanMs: spread(
      terminals.flatMap(({ id, sentAtMs }) => watch.latenciesMs(id, setupEvents + 1, sentAtMs)),
    ),
    betweenPlansMs: spread(gapsMs),
    fewestPlansOfATerminal: Math.min(...terminals.map(({ id }) => plansOf(id).length)),
    mostPlansOfATerminal: Math.max(...terminals.map(({ id }) => plansOf(id).length)),
    mainThreadSeconds: Number((replica.mainThreadSeconds() - setupSeconds).toFixed(2)),
    peakMemoryMb: replica.memoryMb('peak'),
    bytesPerEvent: await bytesForEach(database, 'event'),
    bytesPerVersion: await bytesForEach(database, 'version'),
  };
}
