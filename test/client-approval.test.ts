import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FairleadClient } from '#client';
import { planApprovedSchema } from '#contracts';
import { addToken } from '#daemon';
import { joinBus } from './daemon/testing/bus.js';
import { useDaemon } from './testing/daemon.js';
import { httpClient } from './testing/http-client.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';
import { nthDelay, tinyTerminal } from './testing/tiny-terminal.js';

const folder = makeTempFolder();
const tokensFile = join(folder, 'tokens.json');
const token = addToken(tokensFile, { name: 'night desk', role: 'planner' });
const daemon = useDaemon({ tokensFile });
let bus;
beforeAll(async () => void (bus = await joinBus(daemon.servers)));
afterAll(() => Promise.all([bus?.close(), removeFolder(folder)]));

/** A terminal whose versions 2 and up each follow one more delay. */
async function terminalWith(id, versions) {
  const terminal = new FairleadClient({ url: daemon.url, token }).terminal(id);
  const { caughtUp } = httpClient(daemon.url, { authorization: `Bearer ${token}` });
  for (let version = 1; version <= versions; version++) {
    await terminal.send(version === 1 ? tinyTerminal(id) : nthDelay(version));
    await caughtUp(id);
  }
  return terminal;
}

async function take(messages, count) {
  const taken = [];
  for await (const message of messages) if (taken.push(message) === count) break;
  return taken;
}

const heard = async (id, count) =>
  (await bus.heard(id, 'plan.approved', count)).map(({ data }) => data);
const steps = (messages) =>
  messages.map(({ previousVersion, version }) => [previousVersion, version]);
const stays = (assignments) => assignments.map(({ call, start, end }) => [call, start, end]).sort();

test('a subscriber to approved plans can keep its own copy, over NATS or the stream', async () => {
  const terminal = await terminalWith('copy', 4);
  await expect(terminal.approved()).rejects.toMatchObject({ status: 404 });
  await terminal.approve(1);
  await terminal.approve(3, { note: 'agreed with the pilots' });

  const messages = await heard('copy', 2);
  expect(messages.map((message) => planApprovedSchema.parse(message))).toEqual(messages);
  expect(steps(messages)).toEqual([
    [null, 1],
    [1, 3],
  ]);
  expect(messages[1]).toMatchObject({ approvedBy: 'night desk', note: 'agreed with the pilots' });
  const copy = new Map(
    messages.flatMap(({ changes }) => changes.map(({ call, after }) => [call, after])),
  );
  const approved = await terminal.approved();
  expect(approved).toMatchObject(await terminal.plan({ version: 3 }));
  expect(stays([...copy.values()])).toEqual(stays(approved.assignments));

  expect(await take(terminal.approvedChanges({ after: 0 }), 2)).toEqual(messages);
  const after = messages[0].sequence;
  expect(await take(terminal.approvedChanges({ after }), 1)).toEqual([messages[1]]);
  expect(await terminal.status()).toMatchObject({ version: 4, approvedVersion: 3 });
  expect(await terminal.sinceApproved()).toMatchObject({
    from: 3,
    to: 4,
    changes: [{ call: 'A' }],
  });
});

test('an open stream skips other news, and gives each approval of a batch', async () => {
  const terminal = await terminalWith('live', 2);
  let following;
  await new Promise((onConnection) => {
    following = take(terminal.approvedChanges({ onConnection }), 2);
  });
  await terminal.send(nthDelay(5));
  const approvals = [1, 2].map((version) => ({
    id: `approval-${version}`,
    type: 'plan.approved',
    data: { version },
  }));
  await terminal.send(approvals);
  expect(steps(await following)).toEqual([
    [null, 1],
    [1, 2],
  ]);
});

test('a repeated, a late and an impossible approval announce nothing', async () => {
  const terminal = await terminalWith('noise', 2);
  const approval = (id, version, time) => ({
    id,
    source: 'tos',
    type: 'plan.approved',
    time,
    data: { version },
  });
  const first = approval('a', 2, '2027-01-04T01:00:00Z');
  for (const event of [first, first, approval('b', 1, '2027-01-04T00:30:00Z'), approval('c', 9)])
    await bus.store('noise', event);
  const [{ data }] = await bus.heard('noise', 'event.rejected');
  expect(data.reason).toContain('there is no version 9');
  expect((await terminal.approved()).approval).toMatchObject({ version: 2, approvedBy: 'tos' });

  await terminal.approve(2);
  const messages = await heard('noise', 2);
  expect(steps(messages)).toEqual([
    [null, 2],
    [2, 2],
  ]);
  expect(messages[1].changes).toEqual([]);
});

test('undoing an approval announces the one before it again, and the record keeps both', async () => {
  const terminal = await terminalWith('undone', 2);
  await terminal.approve(1);
  const { lastEvent } = await terminal.approve(2, { note: 'by mistake' });
  await terminal.undo(lastEvent);

  const messages = await heard('undone', 3);
  expect(steps(messages)).toEqual([
    [null, 1],
    [1, 2],
    [2, 1],
  ]);
  const [{ after }] = messages[2].changes.filter(({ call }) => call === 'A');
  expect(after.start).toBe('2027-01-04T06:00:00Z');
  expect((await terminal.approved()).version).toBe(1);
  expect((await terminal.approvals()).items).toMatchObject([
    { version: 1, approvedBy: 'night desk', outcome: 'applied' },
    { version: 2, note: 'by mistake', outcome: 'retracted' },
  ]);
});
