import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { makeTempFolder, query, removeFolder } from '../../../test/testing/servers.js';
import { until } from '../../../test/testing/until.js';
import { findFreePort, reachEmbeddedDatabase, startEmbedded } from './index.js';

// Only its owner can enter a temporary folder, as with root's home.
const home = makeTempFolder();
const dataDir = join(home, 'a "folder" with spaces, é and $');
afterAll(() => removeFolder(home));

async function start(options = {}) {
  const servers = await startEmbedded({ dataDir, ...options });
  onTestFinished(() => servers.stop());
  return servers;
}

test('data is still there after a restart, and only with the generated password', async () => {
  const first = await start();
  await query(first.databaseUrl, 'create table kept as select 7 as n');
  await first.stop();

  const { databaseUrl } = await start();
  expect(await query(databaseUrl, 'select n from kept')).toEqual([{ n: 7 }]);
  expect(await query(databaseUrl, 'show listen_addresses')).toEqual([
    { listen_addresses: '127.0.0.1' },
  ]);
  await expect(query(databaseUrl.replace(/:\w+@/, ':guess@'), 'select 1')).rejects.toThrow(
    /password authentication failed/,
  );
});

test('a folder in use is refused, but its database can be reached', async () => {
  const { databaseUrl } = await start();
  await expect(startEmbedded({ dataDir })).rejects.toThrow(`is in use by process ${process.pid}`);
  const database = await reachEmbeddedDatabase(dataDir);
  await database.close();
  expect(database.url).toBe(databaseUrl);
  expect(await query(databaseUrl, 'select 1 as n')).toEqual([{ n: 1 }]);
});

test('a server that crashes is started again', async () => {
  const notices = [];
  const { databaseUrl } = await start({ notify: (notice) => notices.push(notice) });
  process.kill(parseInt(readFileSync(join(dataDir, 'postgres/server.pid'), 'utf8')), 'SIGKILL');
  await until(() => notices.some((notice) => notice.includes('Postgres server stopped')));
  expect(await until(() => query(databaseUrl, 'select 1 as n'))).toEqual([{ n: 1 }]);
});

test('process ids left from before a reboot neither block a start nor get a signal', async () => {
  await (await start()).stop();
  writeFileSync(join(dataDir, `owner-${process.ppid}.lock`), 'an earlier boot');
  writeFileSync(join(dataDir, 'nats/server.pid'), `${process.pid}\nan earlier boot`);
  writeFileSync(join(dataDir, 'postgres/data/postmaster.pid'), `${process.pid}\n`);
  expect(await query((await start()).databaseUrl, 'select 1 as n')).toEqual([{ n: 1 }]);
});

test('a taken port is named, and the folder is free again', async () => {
  const natsPort = await findFreePort();
  const squatter = createServer().listen(natsPort, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await expect(startEmbedded({ dataDir, natsPort })).rejects.toThrow(
    `Port ${natsPort} on 127.0.0.1 is taken. Choose another with --nats-port`,
  );
  await start();
});

test('a folder that cannot hold data, or holds none, is named', async () => {
  writeFileSync(join(home, 'file'), '');
  mkdirSync(join(home, 'empty'));
  await expect(startEmbedded({ dataDir: join(home, 'file') })).rejects.toThrow(
    /Cannot keep data in .*file/,
  );
  await expect(reachEmbeddedDatabase(join(home, 'empty'))).rejects.toThrow(
    /no Fairlead data in .*empty/,
  );
});
