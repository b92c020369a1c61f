import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lockFolder } from './folder-lock.js';
import type { LocalServer } from './local-server.js';
import { startNats } from './nats.js';
import { startPostgres } from './postgres.js';

const RESTART_PAUSE_MS = 1000;

export interface EmbeddedOptions {
  dataDir: string;
  /** A server of the user's own. None is started in its place. */
  databaseUrl?: string;
  natsUrl?: string;
  /** Left out or 0: a free one. */
  natsPort?: number;
  notify?: (message: string) => void;
}

export interface EmbeddedServers {
  databaseUrl: string;
  natsUrl: string;
  stop(): Promise<void>;
}

/** Starts whichever of Postgres and NATS has no URL, with its data in `dataDir`, and restarts one that crashes. */
export async function startEmbedded({
  databaseUrl,
  natsUrl,
  natsPort,
  notify,
  ...options
}: EmbeddedOptions): Promise<EmbeddedServers> {
  const dataDir = resolve(options.dataDir);
  const release = databaseUrl && natsUrl ? undefined : lockFolder(dataDir);
  const stopping = new AbortController();
  const servers: LocalServer[] = [];

  const keepRunning = (name: string, server: LocalServer) => {
    const restart = async (reason: string): Promise<void> => {
      notify?.(`${reason} Starting it again.`);
      try {
        await sleep(RESTART_PAUSE_MS, undefined, { signal: stopping.signal });
        await server.start();
      } catch (error) {
        if (!stopping.signal.aborted) void restart((error as Error).message);
      }
    };
    server.onCrash = () => void restart(`The embedded ${name} server stopped.`);
    servers.push(server);
    return server.url;
  };
  const stop = async () => {
    stopping.abort();
    await Promise.all(servers.map((server) => server.stop()));
    release?.();
  };

  try {
    natsUrl ??= keepRunning(
      'NATS',
      await startNats({ folder: join(dataDir, 'nats'), port: natsPort, notify }),
    );
    databaseUrl ??= keepRunning(
      'Postgres',
      await startPostgres({ folder: join(dataDir, 'postgres') }),
    );
    return { databaseUrl, natsUrl, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
