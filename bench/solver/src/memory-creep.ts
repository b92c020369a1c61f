// Resident memory over many solves in one worker, which carries prices and cuts over. The files
// take turns. `--count` is the solves.
import { median, peakMemoryMb } from '#benchmark';
import type { Plan } from '#contracts';
import { readScenarioFile } from '#formats';
import { SolverPool } from '#solver';
import { printTable, readArguments, verified } from './measurement.js';
import { withDelay } from './reshape.js';

const STAGES = 10;

const { files, settings } = readArguments({
  method: 'benders',
  timeLimitSeconds: 0.2,
  threads: 1,
  count: 1000,
});
const scenarios = await Promise.all(files.map(({ path }) => readScenarioFile(path)));
const plans: Plan[] = [];
const pool = new SolverPool(settings);
await pool.warmUp();
const rows = [];
let stage = { residentMb: [] as number[], proven: 0 };
for (let solves = 1; solves <= settings.count; solves++) {
  const at = solves % files.length;
  const scenario = { ...withDelay(scenarios[at], solves), previous: plans[at]?.assignments ?? [] };
  plans[at] = verified(
    scenario,
    await pool.solve(scenario, {
      ...settings,
      seed: solves,
      untilProven: true,
      memoryKey: files[at].path,
    }),
  );
  stage.residentMb.push(process.memoryUsage.rss() / 2 ** 20);
  stage.proven += Number(plans[at].optimal);
  if (solves % Math.ceil(settings.count / STAGES) !== 0 && solves < settings.count) continue;
  rows.push({ solves, ...stage, peakMb: peakMemoryMb() });
  stage = { residentMb: [], proven: 0 };
}
await pool.close();

printTable(
  rows,
  [
    ['solves', (row) => row.solves],
    ['proven', (row) => `${row.proven}/${row.residentMb.length}`],
    ['median resident MB', (row) => median(row.residentMb)?.toFixed(0)],
    ['peak MB so far', (row) => row.peakMb],
  ],
  settings,
  0,
);
