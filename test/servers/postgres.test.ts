import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { auditStore } from '#daemon';
import { findFreePort } from '#embedded';
import { openStore, restoreBackup, writeBackup } from '#store';
import { MIGRATIONS } from '../../migrations/index.js';
import { announced, configured, delayed, planAfter, setUp } from '../daemon/testing/events.js';
import { readiness } from '../testing/probes.js';
import { findProgram } from '../testing/programs.js';
import {
  makeTempFolder,
  query,
  removeFolder,
  startTestPostgres,
  useServers,
} from '../testing/servers.js';
import { until } from '../testing/until.js';
import { busOn, daemonOn } from './testing/starting.js';

const servers = useServers();
const on = (databaseUrl) => ({ databaseUrl, natsUrl: servers.natsUrl });
const nameOf = (databaseUrl) => new URL(databaseUrl).pathname.slice(1);
const alter = (url, setting) => servers.query(`alter database ${nameOf(url)} set ${setting}`);
const pgbouncer = findProgram('pgbouncer');

async function audit(databaseUrl) {
  const store = await openStore(databaseUrl, { migrate: false });
  return auditStore(store).finally(() => store.close());
}

describe("whatever the server's defaults", () => {
  test.each([
    `datestyle = 'SQL, DMY'`,
    `bytea_output = 'escape'`,
    `extra_float_digits = -12`,
    `default_transaction_isolation = 'serializable'`,
    `lock_timeout = 1`,
  ])('with %s, two replicas plan and the audit passes', async (setting) => {
    const url = await servers.createDatabase();
    await alter(url, setting);
    const replicas = [await daemonOn(on(url)), await daemonOn(on(url))];
    await setUp(replicas[0], 'north');
    await Promise.all(
      Array.from({ length: 10 }, (_, n) => replicas[n % 2].send('north', delayed('A', 20 + n))),
    );
    expect((await replicas[1].caughtUp('north', 13)).version).toBeGreaterThan(1);
    expect(await audit(url)).toMatchObject({ ok: true, terminals: [{ terminal: 'north' }] });
  });

  test.each([
    ['off', 'on'],
    ['remote_apply', 'remote_apply'],
  ])('synchronous_commit = %s is %s when an event is stored', async (given, used) => {
    const url = await servers.createDatabase();
    await alter(url, `synchronous_commit = ${given}`);
    const daemon = await daemonOn(on(url));
    await query(
      url,
      `alter table events add mode text default current_setting('synchronous_commit')`,
    );
    await daemon.send('north', configured('north'));
    expect(await query(url, 'select mode from events')).toEqual([{ mode: used }]);
  });
});

describe('a database in LATIN1', () => {
  const inLatin1 = () => servers.createDatabase(`encoding 'LATIN1' template template0`);
  const korean = () => announced('K', 12, { vessel: { name: '한진 부산', lengthM: 200 } });

  test('is refused while it is empty', async () => {
    await expect(daemonOn(on(await inLatin1()))).rejects.toThrow(/LATIN1.*UTF8/);
  });

  test('that is in use goes on, and rejects only the events that it cannot hold', async () => {
    const url = await inLatin1();
    // As a release that did not look at the encoding left it.
    await query(url, 'create table migrations (id serial, timestamp bigint, name text)');
    await new MIGRATIONS[0]().up({ query: (sql) => query(url, sql) });
    await query(url, 'insert into migrations (timestamp, name) values (1, $1)', [
      MIGRATIONS[0].name,
    ]);
    const daemon = await daemonOn(on(url));
    const bus = await busOn(servers);
    await setUp(daemon, 'latin');

    expect(await daemon.request('/latin/events', korean())).toMatchObject({
      status: 400,
      body: { detail: expect.stringMatching(/LATIN1.*UTF-8/) },
    });
    for (const each of [korean(), delayed('A', 20)]) await bus.store('latin', each);
    expect(await daemon.caughtUp('latin', 5)).toMatchObject({ version: 2, rejectedEvents: 1 });
    const [{ data }] = await bus.heard('latin', 'event.rejected');
    expect(JSON.parse(data.event).data.vessel.name).toBe('한진 부산');

    const [file, moved] = [join(servers.folder, 'latin.backup'), await servers.createDatabase()];
    await writeBackup(url, file);
    await restoreBackup(moved, file);
    expect([(await audit(url)).ok, (await audit(moved)).ok]).toEqual([true, true]);
  });
});

test('a read-only server is named, and can still be read, audited and backed up', async () => {
  const url = await servers.createDatabase();
  const daemon = await daemonOn(on(url));
  await setUp(daemon, 'north');
  await alter(url, 'default_transaction_read_only = on');
  await servers.query('select pg_terminate_backend(pid) from pg_stat_activity where datname = $1', [
    nameOf(url),
  ]);

  await until(async () => /read-only/.test((await readiness(daemon, 503)).detail));
  await until(async () => {
    const { status, body } = await daemon.request('/north/events', delayed('A', 20));
    return status === 503 && /read-only/.test(body.detail);
  });
  expect(await until(() => daemon.get('/north/plan'))).toMatchObject({ version: 1 });
  await expect(daemonOn(on(url))).rejects.toThrow(/read-only/);
  expect((await audit(url)).ok).toBe(true);
  expect(await writeBackup(url, join(servers.folder, 'read-only.backup'))).toMatchObject({
    events: 3,
  });
});

test('a backup of release 0.1.0 can be audited before any daemon has migrated it', async () => {
  const url = await servers.createDatabase();
  await restoreBackup(url, new URL('../fixtures/databases/0.1.0.backup', import.meta.url).pathname);
  const { ok, terminals } = await audit(url);
  expect([ok, terminals.length > 0]).toEqual([true, true]);
  expect(await query(url, 'select from migrations')).toHaveLength(2);
});

test('of several hosts, the one that takes writes is used, also after a failover', async () => {
  const folder = makeTempFolder();
  const [one, two] = [
    await startTestPostgres(join(folder, 'one')),
    await startTestPostgres(join(folder, 'two')),
  ];
  onTestFinished(() => Promise.all([one.stop(), two.stop()]).then(() => removeFolder(folder)));
  const makeReadOnly = async (server, value) => {
    await query(server.url, `alter system set default_transaction_read_only = ${value}`);
    await server.stop();
    await server.start();
  };
  await (await openStore(two.url)).close();
  await makeReadOnly(two, 'on');
  const hosts = [await findFreePort(), two.port, one.port].map((port) => `127.0.0.1:${port}`);
  const daemon = await daemonOn(on(one.url.replace(/@[^/]+/, `@${hosts}`)));
  await setUp(daemon, 'before');

  await one.stop();
  await makeReadOnly(two, 'off');
  await readiness(daemon, 200);
  await setUp(daemon, 'after');
  expect(await query(two.url, 'select id from terminals')).toEqual([{ id: 'after' }]);
});

describe.skipIf(!pgbouncer)('through PgBouncer', () => {
  async function pooled(mode) {
    const url = new URL(await servers.createDatabase());
    const [folder, port] = [makeTempFolder(), await findFreePort()];
    chmodSync(folder, 0o755);
    writeFileSync(join(folder, 'users'), `"${url.username}" "${url.password}"\n`, { mode: 0o644 });
    const config = [
      '[databases]',
      `* = host=127.0.0.1 port=${url.port}`,
      '[pgbouncer]',
      `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =`,
      `auth_type = scram-sha-256\nauth_file = ${join(folder, 'users')}\npool_mode = ${mode}`,
    ];
    writeFileSync(join(folder, 'config'), config.join('\n'), { mode: 0o644 });
    const asUser = process.getuid() === 0 ? ['-u', 'nobody'] : [];
    const child = spawn(pgbouncer, [...asUser, join(folder, 'config')], { stdio: 'ignore' });
    const ended = once(child, 'exit');
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await ended;
      removeFolder(folder);
    });
    url.port = String(port);
    await until(() => query(url.href, 'select'), 'PgBouncer to listen');
    return url.href;
  }

  test('session mode works', async () => {
    const url = await pooled('session');
    const daemon = await daemonOn(on(url));
    await setUp(daemon, 'north');
    expect(await planAfter(daemon, 'north', delayed('A', 20))).toMatchObject({ version: 2 });
    expect((await audit(url)).ok).toBe(true);
  });

  test('transaction mode is refused by name', async () => {
    await expect(daemonOn(on(await pooled('transaction')))).rejects.toThrow(/transaction mode/);
  });
});
