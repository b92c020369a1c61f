// Each release leaves a database in fixtures/, which is never edited once released, and which every
// later release must open. To write this release's:
// FAIRLEAD_TEST_WRITE_FIXTURE=1 npx vitest run test/stored-database.test.ts
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { auditStore } from '#daemon';
import { openStore, restoreBackup } from '#store';
import { startTestDaemon } from './testing/daemon.js';
import { startServers } from './testing/servers.js';
import { writeFixture } from './testing/write-fixture.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const folder = fileURLToPath(new URL('./fixtures/databases/', import.meta.url));
const thisRelease = readJson(new URL('../package.json', import.meta.url)).version;

if (process.env.FAIRLEAD_TEST_WRITE_FIXTURE) await writeFixture(`${folder}${thisRelease}`);
const releases = new Set([
  thisRelease,
  ...readdirSync(folder).flatMap((name) => /^(.+)\.backup$/.exec(name)?.[1] ?? []),
]);

test.each([...releases])(
  'the database of release %s opens, answers as it did, and plans on',
  async (release) => {
    const servers = await startServers();
    onTestFinished(() => servers.stop());
    await restoreBackup(servers.databaseUrl, `${folder}${release}.backup`);
    const daemon = await startTestDaemon(servers);
    onTestFinished(() => daemon.close());
    for (const [path, answer] of Object.entries(readJson(`${folder}${release}.json`)))
      expect(await daemon.get(path)).toMatchObject(answer);

    const before = await daemon.get('/north');
    const [{ id, type, time, data }] = (await daemon.get('/north/events')).items;
    const awaited = {
      id: 'late-comer',
      vessel: { lengthM: 100 },
      eta: '2027-01-05T00:00:00Z',
      work: { hours: 2 },
    };
    await daemon.send('north', [
      { id, type, time, data },
      { id: 'awaited', type: 'call.announced', time, data: awaited },
    ]);
    const after = await daemon.caughtUp('north');
    expect([before.heldEvents > after.heldEvents, after.lastEvent, after.version]).toEqual([
      true,
      before.lastEvent + 1,
      before.version + 1,
    ]);
    expect(
      (await daemon.get('/north/scenario')).calls.find((call) => call.id === awaited.id).eta,
    ).toBe('2027-01-06T00:00:00Z');

    const store = await openStore(servers.databaseUrl);
    expect(await auditStore(store).finally(() => store.close())).toMatchObject({ ok: true });
  },
);
