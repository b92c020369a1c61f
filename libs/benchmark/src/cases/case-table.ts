import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';
import { InputError, parseScenario, type Scenario } from '#contracts';
import { decodeText, readBytes } from '#formats';
import { type GenerateOptions, generateReplan, generateScenario } from '#solver';
import { isBelow } from '../costs.js';
import type { Reference, Results } from '../results.js';
import { parseReference } from './reference.js';

const COLUMNS = ['case', 'options', 'digest', 'cost', 'bound'] as const;

/** A generated case. Its name gives its family, calls and seed, as in cranes-40-2. */
type Row = Record<(typeof COLUMNS)[number], string>;

export interface ListedCase {
  name: string;
  file?: string;
  reference: Reference;
  load(): Promise<{ scenario: Scenario; digest: string }>;
}

async function readRows(path: string) {
  const text = decodeText(await readBytes(path));
  const references = parseReference(text, path);
  const { data, meta } = Papa.parse<Row>(text, { header: true, skipEmptyLines: 'greedy' });
  if (meta.fields?.join() !== COLUMNS.join()) {
    throw new InputError(`${path}: a table of cases begins with the line ${COLUMNS.join()}`);
  }
  return data.map((row) => ({ row, reference: references.get(row.case.trim()) ?? {} }));
}

/** The cases of a table. Each is drawn again from its seed, and must still be what was measured. */
export async function readCaseTable(path: string): Promise<ListedCase[]> {
  return (await readRows(path)).map(({ row, reference }) => ({
    name: row.case,
    reference,
    async load() {
      const drawn = await drawCase(row, path).catch((error: Error) => {
        throw new InputError(`${path}: ${row.case}: ${error.message}`);
      });
      if (!row.digest || row.digest === drawn.digest) return drawn;
      throw new InputError(
        `${path}: ${row.case} is no longer drawn as it was; clear its digest, cost and bound`,
      );
    },
  }));
}

async function drawCase({ case: name, options = '' }: Row, path: string) {
  const [, replan, base, family, calls, seed] =
    /^(replan-)?(([a-z]+)-(\d+)-(\d+))$/.exec(name) ?? [];
  if (!base) throw new Error('name it by family, calls and seed, such as cranes-40-2');
  const further = options
    .split(' ')
    .filter(Boolean)
    .map((pair) => {
      const [key, value] = pair.split('=');
      return [key, Number.isFinite(Number(value)) ? Number(value) : value];
    });
  const given = {
    family,
    calls: Number(calls),
    seed: Number(seed),
    ...Object.fromEntries(further),
  };
  const drawn = generateScenario(given as GenerateOptions);
  let scenario = parseScenario(drawn);
  // The plan is stored, since a later solver would find another.
  const plan = replan ? await readFile(join(dirname(path), 'plans', `${base}.jsonl`), 'utf8') : '';
  if (replan) {
    const assignments = plan
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    scenario = generateReplan(scenario, assignments, Number(seed));
  }
  const { calls: finalCalls, outages, terminal } = scenario;
  const news = replan && [
    finalCalls.map(({ eta }) => eta),
    outages,
    terminal.costs,
    scenario.previous,
  ];
  const digest = createHash('sha256')
    .update(JSON.stringify([drawn, news]))
    .digest('hex');
  return { scenario, digest: digest.slice(0, 16) };
}

/** Writes each lower cost and higher bound into the table. Returns the cases that gained one. */
export async function updateBestKnown(path: string, { cases, runs }: Results): Promise<string[]> {
  const improved = new Set<string>();
  const rows = await readRows(path);
  for (const { row, reference } of rows) {
    const digest = cases.find(({ name }) => name === row.case)?.digest;
    if (!digest || (row.digest && row.digest !== digest)) continue;
    row.digest = digest;
    // A bound holds only for the calls that its plan places.
    const plans = runs.flatMap((run) =>
      run.case === row.case && run.plan?.unplaced === 0 ? run.plan : [],
    );
    const cost = Math.min(...plans.map((plan) => plan.cost));
    const bound = Math.max(...plans.map((plan) => (plan.proven ? plan.cost : (plan.bound ?? 0))));
    const record = (column: 'cost' | 'bound', value: number) => {
      row[column] = String(Number(value.toPrecision(10)));
      improved.add(row.case);
    };
    if (
      isBelow(Math.min(cost, reference.cost ?? Infinity), Math.max(bound, reference.bound ?? 0))
    ) {
      throw new Error(
        `${row.case}: a bound is above a valid plan's cost, so ${path} is left as it was`,
      );
    }
    if (cost < Infinity && (reference.cost === undefined || isBelow(cost, reference.cost)))
      record('cost', cost);
    if (bound > 0 && isBelow(reference.bound ?? 0, bound)) record('bound', bound);
  }
  const text = Papa.unparse(
    rows.map(({ row }) => row),
    { columns: [...COLUMNS], newline: '\n' },
  );
  await writeFile(path, `${text}\n`);
  return [...improved];
}
