import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LocalServer, stopLeftover } from './local-server.js';
import { findNatsProgram } from './nats-program.js';
import { findFreePort, LOOPBACK, requireFreePort } from './ports.js';

const MONITOR_ANSWER_MS = 2000;

export interface NatsOptions {
  folder: string;
  /** Left out or 0: a free one. */
  port?: number;
  /** The path of a `nats-server`, in place of the one found or fetched. */
  program?: string;
  /** More of the server's configuration file. */
  config?: string;
  /** Opens the server's monitoring port, on loopback, by which `trouble` sees a failed store. */
  monitored?: boolean;
  notify?: (message: string) => void;
}

/** NATS with JetStream, on loopback. */
export async function startNats({
  folder,
  config = '',
  notify = () => undefined,
  ...options
}: NatsOptions): Promise<LocalServer> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  await stopLeftover(folder);
  const port = options.port || (await findFreePort());
  await requireFreePort(
    port,
    'Choose another with --nats-port, or set FAIRLEAD_NATS_URL to use a NATS server that is already there.',
  );
  const program = options.program ?? (await findNatsProgram(notify));
  const monitor = options.monitored ? `${LOOPBACK}:${await findFreePort()}` : undefined;
  const lines = [`listen: "${LOOPBACK}:${port}"`, monitor ? `http: "${monitor}"` : '', config];
  writeFileSync(join(folder, 'server.conf'), `${lines.join('\n')}\n`, { mode: 0o600 });

  const server = new LocalServer({
    name: 'NATS',
    folder,
    port,
    url: `nats://${LOOPBACK}:${port}`,
    // Detached, so that Ctrl-C reaches only the daemon, which needs its servers while it shuts
    // down.
    spawn: (log) =>
      spawn(
        program,
        ['--config', join(folder, 'server.conf'), '--jetstream', '--store_dir', folder],
        {
          detached: true,
          stdio: ['ignore', log, log],
        },
      ),
    isReady: (_pid, log) => log.includes('Server is ready'),
    fault: monitor ? () => storeFault(monitor) : undefined,
  });
  await server.start();
  return server;
}

/**
 * After one failed write, as on a full disk, JetStream takes no more messages until it is started
 * again. Other complaints pass by themselves, and a server that is slow to answer is not broken.
 */
async function storeFault(monitor: string): Promise<string | undefined> {
  try {
    const signal = AbortSignal.timeout(MONITOR_ANSWER_MS);
    const response = await fetch(`http://${monitor}/healthz`, { signal });
    const { error = '' } = (await response.json()) as { error?: string };
    return /write error|not enabled/i.test(error) ? error : undefined;
  } catch {
    return undefined;
  }
}
