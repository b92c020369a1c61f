import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { restoreBackup, writeBackup } from '#store';
import { useDaemon } from './testing/daemon.js';
import { httpClient } from './testing/http-client.js';
import { runFairlead, spawnFairlead } from './testing/processes.js';
import { query } from './testing/servers.js';
import { nthDelay, tinyTerminal } from './testing/tiny-terminal.js';
import { until } from './testing/until.js';

const daemon = useDaemon(
  {},
  { postgresParameters: { timezone: 'Asia/Seoul', datestyle: 'ISO, DMY' } },
);
const file = (name) => join(daemon.servers.folder, name);
const AWKWARD = '"(a,b)" \\ \'\n\u0000\u2028 선석 🚢';

beforeAll(async () => {
  await daemon.send('north', tinyTerminal('north'));
  await daemon.caughtUp('north');
  await daemon.send('north', { ...nthDelay(1), data: { ...nthDelay(1).data, reason: AWKWARD } });
  await daemon.caughtUp('north', 4);
  await until(async () => (await daemon.servers.query('select from outbox')).length === 0);
  await writeBackup(daemon.servers.databaseUrl, file('good.backup'));
});

test(
  'a backup moves into the embedded store and out again, and planning carries on from it',
  { timeout: 300_000 },
  async () => {
    const restored = await runFairlead([
      'restore',
      file('good.backup'),
      '--data-dir',
      file('embedded'),
      '--json',
    ]);
    expect(JSON.parse(restored.stdout)).toMatchObject({
      terminals: 1,
      events: 4,
      versions: 2,
      skipped: [],
    });

    const serving = spawnFairlead([
      'serve',
      '--data-dir',
      file('embedded'),
      '--http-port=0',
      '--nats-port=0',
    ]);
    onTestFinished(() => serving.stop());
    const copy = httpClient((await serving.printed(/Console +(\S+)\n/))[1]);
    for (const path of ['/north/events', '/north/plans/1', '/north/plan'])
      expect(await copy.get(path)).toEqual(await daemon.get(path));
    await copy.send('north', [nthDelay(1), nthDelay(2)]);
    expect(await copy.caughtUp('north', 5)).toMatchObject({ lastEvent: 5, version: 3 });

    expect(
      (await runFairlead(['backup', file('live.backup'), '--data-dir', file('embedded')])).stdout,
    ).toContain('events: 5, versions: 3');
    const databaseUrl = await daemon.servers.createDatabase();
    await restoreBackup(databaseUrl, file('live.backup'));
    expect(
      await runFairlead(['audit'], { env: { FAIRLEAD_DATABASE_URL: databaseUrl } }),
    ).toMatchObject({ code: 0 });
    await expect(query(databaseUrl, 'delete from events')).rejects.toThrow('append-only');
  },
);

test('neither command overwrites', async () => {
  await expect(restoreBackup(daemon.servers.databaseUrl, file('good.backup'))).rejects.toThrow(
    'never overwrites',
  );
  expect(await runFairlead(['backup', file('good.backup')])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--force'),
  });
});

const edited = (edit) => (bytes) => gzipSync(edit(gunzipSync(bytes).toString()));

test.each([
  ['cut short', (bytes) => bytes.subarray(0, -5), 'is damaged'],
  [
    'with a flipped bit',
    (bytes) => bytes.map((byte, index) => (index === bytes.length >> 1 ? byte ^ 4 : byte)),
    'is damaged',
  ],
  ['without one of its rows', edited((text) => text.replace(/^".*\n/m, '')), 'is damaged'],
  ['that is empty', () => '', 'is damaged'],
  [
    'from a newer release',
    edited((text) => text.replace('"migrations":[', '$&"Future9999999999999",')),
    'newer release',
  ],
])('a backup %s is refused, and leaves the database empty', async (_how, spoil, complaint) => {
  const databaseUrl = await daemon.servers.createDatabase();
  writeFileSync(file('spoilt.backup'), spoil(readFileSync(file('good.backup'))));
  await expect(restoreBackup(databaseUrl, file('spoilt.backup'))).rejects.toThrow(complaint);
  expect(await query(databaseUrl, `select from pg_tables where schemaname = 'public'`)).toEqual([]);
});

test('a backup that fails leaves no file', async () => {
  await expect(
    writeBackup(await daemon.servers.createDatabase(), file('none.backup')),
  ).rejects.toThrow('holds no Fairlead data');
  await expect(
    writeBackup(daemon.servers.databaseUrl, file('missing/none.backup')),
  ).rejects.toThrow('Cannot write');
  expect(readdirSync(daemon.servers.folder).filter((name) => name.startsWith('none'))).toEqual([]);
});
