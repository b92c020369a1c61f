import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { connect, type NatsConnection } from 'nats';
import pg from 'pg';
import type { EventInput, TerminalStatus } from '#contracts';
import { startEmbedded, startNatsCluster } from '#embedded';

const BIN = fileURLToPath(new URL('../../../../bin/fairlead.js', import.meta.url));
const POLL_MS = 50;

/** `fairlead serve` in a process of its own. */
export class Replica {
  constructor(
    private readonly child: ChildProcess,
    readonly url: string,
  ) {}

  async request(path: string, body?: unknown): Promise<string> {
    const post = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const response = await fetch(
      `${this.url}/api/v1/terminals/${path}`,
      body === undefined ? {} : post,
    );
    if (!response.ok)
      throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.text();
  }

  async get<Body>(path: string): Promise<Body> {
    return JSON.parse(await this.request(path)) as Body;
  }

  async send(terminal: string, events: EventInput[]): Promise<void> {
    await this.request(`${terminal}/events`, events);
  }

  async waitFor(
    terminal: string,
    reached: (status: TerminalStatus) => boolean,
  ): Promise<TerminalStatus> {
    for (
      const deadline = performance.now() + 600_000;
      performance.now() < deadline;
      await sleep(POLL_MS)
    ) {
      const status = await this.get<TerminalStatus>(terminal);
      if (status.rejectedEvents > 0)
        throw new Error(`${terminal} rejected ${status.rejectedEvents} of the benchmark's events.`);
      if (reached(status)) return status;
    }
    throw new Error(`${terminal} did not catch up in ten minutes.`);
  }

  caughtUp(terminal: string, events = 0): Promise<TerminalStatus> {
    return this.waitFor(
      terminal,
      ({ lastEvent, plannedThrough }) => lastEvent >= events && plannedThrough === lastEvent,
    );
  }

  /** Resident memory of the whole process, solver threads included. Linux only. */
  memoryMb(which: 'now' | 'peak'): number {
    const field = new RegExp(`${which === 'now' ? 'VmRSS' : 'VmHWM'}:\\s+(\\d+)`);
    return Math.round(
      (Number(field.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))![1]) * 1024) / 1e6,
    );
  }

  /** Processor time so far of the thread that does everything but solve. Linux only. */
  mainThreadSeconds(): number {
    const { pid } = this.child;
    const [userTicks, systemTicks] = readFileSync(`/proc/${pid}/task/${pid}/stat`, 'utf8')
      .split(') ')[1]
      .split(' ')
      .slice(11);
    return (Number(userTicks) + Number(systemTicks)) / 100;
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    if (this.child.kill(signal)) await once(this.child, 'exit');
  }
}

export interface Installation {
  nats: NatsConnection;
  database: pg.Client;
  startReplica(environment?: Record<string, string>): Promise<Replica>;
}

/**
 * New embedded servers with their usual settings, so every commit reaches the disk. With `cluster`,
 * NATS has three nodes, and each stream three replicas. FAIRLEAD_ variables pass to the daemon.
 */
export async function withInstallation<Result>(
  measure: (installation: Installation) => Promise<Result>,
  { cluster = false } = {},
): Promise<Result> {
  const dataDir = mkdtempSync(join(tmpdir(), 'fairlead-bench-'));
  const nodes = cluster ? await startNatsCluster(dataDir) : undefined;
  const { databaseUrl, natsUrl, stop } = await startEmbedded({ dataDir, natsUrl: nodes?.url });
  const nats = await connect({ servers: natsUrl.split(',') });
  const database = new pg.Client(databaseUrl);
  const replicas: Replica[] = [];

  async function startReplica(environment = {}): Promise<Replica> {
    const env = {
      FAIRLEAD_LOG_LEVEL: 'warn',
      ...process.env,
      ...environment,
      FAIRLEAD_DATABASE_URL: databaseUrl,
      FAIRLEAD_NATS_URL: natsUrl,
      FAIRLEAD_STREAM_REPLICAS: String(nodes?.nodes.length ?? 1),
    };
    const child = spawn(process.execPath, [BIN, 'serve', '--http-port=0'], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    for await (const line of createInterface(child.stdout)) {
      const url = /Console +(\S+)/.exec(line)?.[1];
      if (url) return replicas[replicas.push(new Replica(child, url)) - 1];
    }
    throw new Error('The daemon did not start.');
  }

  try {
    await database.connect();
    return await measure({ nats, database, startReplica });
  } finally {
    await Promise.all([...replicas.map((replica) => replica.stop()), nats.close(), database.end()]);
    await Promise.all([stop(), nodes?.stop()]);
    rmSync(dataDir, { recursive: true, force: true });
  }
}
