import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { LocalServer, stopLeftover } from './local-server.js';
import { findFreePort, LOOPBACK } from './ports.js';
import { findPostgresPrograms } from './postgres-programs.js';
import { PostgresUser } from './postgres-user.js';
import { identityOf } from './process-identity.js';
import { readIfPresent } from './read-if-present.js';

export interface PostgresOptions {
  folder: string;
  /** A folder with `initdb` and `postgres`, in place of the embedded ones. */
  programs?: string;
  /** Server parameters, such as `{ timezone: 'Asia/Seoul' }`. */
  parameters?: Record<string, string>;
}

/** Postgres on a free loopback port, with a generated password. */
export async function startPostgres({
  folder,
  parameters,
  ...options
}: PostgresOptions): Promise<LocalServer> {
  mkdirSync(folder, { recursive: true });
  chmodSync(folder, 0o711);
  await stopLeftover(folder);
  const programs = options.programs ?? (await findPostgresPrograms());
  const user = new PostgresUser(folder);
  if (!existsSync(join(folder, 'data'))) await createCluster(folder, programs, user);
  user.give('data');
  chmodSync(join(folder, 'data'), 0o700);

  const port = await findFreePort();
  const all = {
    listen_addresses: LOOPBACK,
    port: String(port),
    unix_socket_directories: '',
    ...parameters,
  };
  const args = [
    '-D',
    `${user.folderPath}/data`,
    ...Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
  ];
  const server = new LocalServer({
    name: 'Postgres',
    folder,
    port,
    url: urlOf(folder, port),
    spawn(log) {
      removeStalePidFile(folder);
      return user.spawn(join(programs, 'postgres'), args, log);
    },
    isReady(pid) {
      const status = readStatus(folder);
      return status.pid === pid && status.ready;
    },
  });
  await server.start();
  return server;
}

/** The URL of the server that is running on this folder, if one is. */
export function runningPostgresUrl(folder: string): string | undefined {
  const { pid, port, ready } = readStatus(folder);
  return ready && isPostgres(pid) ? urlOf(folder, port) : undefined;
}

/**
 * The cluster gets its name only when it is whole, so a first start that is cut short leaves
 * nothing in the way.
 */
async function createCluster(folder: string, programs: string, user: PostgresUser): Promise<void> {
  for (const name of readdirSync(folder)) {
    if (name.startsWith('draft-') || name === 'password')
      rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 10 });
  }
  const draft = basename(mkdtempSync(join(folder, 'draft-')));
  writeFileSync(join(folder, 'password'), randomBytes(24).toString('hex'), {
    mode: 0o600,
    flush: true,
  });
  user.give(draft);
  user.give('password');

  const access = [
    '--username=fairlead',
    '--auth=scram-sha-256',
    `--pwfile=${user.folderPath}/password`,
  ];
  const args = ['-D', `${user.folderPath}/${draft}`, '--encoding=UTF8', '--locale=C', ...access];
  const initdb = user.spawn(join(programs, 'initdb'), args, 'pipe');
  let complaints = '';
  initdb.stdout?.resume();
  initdb.stderr?.on('data', (text) => (complaints += String(text)));
  const [code] = await once(initdb, 'close');
  if (code !== 0)
    throw new Error(`Postgres could not create its files in ${folder}:\n${complaints.trim()}`);
  renameSync(join(folder, draft), join(folder, 'data'));
}

const urlOf = (folder: string, port: number) =>
  `postgres://fairlead:${readFileSync(join(folder, 'password'), 'utf8')}@${LOOPBACK}:${port}/postgres`;

const isPostgres = (pid: number) => identityOf(pid)?.endsWith('postgres') ?? false;

function readStatus(folder: string): { pid: number; port: number; ready: boolean } {
  const lines = readIfPresent(join(folder, 'data/postmaster.pid'))?.split('\n') ?? [];
  return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
}

/**
 * Postgres refuses to start while any process has the id in this file, be it a zombie or a stranger
 * after a reboot.
 */
function removeStalePidFile(folder: string): void {
  if (!isPostgres(readStatus(folder).pid))
    rmSync(join(folder, 'data/postmaster.pid'), { force: true });
}
