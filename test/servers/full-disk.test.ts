import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeOutage, openStore } from '#store';
import { announced, delayed, setUp } from '../daemon/testing/events.js';
import { httpClient } from '../testing/http-client.js';
import { spawnFairlead } from '../testing/processes.js';
import { findProgram } from '../testing/programs.js';
import { makeTempFolder, removeFolder, useServers } from '../testing/servers.js';
import { until } from '../testing/until.js';
import { busOn } from './testing/starting.js';

// A limit on the size of a process's files fails its writes as a full disk does, and needs no
// mount.
const prlimit = findProgram('prlimit');
const servers = useServers();

function limitFiles(pid, bytes) {
  const { uid, gid } = statSync(`/proc/${pid}`);
  execFileSync(prlimit, ['--pid', String(pid), `--fsize=${bytes}:unlimited`], { uid, gid });
}

test.skipIf(!prlimit)('the embedded NATS takes events again once it can write', async () => {
  const folder = makeTempFolder();
  const serve = spawnFairlead(
    ['serve', '--http-port', '0', '--nats-port', '0', '--data-dir', folder],
    {
      env: { FAIRLEAD_DATABASE_URL: await servers.createDatabase(), FAIRLEAD_SOLVER_THREADS: '1' },
    },
  );
  onTestFinished(() => serve.stop().then(() => removeFolder(folder)));
  const [, url, natsUrl] = await serve.printed(/Console +(\S+)[^]*NATS +(\S+)/);
  const [daemon, bus] = [httpClient(url), await busOn({ natsUrl })];
  await setUp(daemon, 'north');
  await bus.store('north', announced('C', 12));

  const pid = parseInt(readFileSync(join(folder, 'nats/server.pid'), 'utf8'));
  limitFiles(pid, 1);
  const delay = delayed('A', 20);
  await expect(bus.store('north', delay)).rejects.toThrow();
  // Unless it has been replaced already.
  if (existsSync(`/proc/${pid}`)) limitFiles(pid, 'unlimited');

  await until(() => bus.store('north', delay), 'NATS to take the event', 60_000);
  const { version } = await daemon.caughtUp('north', 5);
  expect(await bus.heard('north', 'plan.changed', version)).toHaveLength(version);
});

test.skipIf(!prlimit)('a write that Postgres has no room for is called that', async () => {
  const store = await openStore(await servers.createDatabase());
  onTestFinished(() => store.close());
  const failure = await store
    .transaction(async (manager) => {
      const [{ pid }] = await manager.query('select pg_backend_pid() as pid');
      await manager.query('create unlogged table filler (n integer)');
      limitFiles(pid, 20_000_000);
      await manager.query('insert into filler select generate_series(1, 1000000)');
    })
    .catch((error) => error);
  expect(describeOutage(failure)).toBe("The database's disk is full.");
});
