import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, runOf } from '../testing/fixtures.js';
import { updateBestKnown } from './case-table.js';
import { readCases } from './read-cases.js';

const HEADER = 'case,options,digest,cost,bound\n';
const tableOf = (rows) => join(folderWith({ 'cases.csv': HEADER + rows }), 'cases.csv');

test("the repository's cases are still drawn as they were measured", async () => {
  const path = fileURLToPath(new URL('../../../../bench/solver/cases.csv', import.meta.url));
  const table = readFileSync(path, 'utf8');
  const cases = await readCases(path);
  expect(cases.length).toBeGreaterThan(30);
  for (const { facts } of cases) expect(table).toContain(`,${facts.digest},`);
});

test.each([
  ['cranes-5-1,,0123,9,9', 'no longer drawn as it was'],
  ['week,,,,', 'family, calls and seed'],
  ['cranes-5-1,berths=3,,,', 'berths'],
])('refuses the row %s', async (row, message) => {
  await expect(readCases(tableOf(row))).rejects.toThrow(message);
});

test('only a lower cost or a higher bound, of a plan with every call, is recorded', async () => {
  const path = tableOf('hybrid-5-1,berths=4,,100,80\nhybrid-5-2,,,100,80\n');
  const cases = (await readCases(path)).map(({ facts }) => facts);
  const run = (name, cost, more) => runOf('auto', [[0, cost]], { case: name, ...more });
  const runs = [
    run('hybrid-5-1', 95, { bound: 70 }),
    run('hybrid-5-2', 110, { bound: 90 }),
    run('hybrid-5-2', 50, { bound: 50, unplaced: 1 }),
  ];
  await updateBestKnown(path, { machines: [], cases, runs });
  const references = (await readCases(path)).map(({ facts }) => facts.reference);
  expect(references).toEqual([
    { cost: 95, bound: 80 },
    { cost: 100, bound: 90 },
  ]);
  const wrong = { machines: [], cases, runs: [run('hybrid-5-2', 85)] };
  await expect(updateBestKnown(path, wrong)).rejects.toThrow('a bound is above');
});
