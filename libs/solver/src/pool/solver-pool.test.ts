import { afterEach, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { generateScenario } from '../generate/index.js';
import { UnsupportedScenarioError } from '../solve/unsupported-scenario-error.js';
import { SolverPool } from './solver-pool.js';

const scenario = parseScenario(generateScenario({ family: 'cranes', calls: 60, seed: 1 }));
const script = (source) =>
  new URL(
    `data:text/javascript,${encodeURIComponent(`import { parentPort } from 'node:worker_threads'; ${source}`)}`,
  );

let pool;
afterEach(() => pool.close());

it('gives the best plan of all its threads', async () => {
  pool = new SolverPool({ threads: 2 });
  const costs = [];
  const plan = await pool.solve(scenario, {
    method: 'vns',
    iterations: 2000,
    onProgress: ({ cost }) => costs.push(cost),
  });
  expect(verifyPlan(scenario, plan).faults).toEqual([]);
  expect(plan.solver.iterations).toBe(4000);
  expect(plan.cost.total).toBeCloseTo(Math.min(...costs), 6);
  expect(plan.cost.total).toBeLessThan(costs[0]);
});

it('ends a cancelled solve with the best plan so far, and serves the one that waited', async () => {
  pool = new SolverPool({ threads: 1, graceMs: 100_000 });
  const cancel = new AbortController();
  const endless = pool.solve(scenario, {
    timeLimitSeconds: 3600,
    signal: cancel.signal,
    onProgress: () => cancel.abort(),
  });
  for (const plan of await Promise.all([endless, pool.simplePlan(scenario, 'fcfs')]))
    expect(verifyPlan(scenario, plan).faults).toEqual([]);
});

it('passes on what a method cannot handle, and goes on working', async () => {
  pool = new SolverPool({ threads: 2 });
  await expect(
    pool.solve(scenario, { method: 'benders', settings: { variant: 'sequence' } }),
  ).rejects.toThrow(UnsupportedScenarioError);
  expect((await pool.solve(scenario, { iterations: 10 })).assignments).toHaveLength(60);
});

it.each([
  ['crashed', "parentPort.on('message', () => { throw new Error('boom'); });"],
  ['exited', "parentPort.on('message', () => process.exit(3));"],
  [
    'hung',
    "parentPort.on('message', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0));",
  ],
])('reports a worker that %s, and starts another', async (fate, source) => {
  pool = new SolverPool({
    threads: 1,
    graceMs: fate === 'hung' ? 200 : 100_000,
    workerScript: script(source),
  });
  for (let round = 0; round < 2; round++)
    await expect(pool.solve(scenario, { timeLimitSeconds: 0.01 })).rejects.toThrow(fate);
});

it('refuses solves that wait when it is closed', async () => {
  pool = new SolverPool({ threads: 1 });
  const outcomes = Promise.allSettled(
    [1, 2].map(() => pool.solve(scenario, { timeLimitSeconds: 3600 })),
  );
  await pool.close();
  expect((await outcomes).map(({ reason }) => reason.message)).toEqual([
    'the solver pool is closed',
    'the solver pool is closed',
  ]);
});

it('gives the same plan in the middle of a rehearsal', async () => {
  const solved = async () =>
    (await pool.solve(scenario, { method: 'vns', iterations: 300 })).assignments;
  pool = new SolverPool({ threads: 1 });
  const unrehearsed = await solved();
  await pool.warmUp(1, { rehearses: true });
  expect(await solved()).toEqual(unrehearsed);
});
