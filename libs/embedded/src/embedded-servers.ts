import { join, resolve } from 'node:path';
import { lockFolder } from './folder-lock.js';
import { keepRunning } from './keep-running.js';
import type { LocalServer } from './local-server.js';
import { startNats } from './nats.js';
import { startPostgres } from './postgres.js';

/**
 * By default NATS allows itself a part of the room that the disk has at its start. After a restart
 * on a disk that was nearly full, that would be too little for good.
 */
const NATS_CONFIG = 'jetstream { max_file_store: 1TB }';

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

/**
 * Starts whichever of Postgres and NATS has no URL, with its data in `dataDir`, and restarts one
 * that fails.
 */
export async function startEmbedded({
  databaseUrl,
  natsUrl,
  natsPort,
  notify = () => undefined,
  ...options
}: EmbeddedOptions): Promise<EmbeddedServers> {
  const dataDir = resolve(options.dataDir);
  const release = databaseUrl && natsUrl ? undefined : lockFolder(dataDir);
  const stopping = new AbortController();
  const servers: LocalServer[] = [];
  const keepers: Promise<void>[] = [];

  const keep = (server: LocalServer) => {
    servers.push(server);
    keepers.push(keepRunning(server, { dataDir, notify, stopping: stopping.signal }));
    return server.url;
  };
  const stop = async () => {
    stopping.abort();
    await Promise.all([...servers.map((server) => server.stop()), ...keepers]);
    // One may have been in the middle of a start.
    await Promise.all(servers.map((server) => server.stop()));
    release?.();
  };

  try {
    const nats = { port: natsPort, config: NATS_CONFIG, monitored: true, notify };
    natsUrl ??= keep(await startNats({ folder: join(dataDir, 'nats'), ...nats }));
    databaseUrl ??= keep(await startPostgres({ folder: join(dataDir, 'postgres') }));
    return { databaseUrl, natsUrl, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
