import { setTimeout as sleep } from 'node:timers/promises';
import { isDiskFull, POSTGRES_ROOM_BYTES } from '#embedded';
import { SolverPool } from '#solver';
import { openStore, Session, type Store } from '#store';
import { type DaemonSettings, withoutCredentials } from '../settings/index.js';
import { Broker } from './broker.js';
import { Log, messageOf } from './log.js';
import { Progress } from './progress.js';

/**
 * Longer than a frozen replica can keep a row locked, so that waiting for one is not taken for a
 * dead connection.
 */
const DATABASE_SILENCE_MS = 30_000;

/** They start only when a search overruns its time, so that it holds up no other terminal. */
const SPARE_THREADS = 4;

/** The injection token of the DaemonSettings. */
export const SETTINGS = Symbol('settings');

/**
 * What lives outside the process's main thread. It opens before the Nest modules start, and closes
 * after they stop.
 */
export interface Resources {
  settings: DaemonSettings;
  log: Log;
  progress: Progress;
  store: Store;
  session: Session;
  broker: Broker;
  pool: SolverPool;
  close(): Promise<void>;
}

export async function openResources(
  settings: DaemonSettings,
  pool = new SolverPool({ threads: settings.solverThreads + SPARE_THREADS, yields: true }),
): Promise<Resources> {
  const log = new Log(settings);
  const opened: { close(): Promise<void> }[] = [pool];
  const close = async () => {
    for (const resource of opened.splice(0))
      await resource.close().catch((error: unknown) => log.fault('closing', error));
  };
  const open = async <Resource extends { close(): Promise<void> }>(
    server: string,
    url: string,
    connect: () => Promise<Resource>,
  ) => {
    const resource = await onceItAnswers(`${server} at ${withoutCredentials(url)}`, connect);
    opened.unshift(resource);
    return resource;
  };
  try {
    const { databaseUrl, natsUrl, dataDir, embedded } = settings;
    // A failed start closes the pool, which fails the warm-up too. That is no news.
    const warm = Promise.allSettled([pool.warmUp(settings.solverThreads, { rehearses: true })]);
    const store = await open('Postgres', databaseUrl, () =>
      openStore(databaseUrl, {
        silenceMs: DATABASE_SILENCE_MS,
        isDiskFull: () => Boolean(embedded?.postgres) && isDiskFull(dataDir, POSTGRES_ROOM_BYTES),
      }),
    );
    const session = await open('Postgres', databaseUrl, () =>
      Session.open(databaseUrl, (error) => log.fault('the lock connection', error)),
    );
    const broker = await open('NATS', natsUrl, () => Broker.open(settings, log));
    const [warmUp] = await warm;
    if (warmUp.status === 'rejected') log.fault('starting the solver threads', warmUp.reason);
    for (const warning of await store.warnings()) log.write('warn', warning);
    const progress = new Progress(settings, log);
    return { settings, log, progress, store, session, broker, pool, close };
  } catch (error) {
    await close();
    throw error;
  }
}

const PATIENCE_MS = 10_000;
/** What a server that is still starting says, or a NATS cluster that is electing its leader. */
const PASSING =
  /ECONNREFUSED|ECONNRESET|CONNECTION_REFUSED|EAI_AGAIN|TIMEOUT|terminat|starting up|shutting down|not yet accepting|temporarily|no suitable peers/i;

async function onceItAnswers<Resource>(
  server: string,
  connect: () => Promise<Resource>,
): Promise<Resource> {
  const deadlineMs = performance.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await connect();
    } catch (error) {
      const message =
        messageOf(error) === '503'
          ? 'JetStream is off. Start nats-server with -js.'
          : messageOf(error);
      if (!PASSING.test(message) || performance.now() > deadlineMs)
        throw new Error(`Cannot use ${server}: ${message}`, { cause: error });
      await sleep(250);
    }
  }
}
