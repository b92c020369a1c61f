import { setTimeout as sleep } from 'node:timers/promises';
import {
  type EventInput,
  formatTime,
  HOUR_MS,
  type Scenario,
  type TerminalStatus,
} from '#contracts';
import { spread } from './figures.js';
import type { Installation } from './installation.js';
import { delaysOf, setUpTerminal } from './workload.js';

const PROBE_MS = 100;

/**
 * 10 km of quay on a grid of 1 m, in slots of a minute. Up to 17 such calls are within the size
 * limit.
 */
function hugeTerminal(id: string, calls: number, time: string): EventInput[] {
  const cranes = Array.from({ length: 100 }, (_, index) => ({ id: `K${index}` }));
  const quays = [{ id: 'Q', lengthM: 10_000, gridM: 1, cranes }];
  const data = { id, clock: 'events' as const, slotMinutes: 1, quays };
  const announcements = Array.from({ length: calls }, (_, index): EventInput => {
    const eta = formatTime(Date.parse(time) + index * HOUR_MS);
    const work = { moves: 100_000, maxCranes: 30 };
    const call = { id: `C${index}`, vessel: { lengthM: 300 }, eta, work };
    return { id: call.id, type: 'call.announced', time, data: call };
  });
  return [{ id: 'terminal', type: 'terminal.configured', time, data }, ...announcements];
}

/**
 * An ordinary terminal gets one delay after another, beside a huge one on which a reader keeps
 * asking what-ifs.
 */
export async function neighbour(
  { startReplica }: Installation,
  scenario: Scenario,
  { calls, seconds }: { calls: number; seconds: number },
) {
  const replica = await startReplica();
  let events = await setUpTerminal(replica, 'bench', scenario);
  await replica.send('huge', hugeTerminal('huge', calls, scenario.now));

  const endMs = performance.now() + seconds * 1000;
  async function timesOf(work: (n: number) => Promise<unknown>): Promise<number[]> {
    const times: number[] = [];
    while (performance.now() < endMs) {
      const startMs = performance.now();
      await work(times.length);
      times.push(performance.now() - startMs);
      await sleep(PROBE_MS);
    }
    return times;
  }
  const delay = delaysOf(scenario);
  const whatIf = () => replica.request('huge/what-if', { events: [] }).catch(() => undefined);
  void timesOf(whatIf);
  const [plans, probes] = await Promise.all([
    timesOf(async (n) => {
      await replica.send('bench', [delay(n)]);
      await replica.caughtUp('bench', ++events);
    }),
    timesOf(async () => (await fetch(`${replica.url}/healthz`)).text()),
  ]);
  const { version, cannotPlan } = await replica.get<TerminalStatus>('huge');
  return {
    eventToPlanMs: spread(plans),
    healthzMs: spread(probes),
    huge: { version, cannotPlan },
    peakMemoryMb: replica.memoryMb('peak'),
  };
}
