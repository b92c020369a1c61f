// What the same kind of news costs as a case is repeated over a longer period. `--count` is the
// largest number of copies.
import { formatCost, formatSeconds, median, most } from '#benchmark';
import type { Plan, Scenario } from '#contracts';
import { readScenarioFile } from '#formats';
import { generateReplan, monotonicMs, SolverPool } from '#solver';
import { printTable, readArguments, verified } from './measurement.js';
import { tiled } from './reshape.js';

/** Each is another pair of delays and another failure. */
const REPLANS = 7;
/** The plan before is searched this many times longer, so that a replan gains little elsewhere. */
const SETTLING = 10;

const { files, settings } = readArguments({
  method: 'auto',
  timeLimitSeconds: 1,
  threads: 2,
  count: 30,
});
const pool = new SolverPool(settings);
const solveLong = (scenario: Scenario) =>
  pool.solve(scenario, { ...settings, timeLimitSeconds: SETTLING * settings.timeLimitSeconds });

async function replan(scenario: Scenario, before: Plan, seed: number) {
  const news = generateReplan(scenario, before.assignments, seed);
  const beganMs = monotonicMs();
  const plan = await pool.solve(news, settings);
  const seconds = (monotonicMs() - beganMs) / 1000;
  const repaired = await pool.simplePlan(news, 'repair');
  return {
    seconds,
    rise: verified(news, plan).cost.total - before.cost.total,
    riseIfRepaired: verified(news, repaired).cost.total - before.cost.total,
  };
}

await pool.warmUp();
const rows = [];
for (const { path, name } of files) {
  const usual = await readScenarioFile(path);
  for (const copies of new Set([1, Math.ceil(Math.sqrt(settings.count)), settings.count])) {
    const scenario = tiled(usual, copies);
    const before = verified(scenario, await solveLong(scenario));
    const replans = [];
    for (let seed = 1; seed <= REPLANS; seed++) replans.push(await replan(scenario, before, seed));
    rows.push({ name, calls: scenario.calls.length, replans });
  }
}
await pool.close();

printTable(
  rows,
  [
    ['case', (row) => row.name],
    ['calls', (row) => row.calls],
    ['median rise in cost', (row) => formatCost(median(row.replans.map((one) => one.rise))!)],
    [
      'if only repaired',
      (row) => formatCost(median(row.replans.map((one) => one.riseIfRepaired))!),
    ],
    ['longest solve s', (row) => formatSeconds(most(row.replans.map((one) => one.seconds)))],
  ],
  settings,
);
