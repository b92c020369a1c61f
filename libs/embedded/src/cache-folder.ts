import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  lstatSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Programs are run from here, so no other user may be able to write to it. Root's must be readable
 * by the user that runs Postgres.
 */
function cacheRoot(): string {
  const uid = process.getuid?.();
  const usual = uid === 0 ? '/var/cache' : process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const candidates = [join(usual, 'fairlead'), join(tmpdir(), `fairlead-cache-${uid}`)];
  for (const folder of candidates) {
    try {
      mkdirSync(folder, { recursive: true });
      const stat = lstatSync(folder);
      if (!stat.isDirectory() || stat.uid !== uid) continue;
      chmodSync(folder, 0o755);
      return folder;
    } catch {
      continue;
    }
  }
  throw new Error(
    `Cannot write to a cache folder. Make one of these writable: ${candidates.join(', ')}`,
  );
}

/**
 * The named folder of the cache, which `fill` makes the first time. It appears whole or not at all,
 * also when two processes race.
 */
export async function cachedFolder(
  name: string,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const folder = join(cacheRoot(), name);
  if (existsSync(folder)) return folder;
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    await fill(draft);
    chmodSync(draft, 0o755);
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
