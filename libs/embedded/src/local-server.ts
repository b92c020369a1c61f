import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { identityOf } from './process-identity.js';
import { readIfPresent } from './read-if-present.js';

const POLL_MS = 25;
/** Long enough for recovery after a crash on a slow disk. */
const START_LIMIT_MS = 300_000;
const STOP_LIMIT_MS = 30_000;
const LOG_LIMIT_BYTES = 5_000_000;

export interface ServerRecipe {
  name: string;
  /** Holds `server.log` and `server.pid`. */
  folder: string;
  port: number;
  url: string;
  spawn(logFd: number): ChildProcess;
  isReady(pid: number, logSinceStart: string): boolean;
  /** Why the running server cannot do its work, where only a restart will mend that. */
  fault?(): Promise<string | undefined>;
}

/**
 * A server in a child process. It keeps its port and its data across `stop` and `start`. Both
 * servers shut down cleanly on SIGINT.
 */
export class LocalServer {
  #child?: ChildProcess;

  constructor(private readonly recipe: ServerRecipe) {}

  get url(): string {
    return this.recipe.url;
  }

  get port(): number {
    return this.recipe.port;
  }

  get pid(): number | undefined {
    return this.#child?.pid;
  }

  /** Why it must be started again, if it must. */
  async trouble(): Promise<string | undefined> {
    const server = `The embedded ${this.recipe.name} server`;
    if (!this.#child) return `${server} stopped.`;
    const fault = await this.recipe.fault?.();
    return fault && `${server} has failed: ${fault}.`;
  }

  async start(): Promise<void> {
    if (this.#child) return;
    const { name, folder } = this.recipe;
    const logPath = join(folder, 'server.log');
    if ((statSync(logPath, { throwIfNoEntry: false })?.size ?? 0) > LOG_LIMIT_BYTES)
      renameSync(logPath, `${logPath}.old`);
    const logFd = openSync(logPath, 'a', 0o600);
    const earlierLog = readIfPresent(logPath)?.length;
    const log = () => readIfPresent(logPath)?.slice(earlierLog) ?? '';

    let child: ChildProcess;
    try {
      child = this.recipe.spawn(logFd);
    } finally {
      closeSync(logFd);
    }
    const pid = await new Promise<number>((resolve, reject) =>
      child.once('spawn', () => resolve(child.pid!)).once('error', reject),
    );
    this.#child = child;
    endWithThisProcess(child);
    try {
      writeFileSync(join(folder, 'server.pid'), `${pid}\n${identityOf(pid)}`);
      const deadline = performance.now() + START_LIMIT_MS;
      while (!this.recipe.isReady(pid, log())) {
        if (hasEnded(child) || performance.now() > deadline) {
          const end = log().trim().split('\n').slice(-6).join('\n');
          throw new Error(`${name} did not start. The end of ${logPath}:\n${end}`);
        }
        await sleep(POLL_MS);
      }
    } catch (error) {
      await this.stop();
      throw error;
    }
    const forget = () => {
      if (this.#child === child) this.#child = undefined;
    };
    if (hasEnded(child)) forget();
    else child.once('exit', forget);
  }

  async stop(signal: NodeJS.Signals = 'SIGINT'): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (!child || hasEnded(child)) return;
    const lastResort = setTimeout(() => child.kill('SIGKILL'), STOP_LIMIT_MS);
    await new Promise((resolve) => child.once('exit', resolve).kill(signal));
    clearTimeout(lastResort);
  }
}

const hasEnded = (child: ChildProcess) => child.exitCode !== null || child.signalCode !== null;

/**
 * A shell waits on a pipe that the system closes however this process ends, `kill -9` included, and
 * then stops the server.
 */
function endWithThisProcess(server: ChildProcess): void {
  const watcher = spawn('/bin/sh', ['-c', 'read line; kill -INT "$0"', String(server.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a shell, the next start stops the server instead.
  watcher.on('error', () => undefined);
  server.once('exit', () => watcher.kill('SIGKILL'));
}

/**
 * Stops the server that a killed process left in this folder, or waits for it to finish stopping.
 * The caller holds the folder's lock.
 */
export async function stopLeftover(folder: string): Promise<void> {
  const [pidText, identity] = readIfPresent(join(folder, 'server.pid'))?.split('\n') ?? [];
  const pid = Number(pidText);
  const isRunning = () => identity !== undefined && identityOf(pid) === identity;
  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    try {
      if (isRunning()) process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
    for (
      const deadline = performance.now() + STOP_LIMIT_MS;
      isRunning() && performance.now() < deadline;
    )
      await sleep(POLL_MS);
  }
}
