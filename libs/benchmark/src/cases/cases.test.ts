import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planHeats } from '../run/plan-heats.js';
import { folderWith, TWO_CALLS } from '../testing/fixtures.js';
import { parseReference } from './reference.js';

const casesNamed = (...names) =>
  Object.fromEntries(names.map((name) => [`${name}.json`, TWO_CALLS]));

test('a limit names its family, and a flag overrides the file', async () => {
  const folder = folderWith(
    casesNamed('cranes-20-1', 'cranes-200-1', 'lalla-ruiz-f30x3-01', 'other'),
  );
  const limits = join(folderWith({ 'limits.yaml': 'cranes: 9\ncranes-20: 2\n' }), 'limits.yaml');
  const heats = await planHeats(folder, { limits, timeLimit: ['3', 'cranes=5'] });
  expect(heats.map((heat) => `${heat.case.facts.family} ${heat.limitSeconds}`)).toEqual([
    'cranes-20 2',
    'cranes 5',
    'lalla-ruiz 3',
    'other 3',
  ]);
});

test('filters cases, and crosses methods with variants', async () => {
  const folder = folderWith(casesNamed('a-1-x', 'a-10-x', 'b-2-x', 'b-2-y'));
  const heats = await planHeats(folder, {
    only: ['a-1', 'b-*-y'],
    method: ['ga:size=40'],
    variant: ['default', 'v'],
    seed: '5',
    seeds: '2',
  });
  expect(heats.map((heat) => heat.case.facts.name)).toEqual(['a-1-x', 'a-1-x', 'b-2-y', 'b-2-y']);
  expect(heats[1]).toMatchObject({
    seeds: [5, 6],
    contender: { method: 'ga', settings: { size: 40, variant: 'v' } },
  });
});

test.each([
  [{ method: ['quick'] }, 'there is no method "quick"'],
  [{ method: ['ga:size'] }, '"size" in "ga:size" is not a setting'],
  [{ method: ['ga', 'ga'] }, '"ga" is given twice'],
  [{ timeLimit: ['a=0'] }, '--time-limit a: "0" is not a time limit'],
  [{ seeds: '1.5' }, '--seeds is "1.5"'],
  [{ only: ['z'] }, 'matches "z"'],
  [{ peer: ['absent.js'] }, 'absent.js: there is no such file'],
])('refuses %j', async (flags, message) => {
  await expect(planHeats(folderWith(casesNamed('a-1')), flags)).rejects.toThrow(message);
});

test.each([
  'case,cost,bound\na,12.5,\n',
  'Best known\r\n\r\n Bound ; Case ;COST\r\n;"a"; 12.5 \r\n;;\r\n',
])('reads the reference %j', (text) => {
  expect([...parseReference(text, 'r.csv')]).toEqual([['a', { cost: 12.5 }]]);
});

test.each([
  ['case;cost\na;1,409', 'line 2: cost is "1,409"'],
  ['case,cost\na,1,409', 'line 2: there are more values than columns'],
  ['case,cost\na,1\na,2', 'line 3: "a" is listed twice'],
  ['a,1', 'no line names the columns'],
])('refuses the reference %j', (text, message) => {
  expect(() => parseReference(text, 'r.csv')).toThrow(message);
});
