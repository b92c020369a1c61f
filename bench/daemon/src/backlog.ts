import type { Scenario } from '#contracts';
import type { Installation } from './installation.js';
import { delaysOf, setUpTerminal } from './workload.js';

const PUBLISHED_TOGETHER = 500;

/**
 * Events pile up in JetStream while the daemon is down. The time counts from its start to its plan
 * for the last of them.
 */
export async function backlog(
  { nats, startReplica }: Installation,
  scenario: Scenario,
  { events }: { events: number },
) {
  const first = await startReplica();
  const setupEvents = await setUpTerminal(first, 'bench', scenario);
  await first.stop();

  const [jetstream, delay] = [nats.jetstream({ timeout: 60_000 }), delaysOf(scenario)];
  for (let from = 0; from < events; from += PUBLISHED_TOGETHER) {
    const batch = Array.from({ length: Math.min(PUBLISHED_TOGETHER, events - from) }, (_, offset) =>
      delay(from + offset),
    );
    await Promise.all(
      batch.map((event) => jetstream.publish('fairlead.in.bench', JSON.stringify(event))),
    );
  }

  const startMs = performance.now();
  const replica = await startReplica();
  await replica.caughtUp('bench', setupEvents + events);
  const seconds = (performance.now() - startMs) / 1000;
  return {
    seconds: Number(seconds.toFixed(1)),
    eventsPerSecond: Math.round(events / seconds),
    peakMemoryMb: replica.memoryMb('peak'),
  };
}
