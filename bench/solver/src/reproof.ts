// The time to prove a plan again after one delay: warm, from the last plan alone, and cold.
// `--count` is the delays, one after another.
import { formatSeconds, formatTimes, geometricMean, mean } from '#benchmark';
import { DEFAULT_WEIGHTS, type Plan, type Scenario } from '#contracts';
import { readScenarioFile } from '#formats';
import { SolverPool } from '#solver';
import { printTable, readArguments, verified } from './measurement.js';
import { withDelay } from './reshape.js';

const { files, settings } = readArguments({
  method: 'benders',
  timeLimitSeconds: 20,
  threads: 2,
  count: 3,
});
const pool = new SolverPool(settings);

/** Without costs of change, a solve that knows no previous plan has the same optimum to prove. */
function withFreeChanges({ terminal, calls, ...rest }: Scenario): Scenario {
  const free = { perChange: 0, perShortNoticeChange: 0, perHourShifted: 0, per100MShifted: 0 };
  return {
    ...rest,
    terminal: { ...terminal, costs: { ...(terminal.costs ?? DEFAULT_WEIGHTS), ...free } },
    calls: calls.map((call) => ({ ...call, costs: { ...call.costs, ...free } })),
    previous: [],
  };
}

async function prove(scenario: Scenario, memoryKey?: string): Promise<Plan> {
  return verified(
    scenario,
    await pool.solve(scenario, { ...settings, untilProven: true, memoryKey }),
  );
}

type Proofs = Record<'warm' | 'planOnly' | 'cold', Plan>;

await pool.warmUp();
const rows: { name: string; delays: Proofs[] }[] = [];
for (const { path, name } of files) {
  let scenario = withFreeChanges(await readScenarioFile(path));
  let current = await prove(scenario, path);
  const delays: Proofs[] = [];
  for (let turn = 1; turn <= settings.count; turn++) {
    scenario = withDelay(scenario, turn);
    const informed = { ...scenario, previous: current.assignments };
    // The warm run goes first, so that whatever the JIT learns counts against it.
    const proofs = {
      warm: await prove(informed, path),
      planOnly: await prove(informed),
      cold: await prove(scenario),
    };
    const optima = Object.values(proofs).flatMap(({ optimal, cost }) =>
      optimal ? cost.total : [],
    );
    if (Math.max(...optima) - Math.min(...optima) > 1e-3)
      throw new Error(`${name}: the proven costs differ: ${optima.join(', ')}`);
    delays.push(proofs);
    current = proofs.warm;
  }
  rows.push({ name, delays });
}
await pool.close();

const timeOf = (delays: Proofs[], kind: keyof Proofs) =>
  `${formatSeconds(mean(delays.map((proofs) => proofs[kind].solver.seconds)))} (${delays.filter((proofs) => proofs[kind].optimal).length})`;
const timesSooner = (delays: Proofs[], kind: keyof Proofs) =>
  formatTimes(
    geometricMean(
      delays.map(({ warm, [kind]: other }) =>
        warm.optimal ? other.solver.seconds / warm.solver.seconds : undefined,
      ),
    ),
  );

printTable(
  [...rows, { name: 'all', delays: rows.flatMap(({ delays }) => delays) }],
  [
    ['case', (row) => row.name],
    ['delays', (row) => row.delays.length],
    ['warm s (proven)', (row) => timeOf(row.delays, 'warm')],
    ['plan only s (proven)', (row) => timeOf(row.delays, 'planOnly')],
    ['cold s (proven)', (row) => timeOf(row.delays, 'cold')],
    ['times sooner than plan only', (row) => timesSooner(row.delays, 'planOnly')],
    ['than cold', (row) => timesSooner(row.delays, 'cold')],
  ],
  settings,
);
