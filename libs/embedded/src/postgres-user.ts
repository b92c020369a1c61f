import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, lchownSync, openSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const NOBODY = 65534;

/**
 * Postgres refuses to run as root. Root runs it as the user who owns the data, or as `nobody`;
 * anyone else runs it as themselves.
 */
export class PostgresUser {
  readonly #ids?: { uid: number; gid: number };
  /**
   * How Postgres names `folder`. Another user cannot walk through a home that is root's alone, so
   * on Linux root hands over the open folder instead. The data then stays in the data folder,
   * wherever that is.
   */
  readonly folderPath: string;

  constructor(private readonly folder: string) {
    if (process.getuid?.() === 0) {
      const owner = statSync(join(folder, 'data'), { throwIfNoEntry: false });
      this.#ids = owner?.uid ? { uid: owner.uid, gid: owner.gid } : { uid: NOBODY, gid: NOBODY };
    }
    this.folderPath = this.#ids && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
  }

  /**
   * Makes a file or a whole folder this user's. The top comes last, so that an interrupted call is
   * repeated.
   */
  give(name: string): void {
    const path = join(this.folder, name);
    const stat = statSync(path);
    if (!this.#ids || stat.uid === this.#ids.uid) return;
    const inside = stat.isDirectory()
      ? readdirSync(path, { recursive: true, encoding: 'utf8' })
      : [];
    for (const entry of [...inside, '.'])
      lchownSync(join(path, entry), this.#ids.uid, this.#ids.gid);
  }

  /**
   * Detached, so that Ctrl-C reaches only the daemon, which needs its servers while it shuts down.
   */
  spawn(program: string, args: string[], output: number | 'pipe'): ChildProcess {
    const folderFd = openSync(this.folder, 'r');
    try {
      const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
      return spawn(program, args, {
        ...this.#ids,
        cwd: '/',
        env,
        detached: true,
        stdio: ['ignore', output, output, folderFd],
      });
    } finally {
      closeSync(folderFd);
    }
  }
}
