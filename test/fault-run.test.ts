import { expect, test } from 'vitest';
import { FAULTS } from './testing/fault-run/faults.js';
import { runFaults } from './testing/fault-run/run-faults.js';

const seed = Number(process.env.FAIRLEAD_TEST_SEED ?? 1);
const count = Number(process.env.FAIRLEAD_TEST_FAULTS ?? Object.keys(FAULTS).length);

const isLongRun = Boolean(process.env.FAIRLEAD_TEST_FAULTS);
const CLUSTER_FAULTS = Object.keys(FAULTS).filter((kind) => /NATS|backlog|before/.test(kind));

test.each([
  { nats: 'one NATS server', count },
  // The short run repeats on the cluster only the faults that bear on NATS.
  isLongRun
    ? { nats: 'a NATS cluster', cluster: true, count }
    : {
        nats: 'a NATS cluster',
        cluster: true,
        count: CLUSTER_FAULTS.length,
        kinds: CLUSTER_FAULTS,
      },
])(
  `the promises hold on $nats through $count faults from seed ${seed}`,
  { timeout: (count + 5) * 90_000 },
  async (run) => {
    const report = await runFaults({ seed, ...run });
    if (isLongRun) console.log(run.nats, report);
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
