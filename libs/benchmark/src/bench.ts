import { access, constants, mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '#contracts';
import { countLabel, ProgressLine } from '#printing';
import { readCaseTable, updateBestKnown } from './cases/case-table.js';
import { costPlot } from './report/plot.js';
import {
  combineResults,
  describeMachine,
  readResults,
  type Results,
  type Run,
  writeResults,
} from './results.js';
import { type HeatFlags, planHeats } from './run/plan-heats.js';
import { progressText } from './run/progress-text.js';
import { runHeats } from './run/run-heats.js';

export interface BenchFlags extends HeatFlags {
  from?: string[];
  out?: string;
  plot?: string;
  plans?: string;
  updateBest?: string;
}

/**
 * Measures the cases in a folder, adds the saved results, and writes the files asked for. After an
 * abort it keeps the finished runs.
 */
export async function bench(
  folder: string | undefined,
  flags: BenchFlags,
  signal?: AbortSignal,
): Promise<Results> {
  const parts = await Promise.all((flags.from ?? []).map(readResults));
  if (folder === undefined && parts.length === 0)
    throw new InputError('give a folder of scenarios, or saved results with --from FILE');
  const heats = folder === undefined ? [] : await planHeats(folder, flags);
  const runs: Run[] = [];
  if (heats.length > 0)
    parts.push({
      machines: [describeMachine()],
      cases: heats.map((heat) => heat.case.facts),
      runs,
    });
  let results = combineResults(parts);
  for (const file of [flags.out, flags.plot]) if (file) await makeWritable(dirname(file));
  if (flags.plans) await makeWritable(flags.plans);
  if (flags.updateBest) await readCaseTable(flags.updateBest);

  const progress = new ProgressLine();
  try {
    for await (const { run, plan } of runHeats(heats, {
      signal,
      onStart: (heat, seed) => progress.show(progressText(heats, heat, seed)),
    })) {
      runs.push(run);
      results = combineResults(parts);
      if (flags.out) await writeResults(flags.out, results);
      const planFile = `${run.case}.${run.contender.replace(/[^\w=-]+/g, '_')}.${run.seed}.json`;
      if (flags.plans && plan) await writeFile(join(flags.plans, planFile), JSON.stringify(plan));
    }
  } finally {
    progress.clear();
  }
  if (flags.out && heats.length === 0) await writeResults(flags.out, results);
  if (flags.updateBest) {
    const improved = await updateBestKnown(flags.updateBest, results);
    console.error(
      `${flags.updateBest}: a better cost or bound for ${countLabel(improved.length, 'case')}.`,
    );
  }
  if (flags.plot) await writeFile(flags.plot, costPlot(results));
  return results;
}

/** Fails before the first run, not after the last. */
async function makeWritable(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(
      `${folder}: cannot write in this folder (${(error as NodeJS.ErrnoException).code}); choose another`,
    );
  }
}
