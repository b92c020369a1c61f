import { createHash } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { InputError, type Scenario } from '#contracts';
import { decodeText, readBytes, readScenarioFile } from '#formats';
import type { CaseFacts, Reference } from '../results.js';
import { type FamilyLimits, familyOf, matches } from './families.js';
import { parseReference } from './reference.js';

export interface Case {
  facts: CaseFacts;
  scenario: Scenario;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The scenarios in a folder whose names match one of `only`, or all of them, with what its reference.csv says of each. */
export async function readCases(
  folder: string,
  only: string[] = [],
  limits: FamilyLimits = new Map(),
): Promise<Case[]> {
  const files = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      `${folder}: cannot list this folder (${error.code}); give a folder of scenario files`,
    );
  });
  const scenarios = files.filter((file) => /^[^.].*\.(json|ya?ml)$/i.test(file)).sort(byName);
  if (scenarios.length === 0)
    throw new InputError(
      `${folder}: there is no .json or .yaml file; fairlead generate writes scenarios`,
    );
  const idle = only.find((pattern) => !scenarios.some((file) => matches(file, pattern)));
  if (idle !== undefined)
    throw new InputError(
      `no case in ${folder} matches "${idle}"; give a name, or its beginning up to a hyphen, such as ${parse(scenarios[0]).name}`,
    );

  const references = await readReferences(folder, files);
  const cases: Case[] = [];
  for (const file of scenarios) {
    if (only.length > 0 && !only.some((pattern) => matches(file, pattern))) continue;
    const { name } = parse(file);
    if (cases.some(({ facts }) => facts.name === name))
      throw new InputError(`${folder}: two files hold the case "${name}"; rename one`);
    const scenario = await readScenarioFile(join(folder, file));
    const digest = createHash('sha256').update(essenceOf(scenario)).digest('hex').slice(0, 16);
    const reference = references.get(name) ?? references.get(file) ?? {};
    cases.push({
      scenario,
      facts: {
        name,
        family: familyOf(name, limits),
        calls: scenario.calls.length,
        digest,
        reference,
      },
    });
  }
  return cases;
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
