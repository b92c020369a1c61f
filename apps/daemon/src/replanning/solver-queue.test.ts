import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SolverQueue } from './solver-queue.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Jobs that work for a second, unless they are cut short. */
function harness(solverThreads, spares = 0) {
  const pool = { size: solverThreads + spares };
  const queue = new SolverQueue({ solverThreads }, pool, { solverQueue: { set() {} } });
  const zeroMs = performance.now();
  const runs = [];
  const add = (name, priority = 'normal', { lane = name, hangs = false } = {}) => {
    const cut = new AbortController();
    return queue.run({ priority, cut, lane }, async (threads) => {
      const run = { name, threads, fromMs: performance.now() - zeroMs };
      runs.push(run);
      await new Promise((resolve) => {
        setTimeout(resolve, hangs ? 20_000 : 1000);
        if (!hangs) cut.signal.addEventListener('abort', resolve);
      });
      run.untilMs = performance.now() - zeroMs;
    });
  };
  return { runs, add };
}

test('a lone job gets every thread and all its time, and those that wait share the threads', async () => {
  const { runs, add } = harness(4);
  for (const name of ['a', 'b', 'c']) void add(name);
  await vi.advanceTimersByTimeAsync(3000);
  expect(runs).toEqual([
    { name: 'a', threads: 4, fromMs: 0, untilMs: 1000 },
    { name: 'b', threads: 2, fromMs: 1000, untilMs: 2000 },
    { name: 'c', threads: 2, fromMs: 1000, untilMs: 2000 },
  ]);
});

test('a background job gives way at once, and an urgent one waits only a short slice', async () => {
  const { runs, add } = harness(1);
  void add('idle', 'background');
  await vi.advanceTimersByTimeAsync(10);
  void add('usual');
  await vi.advanceTimersByTimeAsync(10);
  void add('queued');
  void add('failure', 'urgent');
  await vi.advanceTimersByTimeAsync(3000);
  expect(runs.map(({ name, fromMs }) => [name, fromMs])).toEqual([
    ['idle', 0],
    ['usual', 10],
    ['failure', 210],
    ['queued', 1210],
  ]);
});

test('a spare stands in for a job that hangs, but not for another job of its lane', async () => {
  const { runs, add } = harness(2, 1);
  void add('hung', 'normal', { hangs: true });
  void add('its twin', 'normal', { lane: 'hung', hangs: true });
  void add('small');
  await vi.advanceTimersByTimeAsync(21_000);
  expect(runs.map(({ name, threads, fromMs }) => [name, threads, fromMs])).toEqual([
    ['hung', 2, 0],
    ['small', 1, 2500],
    ['its twin', 2, 20_000],
  ]);
});

test('50 terminals that never rest each get their turn, though one of them is always urgent', async () => {
  const { runs, add } = harness(2);
  let going = true;
  for (let terminal = 0; terminal < 50; terminal++) {
    void (async () => {
      while (going) await add(terminal, terminal === 0 ? 'urgent' : 'normal');
    })();
  }
  await vi.advanceTimersByTimeAsync(30_000);
  going = false;
  const turns = Array.from(
    { length: 50 },
    (_, terminal) => runs.filter(({ name }) => name === terminal).length,
  );
  expect(Math.min(...turns)).toBeGreaterThanOrEqual(3);
  expect(Math.max(...turns.slice(1)) - Math.min(...turns.slice(1))).toBeLessThanOrEqual(1);
});
