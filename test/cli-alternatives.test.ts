import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { useDaemon } from './testing/daemon.js';
import { runFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';

const daemon = useDaemon();
const folder = await makeTempFolder();
afterAll(() => removeFolder(folder));

const hour = (hours) =>
  new Date(Date.parse('2027-01-04T00:00:00Z') + hours * 3_600_000).toISOString();
const event = (id, type, data) => ({ id, type, time: hour(0), data });
const staysOf = ({ assignments }) => assignments.map(({ call, start }) => [call, start]).sort();
const run = (terminal, ...args) =>
  runFairlead([...args, '--url', daemon.url, '--terminal', terminal]);

it('lists alternatives, adopts one, and refuses a list that is out of date', async () => {
  const quays = [{ id: 'A', lengthM: 100, berths: [{ id: 'B', fromM: 0, toM: 100 }] }];
  await daemon.send('queue', [
    event('t', 'terminal.configured', {
      id: 'queue',
      clock: 'events',
      slotMinutes: 60,
      costs: { waitPerHour: 1, perChange: 1 },
      quays,
    }),
    event('a', 'call.announced', { id: 'long', eta: hour(1), work: { hours: 10 } }),
  ]);
  await daemon.caughtUp('queue', 2);
  await daemon.send('queue', [
    event('b', 'call.announced', { id: 'short', eta: hour(2), work: { hours: 1 } }),
  ]);
  await daemon.caughtUp('queue', 3);

  const { stdout } = await run('queue', 'alternatives', '--json', '--time-limit', '10');
  const { items } = JSON.parse(stdout);
  expect(
    items.map(({ cost, figures, pins }) => [cost.total, figures.callsChanged, pins.length]),
  ).toEqual([
    [3, 1, 0],
    [9, 0, 2],
  ]);
  const file = join(folder, 'offer.json');
  await writeFile(file, stdout);
  expect(await run('queue', 'alternatives', '--from', file, '--adopt', '3')).toMatchObject({
    code: 2,
  });

  const adopted = await run('queue', 'alternatives', '--from', file, '--adopt', '2');
  expect(adopted.stdout).toMatch(/Plan 2 has:\n {2}long at berth B/);
  await daemon.caughtUp('queue', 4);
  expect((await daemon.list('/queue/calls')).filter(({ pin }) => pin)).toEqual([]);
  expect(staysOf(await daemon.get('/queue/plan'))).toEqual(staysOf(items[1]));

  const again = await run('queue', 'alternatives', '--from', file, '--adopt', '2');
  expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining('Nothing was sent') });
});

it('generates a scenario, and a log of disruptions that the daemon takes whole', async () => {
  const scenario = await runFairlead(['generate', 'cranes', '--calls', '8', '--seed', '2']);
  const log = await runFairlead(['generate', 'disruptions', '--scenario', '-', '--count', '10'], {
    input: scenario.stdout,
  });
  const events = log.stdout.trim().split('\n').map(JSON.parse);
  await daemon.send('cranes', events);
  await daemon.caughtUp('cranes', events.length);
  expect(events.length).toBeGreaterThanOrEqual(19);
  expect(await daemon.get('/cranes')).toMatchObject({ heldEvents: 0, rejectedEvents: 0 });
  expect(await runFairlead(['generate', 'cranes', '--berths', '3'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('berths'),
  });
});
