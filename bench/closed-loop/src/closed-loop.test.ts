import { expect, onTestFinished, test } from 'vitest';
import { HOUR_MS } from '#contracts';
import { SolverPool } from '#solver';
import { runWeeks } from './run-weeks.js';
import { terminalOf } from './terminal.js';
import { drawTraffic, START_MS } from './traffic.js';

async function figuresOf(terminal, traffic, search = { method: 'fcfs' }) {
  const pool = new SolverPool({ threads: 1 });
  onTestFinished(() => pool.close());
  return runWeeks(pool, terminal, traffic, { timeLimitSeconds: 600, ...search });
}

/** A punctual vessel with four hours of work for one crane. It may lie only at the zero end. */
function callAt(id, hour, more = {}) {
  const arrivalMs = START_MS + hour * HOUR_MS;
  const sizes = { lengthM: 200, moves: 4 * 27, maxCranes: 1, weight: 1, preferredM: 0, pace: 1 };
  const announced = {
    id,
    eta: new Date(arrivalMs).toISOString(),
    vessel: { lengthM: 200 },
    work: { moves: sizes.moves, maxCranes: 1 },
    allowed: [{ quay: 'A', toM: 200 }],
  };
  return { announced, announcedMs: 0, revisions: [], arrivalMs, ...sizes, ...more };
}

test('a vessel that works slowly holds up the next one, and only that wait is avoidable', async () => {
  // The first stays 0.5 + 8 + 0.5 hours, not 5, so the second waits from hour 6 to hour 9.
  const calls = [callAt('slow', 0, { pace: 0.5 }), callAt('next', 6)];
  const figures = await figuresOf(terminalOf('bare'), { calls, stoppages: [] });
  expect(figures).toMatchObject({ avoidableCost: 3, waitHours: 1.5, stints: 1, shortStints: 0 });
  expect(figures.knockOns).toBeGreaterThan(0);
});

test('with an iteration budget a run repeats exactly, and no crane changes vessel in no time', async () => {
  const run = () =>
    figuresOf(terminalOf('crewed'), drawTraffic({ seed: 1, days: 1, load: 0.4, wind: true }), {
      method: 'vns',
      iterations: 50,
    });
  const first = await run();
  expect(first).toMatchObject({ instantTransfers: 0 });
  expect(await run()).toEqual(first);
});
