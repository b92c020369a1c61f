import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '#contracts';
import { lockFolder, ownersOf } from './folder-lock.js';
import { runningPostgresUrl, startPostgres } from './postgres.js';

/**
 * For commands that work on the store: the database of the daemon that is running on `dataDir`, or
 * else one started until `close`.
 */
export async function reachEmbeddedDatabase(
  dataDir: string,
  { create = false } = {},
): Promise<{ url: string; close(): Promise<void> }> {
  const folder = join(resolve(dataDir), 'postgres');
  if (!create && !existsSync(join(folder, 'data'))) {
    throw new InputError(
      `There is no Fairlead data in ${resolve(dataDir)}. Name its folder with --data-dir, or set FAIRLEAD_DATABASE_URL.`,
    );
  }
  const url = runningPostgresUrl(folder);
  if (url && ownersOf(dataDir).length > 0) return { url, close: () => Promise.resolve() };

  const release = lockFolder(resolve(dataDir));
  try {
    const server = await startPostgres({ folder });
    return { url: server.url, close: () => server.stop().finally(release) };
  } catch (error) {
    release();
    throw error;
  }
}
