import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/**
 * One berth, and calls of 4 and 1 hours that arrive together. First come costs 4 + 5 = 9; the short
 * one first costs 1 + 5 = 6.
 */
export const TWO_CALLS = {
  now: '2027-01-04T00:00:00Z',
  terminal: {
    id: 't',
    slotMinutes: 60,
    costs: { waitPerHour: 1, alongsidePerHour: 1 },
    quays: [{ id: 'Q', lengthM: 100, berths: [{ id: 'B', fromM: 0, toM: 100 }] }],
  },
  calls: [
    { id: 'long', eta: '2027-01-04T00:00:00Z', work: { hours: 4 } },
    { id: 'short', eta: '2027-01-04T00:00:00Z', work: { hours: 1 } },
  ],
};

export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'fairlead-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** A run whose plans are `[seconds, cost]`. */
export function runOf(
  contender,
  improvements,
  { proven = false, bound = null, unplaced = 0, ...rest } = {},
) {
  const trace = improvements.map(([seconds, cost]) => ({ seconds, cost, unplaced }));
  const { cost, seconds: secondsToBest } = trace.at(-1);
  const plan = { cost, unplaced, bound, proven, secondsToBest, iterations: 0, trace };
  return {
    case: 'a-1',
    contender,
    peer: false,
    seed: 1,
    threads: 1,
    limitSeconds: 1,
    outcome: 'solved',
    seconds: 1,
    plan,
    ...rest,
  };
}

export function resultsOf(runs, reference = { cost: 100 }) {
  const cases = [...new Set(runs.map((run) => run.case))].map((name) => ({
    name,
    family: 'a',
    calls: 2,
    digest: 'd',
    reference,
  }));
  return { machines: ['a machine'], cases, runs };
}
