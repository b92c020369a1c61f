// Memory and time to a first plan as a case is repeated over a longer period. `--count` is the
// largest number of copies.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bench, formatSeconds, formatTimes, median, most } from '#benchmark';
import type { Scenario } from '#contracts';
import { readScenarioFile } from '#formats';
import { printTable, readArguments } from './measurement.js';
import { tiled } from './reshape.js';

const { files, settings } = readArguments({
  method: 'auto',
  timeLimitSeconds: 2,
  threads: 2,
  count: 10,
});

async function measure(scenario: Scenario) {
  const folder = await mkdtemp(join(tmpdir(), 'fairlead-growth-'));
  try {
    await writeFile(join(folder, `${scenario.calls.length}-calls.json`), JSON.stringify(scenario));
    const { method, timeLimitSeconds, threads } = settings;
    const { runs } = await bench(folder, {
      method: [method],
      timeLimit: [String(timeLimitSeconds)],
      threads: String(threads),
    });
    const failed = runs.find(({ outcome }) => outcome !== 'solved');
    if (failed) throw new Error(`${failed.case}: ${failed.outcome}: ${failed.message}`);
    return {
      calls: scenario.calls.length,
      unplaced: most(runs.map(({ plan }) => plan!.unplaced)),
      firstMs: median(runs.map(({ plan }) => plan!.trace[0].seconds * 1000))!,
      seconds: most(runs.map(({ seconds }) => seconds)),
      memoryMb: most(runs.map(({ peakMemoryMb }) => peakMemoryMb))!,
    };
  } finally {
    await rm(folder, { recursive: true });
  }
}

const rows = [];
for (const { path, name } of files) {
  const scenario = await readScenarioFile(path);
  const usual = await measure(tiled(scenario, 1));
  for (const copies of new Set([1, Math.ceil(Math.sqrt(settings.count)), settings.count])) {
    rows.push({
      name,
      copies,
      usual,
      ...(copies === 1 ? usual : await measure(tiled(scenario, copies))),
    });
  }
}

printTable(
  rows,
  [
    ['case', (row) => row.name],
    ['copies', (row) => row.copies],
    ['calls', (row) => row.calls],
    ['unplaced', (row) => row.unplaced],
    ['first plan ms', (row) => row.firstMs.toFixed(1)],
    ['times', (row) => formatTimes(row.firstMs / row.usual.firstMs)],
    ['peak MB', (row) => row.memoryMb],
    ['times', (row) => formatTimes(row.memoryMb / row.usual.memoryMb)],
    ['longest solve s', (row) => formatSeconds(row.seconds)],
  ],
  settings,
);
