import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useDaemon } from './testing/daemon.js';
import { runFairlead, spawnFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';

const daemon = useDaemon();
const time = '2027-01-04T00:00:00Z';
const settings = {
  id: 'north',
  clock: 'events',
  timeZone: 'Asia/Seoul',
  quays: [{ id: 'Q', lengthM: 250 }],
  replan: { timeLimitSeconds: 5, quietMs: 0 },
};
const announcement = (id, name, hour) => ({
  id: `call-${id}`,
  type: 'call.announced',
  time,
  data: {
    id,
    vessel: { name, lengthM: 200 },
    eta: `2027-01-04T${hour}:00:00Z`,
    work: { hours: 4 },
  },
});
const EVENTS = [
  { id: 'terminal', type: 'terminal.configured', time, data: settings },
  announcement('1', 'ALBA', '06'),
  announcement('2', 'BORA\u001b[2J', '10'),
];

const options = (input = '') => ({ env: { FAIRLEAD_URL: daemon.url }, input });
const run = (line, input = '') => runFairlead(line.split(' '), options(input));

let folder;
let sent;
let watching;
let delayed;

beforeAll(async () => {
  folder = await makeTempFolder();
  sent = await run('send - --wait', EVENTS.map((event) => JSON.stringify(event)).join('\r\n'));
  watching = spawnFairlead(['watch', '--count', '1', '--json'], options());
  await watching.printed(/Watching north after version 1/);
  delayed = await run('send vessel.delayed call=1 eta=now+7h reason=fog --time now+30m --wait');
});
afterAll(() => Promise.all([watching?.stop(), removeFolder(folder)]));

test('send takes a file or fields, and with --wait tells what changed', () => {
  expect(sent.stdout).toMatch(/3 events: 3 applied.*north version 1: 2 changes/s);
  expect(delayed.stdout).toContain(
    'ALBA berths 1 h later (Mon 4 Jan 16:00) because its ETA is now Mon 4 Jan 16:00 (1 h later: fog).',
  );
});

test('send names the line and field of a bad event, and sends nothing', async () => {
  const lines = [
    announcement('3', 'CALA', '20'),
    { id: 'x', type: 'vessel.delayed', data: { call: '3', eta: 'soon' } },
  ];
  const { code, stderr } = await run(
    'send -',
    lines.map((event) => JSON.stringify(event)).join('\n'),
  );
  expect([code, (await daemon.get('/north')).lastEvent]).toEqual([2, 4]);
  expect(stderr).toContain('line 2: data.eta: must be a time with an offset');
  expect(await run('send crane.failed crane=K1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has no crane "K1"'),
  });
});

test('watch prints each version', async () => {
  const { code, stdout } = await watching.finished;
  expect([code, JSON.parse(stdout)]).toMatchObject([
    0,
    { version: 2, changes: [{ call: '1' }, { call: '2' }] },
  ]);
});

test("plan prints a table in the terminal's zone, with no control characters, and finds the plan at a time", async () => {
  const { stdout } = await run('plan');
  expect(stdout).toMatch(/^2 +BORA\uFFFD\[2J +0 m +Mon 4 Jan 20:00 +Tue 5 Jan 00:00 +1 h +5\.60$/m);
  expect(JSON.parse((await run('plan --at 2027-01-04T09:10:00+09:00 --json')).stdout).version).toBe(
    1,
  );
});

test('history lists versions, and what happened to a call', async () => {
  expect((await run('history')).stdout).toMatch(/^ +2 +Mon 4 Jan 09:30 +2 .* New ETA #4$/m);
  const entries = JSON.parse((await run('history 1 --limit 3 --json')).stdout);
  expect(entries.map(({ entry }) => entry)).toEqual(['change', 'event', 'change']);
});

test('why tells the chain from the event to the call', async () => {
  expect((await run('why 2')).stdout).toMatch(
    /event #4, New ETA.*1\. ALBA berths.*2\. BORA.* because ALBA, which is delayed.*was .*cost 4 .*now .*cost 5.6 /s,
  );
  expect(await run('why ALBO')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no call or vessel "ALBO"'),
  });
});

test('what-if shows changes and stores nothing', async () => {
  expect((await run('what-if call.cancelled call=1')).stdout).toMatch(
    /2 changes to version 2; cost 4.6 instead of 9, so 4.4 less.*ALBA leaves the plan/s,
  );
  expect(await daemon.get('/north')).toMatchObject({ version: 2, lastEvent: 4 });
});

test('check passes a published plan, fails a broken one, and refuses what is no plan', async () => {
  const scenario = join(folder, 'scenario.json');
  await writeFile(scenario, (await run('plan --scenario')).stdout);
  const check = (plan) => runFairlead(['check', scenario, '-'], { input: JSON.stringify(plan) });
  const plan = await daemon.get('/north/plan');
  expect(await check(plan)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^No faults; 0 calls unplaced; cost 10.2 /),
  });
  const assignments = plan.assignments.map(({ call, quay, positionM, start }) => ({
    call,
    quay,
    positionM,
    start,
    end: '2027-01-04T15:00:00Z',
  }));
  expect(await check({ assignments })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^1 and 2 overlap/),
  });
  expect(await check({ assignments: [{ call: '1' }] })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('assignments[0].quay: is missing'),
  });
});
