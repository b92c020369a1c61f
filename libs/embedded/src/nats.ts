import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LocalServer, stopLeftover } from './local-server.js';
import { findNatsProgram } from './nats-program.js';
import { findFreePort, LOOPBACK, requireFreePort } from './ports.js';

export interface NatsOptions {
  folder: string;
  /** Left out or 0: a free one. */
  port?: number;
  /** The path of a `nats-server`, in place of the one found or fetched. */
  program?: string;
  /** More of the server's configuration file. */
  config?: string;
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
  writeFileSync(join(folder, 'server.conf'), `listen: "${LOOPBACK}:${port}"\n${config}\n`, {
    mode: 0o600,
  });

  const server = new LocalServer({
    name: 'NATS',
    folder,
    port,
    url: `nats://${LOOPBACK}:${port}`,
    // Detached, so that Ctrl-C reaches only the daemon, which needs its servers while it shuts down.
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
  });
  await server.start();
  return server;
}
