import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Calls `send` on a fixed timetable, however the daemon fares, and passes the moment at which each
 * call was due.
 */
export async function paced(
  perSecond: number,
  seconds: number,
  send: (n: number, dueMs: number) => void,
): Promise<void> {
  const startMs = performance.now();
  for (let n = 0; n < perSecond * seconds; n++) {
    const dueMs = startMs + (n * 1000) / perSecond;
    while (dueMs > performance.now()) await sleep(Math.max(5, dueMs - performance.now()));
    send(n, dueMs);
  }
}
