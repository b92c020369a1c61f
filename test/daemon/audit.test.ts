import { beforeAll, expect, test } from 'vitest';
import { auditStore } from '#daemon';
import { appendVersion, findVersion, lockTerminal, openStore, saveTerminal } from '#store';
import { startTestDaemon } from '../testing/daemon.js';
import { runFairlead } from '../testing/processes.js';
import { query, useServers } from '../testing/servers.js';
import { delayed, event, planAfter, setUp } from './testing/events.js';

const servers = useServers();
let original;
let copies = 0;

beforeAll(async () => {
  original = await servers.createDatabase();
  const daemon = await startTestDaemon({ ...servers, databaseUrl: original });
  await setUp(daemon, 'north');
  for (const update of [delayed('A', 20), delayed('B', 30), delayed('C', 9)])
    await planAfter(daemon, 'north', update);
  await daemon.close();
});

/** A copy of the database, changed by its owner with the triggers off. */
async function tamperedCopy(sql) {
  const name = `copy_${++copies}`;
  await servers.query(`create database ${name} template ${original.split('/').at(-1)}`);
  const url = original.replace(/\w+$/, name);
  await query(url, `set session_replication_role = replica; ${sql}`);
  return url;
}

async function faultIn(url, first = async (_store) => {}) {
  const store = await openStore(url);
  try {
    await first(store);
    return (await auditStore(store)).terminals[0].fault;
  } finally {
    await store.close();
  }
}

test.each(['events', 'plan_versions', 'plan_changes', 'plan_bounds', 'replans'])(
  'the database refuses to change %s',
  async (table) => {
    for (const sql of [
      `update ${table} set terminal = 'x'`,
      `delete from ${table}`,
      `truncate ${table}`,
    ]) {
      await expect(query(original, sql)).rejects.toThrow('append-only');
    }
  },
);

const editJson = (table, column, from, to, where) =>
  `update ${table} set ${column} = replace(${column}::text, '${from}', '${to}')::json where ${where}`;

test.each([
  ['events', 'event 4', editJson('events', 'data', 'T20', 'T21', 'sequence = 4')],
  ['events', 'event 2', `update events set sent_by = 'someone else' where sequence in (2, 5)`],
  ['events', 'event 3', 'delete from events where sequence = 3'],
  ['events', 'event 6', 'delete from events where sequence = 6'],
  ['event_outcomes', 'event 6', `update event_outcomes set outcome = 'applied'`],
  ['facts', 'call "A"', editJson('facts', 'reports', 'T20', 'T21', 'true')],
  ['facts', 'call "B"', `delete from facts where subject = 'call "B"'`],
  ['facts', 'call "B"', `update facts set live = false where subject = 'call "B"'`],
  ['plan_versions', 'version 2', editJson('plan_versions', 'plan', 'T20', 'T21', 'version >= 2')],
  [
    'plan_versions',
    'version 2',
    editJson('plan_changes', 'change', 'delayed', 'improved', 'version = 2'),
  ],
  ['plan_versions', 'version 3', 'delete from plan_versions where version = 3'],
  [
    'plan_bounds',
    'version 1',
    `insert into plan_bounds values ('north', 1, 1e6, false, now(), '{}')`,
  ],
  ['terminals', 'terminal north', 'delete from terminals'],
])('the audit names %s, %s after: %s', async (table, row, sql) => {
  expect(await faultIn(await tamperedCopy(sql))).toMatchObject({ table, row });
});

test('a version with a sound hash and a plan that breaks a rule is named', async () => {
  const appendBadVersion = (store) =>
    store.transaction(async (manager) => {
      const terminal = await lockTerminal(manager, 'north');
      const { version, ...latest } = await findVersion(manager, 'north', terminal.version);
      latest.plan.assignments[0].positionM = 390;
      await appendVersion(manager, terminal, latest, []);
      await saveTerminal(manager, terminal);
    });
  expect(await faultIn(await tamperedCopy(''), appendBadVersion)).toMatchObject({
    row: 'version 4',
    message: expect.stringContaining('breaks a rule'),
  });
});

test('the command exits with 0 for a sound store, and with 1 for one that is not', async () => {
  const audit = (url, ...flags) =>
    runFairlead(['audit', ...flags], { env: { FAIRLEAD_DATABASE_URL: url } });
  const sound = await audit(original, '--json');
  expect([sound.code, JSON.parse(sound.stdout)]).toMatchObject([
    0,
    { ok: true, terminals: [{ terminal: 'north', events: 6, versions: 3 }] },
  ]);
  expect(await audit(await tamperedCopy('delete from events where sequence = 3'))).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('event 3'),
  });
});

test('the command says who approved which version, and when', async () => {
  const databaseUrl = await tamperedCopy('');
  const daemon = await startTestDaemon({ ...servers, databaseUrl });
  const approval = event('plan.approved', { version: 2, note: 'Night shift' }, { source: 'desk' });
  await daemon.send('north', approval).finally(() => daemon.close());
  const { stdout } = await runFairlead(['audit'], { env: { FAIRLEAD_DATABASE_URL: databaseUrl } });
  expect(stdout).toContain(
    'version 2 was approved by "desk" at 2025-01-06T00:00:00Z: "Night shift"',
  );
});
