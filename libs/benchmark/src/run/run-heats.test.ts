import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { simplePlan } from '#solver';
import { folderWith, TWO_CALLS } from '../testing/fixtures.js';
import { planHeats } from './plan-heats.js';
import { runHeats } from './run-heats.js';

const FIRST_COME = JSON.stringify(simplePlan(parseScenario(TWO_CALLS), 'fcfs'));

async function runPeer(body, options = {}) {
  const source = `const plan = ${FIRST_COME}; export async function solve(scenario, task) { ${body} }`;
  const folder = folderWith({
    'a-1.json': TWO_CALLS,
    'reference.csv': 'case,cost\na-1,6',
    'peer.mjs': source,
  });
  const heats = await planHeats(folder, {
    peer: [join(folder, 'peer.mjs')],
    peersOnly: true,
    peerTimeLimit: '0.1',
  });
  const runs = [];
  for await (const { run } of runHeats(heats, options)) runs.push(run);
  return runs;
}

const REPORT = 'task.onProgress({ seconds: 0.05, cost: 9, unplaced: 0 }, plan);';

test.each([
  [
    'overlaps two vessels',
    'Object.assign(plan.assignments[1], { start: scenario.now }); return plan;',
    /long|short/,
  ],
  ['understates its cost', 'plan.cost.total = 5; plan.bound = 0; return plan;', /cost/],
  [
    'claims a proof that the reference refutes',
    'return { ...plan, optimal: true, bound: 9 };',
    /above the reference cost, 6/,
  ],
  ['returns nothing', '', /not a plan/],
])('a solver that %s has no result', async (_, body, message) => {
  const [run] = await runPeer(body);
  expect(run).toMatchObject({ outcome: 'invalid', message: expect.stringMatching(message) });
  expect(run.plan).toBeUndefined();
});

test('progress that is better than the verified plan is not believed', async () => {
  const [run] = await runPeer(
    `${REPORT} task.onProgress({ seconds: 0.06, cost: 1, unplaced: 0 }); return plan;`,
  );
  expect(run.plan.trace).toEqual([{ seconds: 0.05, cost: 9, unplaced: 0 }]);
});

test('a crash is a result, with the last plan reported', async () => {
  expect(await runPeer(`${REPORT} process.exit(7);`)).toMatchObject([
    { outcome: 'crashed', message: expect.stringContaining('code 7'), plan: { cost: 9 } },
  ]);
});

test('a hang is a result', async () => {
  const forever = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);';
  expect(await runPeer(forever, { graceSeconds: 0.1 })).toMatchObject([{ outcome: 'hung' }]);
});

test('an interrupt drops the run under way', async () => {
  const interrupt = new AbortController();
  const onStart = () => setImmediate(() => interrupt.abort());
  expect(
    await runPeer('await new Promise(() => {});', { signal: interrupt.signal, onStart }),
  ).toEqual([]);
});

test('a peer that cannot be loaded stops the benchmark', async () => {
  await expect(runPeer("} import 'not-installed'; {")).rejects.toThrow(
    /cannot load the peer.*not-installed/,
  );
});
