// How soon a warm worker has a valid plan: inside a search, and in the caller's hands with its
// cranes named. `--count` is the repeats.
import { median, most } from '#benchmark';
import { readScenarioFile } from '#formats';
import { SolverPool } from '#solver';
import { printTable, readArguments, verified } from './measurement.js';

const WARM_UP_ROUNDS = 3;

const { files, settings } = readArguments({
  method: 'auto',
  timeLimitSeconds: 0.1,
  threads: 1,
  count: 15,
});
const pool = new SolverPool(settings);
await pool.warmUp();
const rows = [];
for (const { path, name } of files) {
  const scenario = await readScenarioFile(path);
  const row = {
    name,
    calls: scenario.calls.length,
    unplaced: 0,
    foundMs: [] as number[],
    deliveredMs: [] as number[],
  };
  for (let round = -WARM_UP_ROUNDS; round < settings.count; round++) {
    let foundMs = Infinity;
    await pool.solve(scenario, {
      ...settings,
      onProgress: ({ seconds }) => (foundMs = Math.min(foundMs, seconds * 1000)),
    });
    const askedMs = performance.now();
    const plan = await pool.simplePlan(scenario, 'repair');
    if (round < 0) continue;
    row.deliveredMs.push(performance.now() - askedMs);
    row.foundMs.push(foundMs);
    row.unplaced = verified(scenario, plan).unplaced.length;
  }
  rows.push(row);
}
await pool.close();

printTable(
  rows,
  [
    ['case', (row) => row.name],
    ['calls', (row) => row.calls],
    ['unplaced', (row) => row.unplaced],
    ['found, median ms', (row) => median(row.foundMs)?.toFixed(1)],
    ['delivered, median ms', (row) => median(row.deliveredMs)?.toFixed(1)],
    ['delivered, worst ms', (row) => most(row.deliveredMs)?.toFixed(1)],
  ],
  settings,
);
