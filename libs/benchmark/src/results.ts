import { rename, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { z } from 'zod';
import { InputError, parseInput } from '#contracts';
import { readDataFile } from '#formats';

const amount = z.number().min(0);

const referenceSchema = z.object({
  cost: amount.optional(),
  bound: amount.optional(),
  published: amount.optional(),
});
const caseSchema = z.object({
  name: z.string(),
  family: z.string(),
  calls: z.int(),
  /** A hash of the scenario, so that results on different files of one name are never mixed. */
  digest: z.string(),
  reference: referenceSchema,
});
const pointSchema = z.object({ seconds: amount, cost: amount, unplaced: z.int() });
const verifiedPlanSchema = z.object({
  cost: amount,
  unplaced: z.int(),
  bound: z.number().nullable(),
  /** A run stops when it has a proof, so its `seconds` are then the time of the proof. */
  proven: z.boolean(),
  secondsToBest: amount,
  iterations: amount,
  details: z.record(z.string(), z.unknown()).optional(),
  /** Each better plan, in order of time. */
  trace: z.array(pointSchema).min(1),
});
const runSchema = z.object({
  case: z.string(),
  contender: z.string(),
  peer: z.boolean(),
  seed: z.int(),
  threads: z.int(),
  limitSeconds: z.number().positive(),
  outcome: z.enum(['solved', 'unsupported', 'invalid', 'crashed', 'hung']),
  message: z.string().optional(),
  seconds: amount,
  peakMemoryMb: amount.optional(),
  /**
   * Absent unless the verifier accepted it. A run that crashed or hung keeps the last plan that it
   * reported.
   */
  plan: verifiedPlanSchema.optional(),
});
const resultsSchema = z.object({
  machines: z.array(z.string()),
  cases: z.array(caseSchema),
  runs: z.array(runSchema),
});

export type Reference = z.output<typeof referenceSchema>;
export type CaseFacts = z.output<typeof caseSchema>;
export type Point = z.output<typeof pointSchema>;
export type Run = z.output<typeof runSchema>;
export type Results = z.output<typeof resultsSchema>;

export function describeMachine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${cpus()[0]?.model.trim() ?? process.arch}, ${availableParallelism()} cores, ${memory}, Node ${process.versions.node}`;
}

export function readResults(path: string): Promise<Results> {
  return readDataFile(path, (data) => {
    const results = parseInput(resultsSchema, data);
    const stray = results.runs.find((run) => !results.cases.some(({ name }) => name === run.case));
    if (stray)
      throw new InputError(
        `a run is on "${stray.case}", which is not in cases; give a file that fairlead bench --out wrote`,
      );
    return results;
  });
}

/** A reader never sees half a file, even if the benchmark is killed. */
export async function writeResults(path: string, results: Results): Promise<void> {
  await writeFile(`${path}.partial`, `${JSON.stringify(results)}\n`);
  await rename(`${path}.partial`, path);
}

/** Where two parts hold the same case or the same run, the later one counts. */
export function combineResults(parts: Results[]): Results {
  const cases = new Map<string, CaseFacts>();
  for (const facts of parts.flatMap((part) => part.cases)) {
    if ((cases.get(facts.name) ?? facts).digest !== facts.digest) {
      throw new InputError(
        `the results are on two different scenarios named "${facts.name}"; rename one, or measure it again`,
      );
    }
    cases.set(facts.name, facts);
  }
  const keyOf = (run: Run) =>
    JSON.stringify([run.case, run.contender, run.seed, run.threads, run.limitSeconds]);
  const runs = new Map(parts.flatMap((part) => part.runs).map((run) => [keyOf(run), run]));
  return {
    machines: [...new Set(parts.flatMap((part) => part.machines))],
    cases: [...cases.values()],
    runs: [...runs.values()],
  };
}
