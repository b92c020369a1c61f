import { expect, test } from 'vitest';
import { FAULTS } from './testing/fault-run/faults.js';
import { runFaults } from './testing/fault-run/run-faults.js';

const seed = Number(process.env.FAIRLEAD_TEST_SEED ?? 1);
const count = Number(process.env.FAIRLEAD_TEST_FAULTS ?? Object.keys(FAULTS).length);

test(
  `the promises hold through ${count} faults from seed ${seed}`,
  { timeout: (count + 5) * 90_000 },
  async () => {
    const report = await runFaults({ seed, count });
    if (process.env.FAIRLEAD_TEST_FAULTS) console.log(report);
    expect(report.breaches).toEqual([]);
    expect(report.versions).toBeGreaterThan(2);
  },
);

test('the run catches an acknowledgement before the commit', { timeout: 450_000 }, async () => {
  const { breaches } = await runFaults({
    seed,
    count: 1,
    kinds: ['kill -9 before a commit'],
    preloads: ['early-ack.js'],
  });
  expect(breaches).toContain('north: event at-commit-0- was acknowledged and is lost');
  expect(breaches).toContainEqual(expect.stringContaining('north: the facts of'));
});
