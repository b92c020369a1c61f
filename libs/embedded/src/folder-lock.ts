import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '#contracts';
import { identityOf } from './process-identity.js';
import { readIfPresent } from './read-if-present.js';

const LOCK_FILE = /^owner-(\d+)\.lock$/;

/** The ids of the living processes that claim the folder. */
export function ownersOf(dataDir: string): number[] {
  return readdirSync(dataDir).flatMap((name) => {
    const pid = Number(LOCK_FILE.exec(name)?.[1]);
    const identity = identityOf(pid);
    return identity !== undefined && identity === readIfPresent(join(dataDir, name)) ? [pid] : [];
  });
}

/**
 * Claims the folder until the returned function is called or this process dies. Each claimant
 * writes its own file before it looks for others, so of two that race at most one goes on.
 */
export function lockFolder(dataDir: string): () => void {
  const claim = `owner-${process.pid}.lock`;
  const inUse = (pid: number) =>
    new Error(
      `The data folder ${dataDir} is in use by process ${pid}. Stop that process, or choose another folder with --data-dir.`,
    );
  const release = () => rmSync(join(dataDir, claim), { force: true });

  usingFolder(dataDir, () => mkdirSync(dataDir, { recursive: true, mode: 0o700 }));
  if (usingFolder(dataDir, () => ownersOf(dataDir)).includes(process.pid)) throw inUse(process.pid);
  usingFolder(dataDir, () => writeFileSync(join(dataDir, claim), identityOf(process.pid) ?? ''));

  const other = ownersOf(dataDir).find((pid) => pid !== process.pid);
  if (other !== undefined) {
    release();
    throw inUse(other);
  }
  for (const name of readdirSync(dataDir))
    if (LOCK_FILE.test(name) && name !== claim) rmSync(join(dataDir, name), { force: true });
  return release;
}

function usingFolder<Result>(dataDir: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot keep data in ${dataDir} (${code}). Choose a folder that this user can write with --data-dir.`,
    );
  }
}
