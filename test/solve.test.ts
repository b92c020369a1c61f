import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { generateScenario } from '#solver';
import { runFairlead, spawnFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';

let folder, file;
beforeAll(async () => {
  folder = await makeTempFolder();
  file = join(folder, 'week.json');
  writeFileSync(file, JSON.stringify(generateScenario({ family: 'cranes', calls: 60, seed: 3 })));
});
afterAll(() => removeFolder(folder));

it('prints a plan that check accepts', async () => {
  const solved = await runFairlead(['solve', file, '--iterations', '500', '--seed', '7', '--json']);
  expect(JSON.parse(solved.stdout).solver).toMatchObject({
    method: 'auto',
    seed: 7,
    iterations: 500,
  });
  writeFileSync(join(folder, 'plan.json'), solved.stdout);
  expect((await runFairlead(['check', file, join(folder, 'plan.json')])).code).toBe(0);
});

it('shows progress, and prints the best plan so far on Ctrl-C', async () => {
  const solving = spawnFairlead(['solve', file, '--time-limit', '3600', '--threads', '1']);
  await solving.printed(/cost [\d,]+ {2}bound/);
  const { code, stdout } = await solving.stop('SIGINT');
  expect(code).toBe(0);
  expect(stdout).toMatch(/C060[^]*auto, seed 1/);
});

it('exits with 2 for a bad flag, and names it', async () => {
  expect(await runFairlead(['solve', file, '--time-limit', 'soon'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("'soon'"),
  });
});
