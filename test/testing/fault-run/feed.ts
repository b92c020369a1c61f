import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../until.js';
import { seeded } from './seeded.js';
import { terminalDay } from './terminal-day.js';

export const TERMINALS = ['north', 'south'];
/** Gets events only with a backlog, and only over NATS. */
export const ORDERED_TERMINAL = 'east';
const SHUFFLED_TOGETHER = 12;
const PAUSE_MS = 100;

/**
 * A sender as it should be: it tries each event until JetStream or the daemon acknowledges it. It
 * also shuffles and repeats them.
 */
export function startFeed(rig, seed) {
  const jetstream = rig.nats.jetstream({ timeout: 1000 });
  const acknowledged = Object.fromEntries(
    [...TERMINALS, ORDERED_TERMINAL].map((terminal) => [terminal, new Map()]),
  );
  let stopped = false;

  async function deliver(terminal, event, route) {
    const attempt = () =>
      route === 'http'
        ? rig.api.send(terminal, event)
        : jetstream.publish(`fairlead.in.${terminal}`, JSON.stringify(event));
    await until(attempt, `${event.id} of ${terminal} to be acknowledged over ${route}`);
    acknowledged[terminal].set(event.id, event);
  }

  async function keepSending(terminal, routes) {
    const random = seeded(seed, `delivery to ${terminal}`);
    const day = terminalDay(terminal, seeded(seed, terminal));
    // The first event sets the clock by which the times of the others are judged.
    await deliver(terminal, day.next().value, 'http');
    while (!stopped) {
      const fresh = Array.from({ length: SHUFFLED_TOGETHER }, () => day.next().value);
      const repeats = [random.pick(fresh), random.pick([...acknowledged[terminal].values()])];
      for (const event of random.shuffle([...fresh, ...repeats])) {
        await deliver(terminal, event, random.pick(routes));
        if (!stopped) await sleep(PAUSE_MS);
      }
    }
  }

  // North never waits for the daemon, so its events pile up in JetStream during a fault.
  const sending = Promise.all([
    keepSending('north', ['nats']),
    keepSending('south', ['nats', 'http']),
  ]);
  sending.catch(() => {}); // `stop` reports it.
  return {
    acknowledged,
    deliver,
    stop() {
      stopped = true;
      return sending;
    },
  };
}
