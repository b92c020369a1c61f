// What the warm start buys, on scenarios with a previous plan and over .jsonl event logs. `--count`
// is the seeds.
import { formatCost, mean } from '#benchmark';
import type { Plan, Scenario } from '#contracts';
import { readScenarioFile } from '#formats';
import { type Solved, verifyPlan } from '#planning';
import { simplePlan, SolverPool } from '#solver';
import { followLog } from './follow-log.js';
import { printTable, readArguments, verified } from './measurement.js';

const { files, settings } = readArguments({
  method: 'auto',
  timeLimitSeconds: 1,
  threads: 2,
  count: 1,
});
const pool = new SolverPool(settings);
const solve = async (scenario: Scenario, seed: number) =>
  verified(scenario, await pool.solve(scenario, { ...settings, seed }));
const forgetting = (scenario: Scenario): Scenario => ({ ...scenario, previous: [] });

const STRATEGIES: Record<string, (scenario: Scenario, seed: number) => Promise<Plan>> = {
  warm: solve,
  cold: (scenario, seed) => solve(forgetting(scenario), seed),
  push: async (scenario) => verified(scenario, simplePlan(scenario, 'push')),
};

/** Every strategy's plan is priced by the verifier, with and without the costs of change. */
function figuresOf({ scenario, plan }: Solved) {
  const berthed = new Set(scenario.calls.filter((call) => call.berthed).map(({ id }) => id));
  const changed = plan.assignments.filter(({ call, quay, positionM, start }) => {
    const before = berthed.has(call)
      ? undefined
      : scenario.previous.find((previous) => previous.call === call);
    return (
      before &&
      (before.quay !== quay ||
        before.positionM !== positionM ||
        Date.parse(before.start) !== Date.parse(start))
    );
  });
  return {
    cost: verifyPlan(scenario, plan).cost,
    ownCost: verifyPlan(forgetting(scenario), plan).cost,
    changed: changed.length,
    unplaced: plan.unplaced.length,
  };
}

async function replansOf(
  path: string,
  replan: (scenario: Scenario) => Promise<Plan>,
): Promise<Solved[]> {
  if (path.endsWith('.jsonl')) return followLog(path, replan);
  const scenario = await readScenarioFile(path);
  return [{ scenario, plan: await replan(scenario) }];
}

await pool.warmUp();
const rows = [];
for (const { path, name } of files) {
  for (const [strategy, replan] of Object.entries(STRATEGIES)) {
    const replans: ReturnType<typeof figuresOf>[] = [];
    for (let seed = 1; seed <= settings.count; seed++) {
      replans.push(...(await replansOf(path, (scenario) => replan(scenario, seed))).map(figuresOf));
    }
    const count = replans.length / settings.count;
    rows.push({
      name,
      strategy,
      count,
      meanOf: (figure: keyof (typeof replans)[0]) => mean(replans.map((one) => one[figure])) ?? 0,
    });
  }
}
await pool.close();

printTable(
  rows,
  [
    ['case', (row) => row.name],
    ['start', (row) => row.strategy],
    ['replans', (row) => row.count],
    ['mean cost', (row) => formatCost(row.meanOf('cost'))],
    ['without change costs', (row) => formatCost(row.meanOf('ownCost'))],
    ['calls changed in all', (row) => formatCost(row.meanOf('changed') * row.count)],
    ['mean unplaced', (row) => formatCost(row.meanOf('unplaced'))],
  ],
  settings,
  2,
);
