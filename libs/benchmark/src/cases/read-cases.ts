import { createHash } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { InputError, type Scenario } from '#contracts';
import { decodeText, readBytes, readScenarioFile } from '#formats';
import type { CaseFacts, Reference } from '../results.js';
import { type ListedCase, readCaseTable } from './case-table.js';
import { type FamilyLimits, familyOf, matches } from './families.js';
import { parseReference } from './reference.js';

export interface Case {
  facts: CaseFacts;
  scenario: Scenario;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The cases of a folder or a table whose names match one of `only`, or all of them. */
export async function readCases(
  path: string,
  only: string[] = [],
  limits: FamilyLimits = new Map(),
): Promise<Case[]> {
  const listed = /\.csv$/i.test(path) ? await readCaseTable(path) : await readFolder(path);
  const isNamed = (pattern: string) => (each: ListedCase) =>
    matches(each.file ?? each.name, pattern);
  const idle = only.find((pattern) => !listed.some(isNamed(pattern)));
  if (idle !== undefined) {
    throw new InputError(
      `no case in ${path} matches "${idle}"; give a name, or its beginning up to a hyphen, such as ${listed[0]?.name}`,
    );
  }
  const cases: Case[] = [];
  for (const each of listed) {
    const { name, reference } = each;
    if (only.length > 0 && !only.some((pattern) => isNamed(pattern)(each))) continue;
    if (cases.some(({ facts }) => facts.name === name)) {
      throw new InputError(`${path}: two files hold the case "${name}"; rename one`);
    }
    const { scenario, digest } = await each.load();
    const calls = scenario.calls.length;
    cases.push({
      scenario,
      facts: { name, family: familyOf(name, limits), calls, digest, reference },
    });
  }
  return cases;
}

/** Each scenario file, with what the folder's reference.csv says of it. */
async function readFolder(folder: string): Promise<ListedCase[]> {
  const files = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      `${folder}: cannot list this folder (${error.code}); give a folder of scenario files, or a .csv table of cases`,
    );
  });
  const scenarios = files.filter((file) => /^[^.].*\.(json|ya?ml)$/i.test(file)).sort(byName);
  if (scenarios.length === 0)
    throw new InputError(
      `${folder}: there is no .json or .yaml file; fairlead generate writes scenarios`,
    );
  const references = await readReferences(folder, files);
  return scenarios.map((file) => ({
    name: parse(file).name,
    file,
    reference: references.get(parse(file).name) ?? references.get(file) ?? {},
    async load() {
      const scenario = await readScenarioFile(join(folder, file));
      const digest = createHash('sha256').update(essenceOf(scenario)).digest('hex').slice(0, 16);
      return { scenario, digest };
    },
  }));
}

async function readReferences(folder: string, files: string[]): Promise<Map<string, Reference>> {
  const file = files.find((name) => name.toLowerCase() === 'reference.csv');
  if (!file) return new Map();
  const path = join(folder, file);
  return parseReference(decodeText(await readBytes(path)), path);
}

/** What stays the same when a later release fills in more defaults or spells times another way. */
function essenceOf({ terminal, calls }: Scenario): string {
  const quays = terminal.quays.map(({ lengthM, berths, cranes }) => [
    lengthM,
    berths?.length,
    cranes?.length,
  ]);
  return JSON.stringify([
    quays,
    calls.map(({ id, eta, vessel, work }) => [
      id,
      Date.parse(eta),
      vessel?.lengthM,
      Object.values(work)[0],
    ]),
  ]);
}
