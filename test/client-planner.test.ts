import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { useDaemon } from './testing/daemon.js';
import { runFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';

const daemon = useDaemon();
const folder = makeTempFolder();
afterAll(() => removeFolder(folder));

const hour = (hours) => new Date(Date.UTC(2027, 0, 4, hours)).toISOString().replace('.000', '');
const event = (id, type, data, at = 0) => ({ id, type, time: hour(at), data });
const stays = ({ assignments }) =>
  assignments.map(({ cost, ...stay }) => stay).sort((a, b) => a.call.localeCompare(b.call));

/** Room for one vessel at a time, so BORA waits for ALBA. Local time is nine hours ahead. */
async function terminalNamed(id) {
  const bollards = [0, 100, 200].map((atM, index) => ({ id: `${index + 1}`, atM }));
  const quays = [{ id: 'Q', lengthM: 200, bollards, cranes: [{ id: 'K1' }, { id: 'K2' }] }];
  const replan = { timeLimitSeconds: 5, quietMs: 0 };
  const call = (name, eta) => ({
    id: name[0],
    vessel: { name, lengthM: 200 },
    eta: hour(eta),
    service: 'AE1',
    work: { moves: 200, maxCranes: 2 },
  });
  const settings = { id, clock: 'events', timeZone: 'Asia/Seoul', craneInterference: 1 };
  await daemon.send(id, event('t', 'terminal.configured', { ...settings, quays, replan }));
  await daemon.send(id, [
    event('a', 'call.announced', call('ALBA', 30)),
    event('b', 'call.announced', call('BORA', 32)),
  ]);
  await daemon.caughtUp(id, 3);
  const env = { FAIRLEAD_URL: daemon.url, FAIRLEAD_TERMINAL: id };
  const run = (line) => runFairlead(line.split(' '), { env });
  const say = async (line) => {
    const { code, stdout, stderr } = await run(line);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  return { run, say, plan: () => daemon.get(`/${id}/plan`) };
}

test('an edit changes only its fields, and undo brings the plan back', async () => {
  const { say, run, plan } = await terminalNamed('edit');
  const before = await plan();
  const edited = await say('edit alba work.moves=400 side=port service= due=2027-01-06T06:00');
  expect(edited).toMatch(/work.moves +200 +400\n/);
  expect(edited).toMatch(/Call edited +ALBA \(A\)/);
  const { call } = await daemon.get('/edit/calls/A');
  expect(call).toMatchObject({ side: 'port', due: hour(45), work: { moves: 400, maxCranes: 2 } });
  expect(call.service).toBeUndefined();
  expect(stays(await plan())).not.toEqual(stays(before));
  expect(await say('plan')).toMatch(/ALBA +0 m \(bollards 1–3\) +port/);

  await say('undo 4');
  expect(stays(await plan())).toEqual(stays(before));
  expect(await run('undo 4')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('nothing to undo'),
  });
  await say('undo 2 --batch');
  expect(await daemon.list('/edit/calls')).toEqual([]);
  expect((await daemon.get('/edit/settings')).id).toBe('edit');
});

test('a saved what-if is applied exactly, once, and an old version can be had again', async () => {
  const { say, run, plan } = await terminalNamed('apply');
  const first = await plan();
  const file = join(folder, 'wind.json');
  await say(
    `what-if limit.set id=wind on=cranes count=0 from=now+30h until=now+33h --save ${file}`,
  );
  await say(`adopt ${file}`);
  expect(stays(await plan())).toEqual(stays(JSON.parse(await readFile(file, 'utf8'))));
  expect(await say('plan')).toMatch(/wind +cranes +no crane works +from Tue 5 Jan 15:00 until/);
  expect(await run(`adopt ${file}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Nothing was sent'),
  });

  await say('undo 4');
  expect((await daemon.list('/apply/events?outcome=retracted')).map(({ type }) => type)).toEqual([
    'limit.set',
    'plan.adopted',
  ]);
  expect(stays(await plan())).toEqual(stays(first));

  await daemon.send('apply', event('pin', 'call.pinned', { call: 'B', start: hour(60) }));
  await daemon.caughtUp('apply', 8);
  const pinned = await plan();
  await daemon.send('apply', event('unpin', 'call.unpinned', { call: 'B' }));
  await daemon.caughtUp('apply', 9);
  expect(stays(await plan())).not.toEqual(stays(pinned));
  await say(`adopt ${pinned.version}`);
  expect(stays(await plan())).toEqual(stays(pinned));
});

test('why names the vessel in the way, and an approval shows in the plan, the record and the watch', async () => {
  const { say } = await terminalNamed('ask');
  expect(await say('why BORA')).toMatch(
    /^BORA waits 2 h, until Tue 5 Jan 19:00\..*ALBA.*If it berthed sooner/s,
  );
  await say('approve --note fine');
  await say('send vessel.delayed call=B eta=now+40h --wait');
  expect(await say('approve --dry-run')).toMatch(/Version 2 has 1 change since version 1.*BORA/s);
  expect(await say('plan --approved')).toMatch(
    /version 1.*\nApproved by command-line, Mon 4 Jan 09:00: fine/,
  );
  expect(await say('history --approvals')).toMatch(/4 +Mon 4 Jan 09:00 +1 +command-line +fine\n$/);
  expect(await say('watch --approved --after 0 --count 1')).toContain(
    'version 1, approved by command-line (fine)',
  );
});

test('send says when a report changes nothing, and the report tells what happened', async () => {
  const { say } = await terminalNamed('week');
  await daemon.send('week', [
    event('1', 'vessel.arrived', { call: 'A', at: hour(31) }, 31),
    event('2', 'vessel.berthed', { call: 'A', at: hour(34), quay: 'Q', positionM: 0 }, 34),
    event('3', 'vessel.departed', { call: 'A', at: hour(39) }, 39),
  ]);
  expect(await say('send vessel.delayed call=A eta=now+1h')).toMatch(
    /New ETA +ALBA \(A\) .* superseded +\w+/,
  );
  expect(await say('send vessel.delayed call=B eta=now+1h --id 1')).toMatch(
    /New ETA +BORA \(B\) +1 +not taken .*already used the id/,
  );

  expect(JSON.parse(await say('report --json')).calls).toMatchObject([
    { call: 'A', waitingHours: 3, movesPerBerthHour: 40, etaErrorHours: 1, startErrorHours: 4 },
  ]);
  expect(await say('report --from 2027-01-05 --calls')).toMatch(/AE1 +1 +0 +3 +40 .*ALBA/s);
  const staysUntil = async (hours) => (await daemon.get(`/week/stays?until=${hour(hours)}`)).items;
  expect([await staysUntil(34), await staysUntil(35)]).toMatchObject([[], [{ vessel: 'ALBA' }]]);
});

test('a mistyped terminal is retired, keeps its log, and can be brought back', async () => {
  const { say, run } = await terminalNamed('busy');
  await daemon.send('bsuy', { id: 'x', type: 'call.cancelled', data: { call: 'A' } });
  const listed = async (query = '') => (await daemon.list(`/${query}`)).map(({ id }) => id);
  await say('retire bsuy');
  expect(await listed()).not.toContain('bsuy');
  expect(await listed('?retired')).toContain('bsuy');
  expect(await say('status --terminal bsuy')).toMatch(/bsuy .* retired/);
  expect(await daemon.list('/bsuy/events')).toHaveLength(2);
  await say('undo 2 --terminal bsuy');
  expect(await listed()).toContain('bsuy');
  expect(await run('retire never')).toMatchObject({ code: 2 });
});
