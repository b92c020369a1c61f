import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runFairlead } from '../../../test/testing/processes.js';
import { folderWith, TWO_CALLS } from './testing/fixtures.js';

test('fairlead bench measures a folder, and ranks saved results without solving again', async () => {
  const cases = folderWith({ 'pair-1.json': TWO_CALLS, 'reference.csv': 'case,cost\npair-1,6\n' });
  const cwd = folderWith({});
  const measure = (method, ...flags) =>
    runFairlead(
      [
        'bench',
        cases,
        '--method',
        method,
        '--seeds',
        '2',
        '--threads',
        '1',
        '--out',
        `${method}.json`,
        ...flags,
      ],
      { cwd },
    );

  const first = await measure('fcfs', '--plans', 'plans');
  expect(first).toMatchObject({ code: 0, stderr: expect.stringContaining('2/2') });
  expect(first.stdout).toMatch(/pair-1 +\| fcfs +\| +[\d.]+% \| +6 \| +9 \| +50.00%/);
  expect(readdirSync(join(cwd, 'plans'))).toEqual(['pair-1.fcfs.1.json', 'pair-1.fcfs.2.json']);
  expect((await measure('vns', '--time-limit', '2')).code).toBe(0);

  const both = await runFairlead(
    ['bench', '--from', 'fcfs.json', 'vns.json', '--rank', '--json', '--plot', 'plot.svg'],
    { cwd },
  );
  const { byFamily, rankings, runs } = JSON.parse(both.stdout);
  expect(byFamily).toMatchObject([
    { family: 'pair', contender: 'fcfs', meanGap: 0.5, proven: 0 },
    { family: 'pair', contender: 'vns', meanGap: 0 },
  ]);
  expect(rankings[0].ranked).toContainEqual(
    expect.objectContaining({ contender: 'vns', efficient: true }),
  );
  expect(runs[0].peakMemoryMb).toBeGreaterThan(20);
  expect(readFileSync(join(cwd, 'plot.svg'), 'utf8')).toContain('>vns</text>');
});

test('a file that is not results is refused', async () => {
  const cwd = folderWith({ 'case.json': TWO_CALLS });
  expect(await runFairlead(['bench', '--from', 'case.json'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('case.json'),
  });
});
