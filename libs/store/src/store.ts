import type { Socket } from 'node:net';
import type { Pool } from 'pg';
import { DataSource, type EntityManager, MigrationExecutor } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { ENTITIES } from './entities.js';

/** The database, opened and migrated. */
export class Store {
  constructor(private readonly dataSource: DataSource) {}

  /** For single statements. */
  get manager(): EntityManager {
    return this.dataSource.manager;
  }

  transaction<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.dataSource.transaction(work);
  }

  /** Reads that all see the database at one instant. */
  snapshot<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.dataSource.transaction('REPEATABLE READ', work);
  }

  close(): Promise<void> {
    return this.dataSource.destroy();
  }
}

export interface StoreOptions {
  /** If false it writes nothing, and needs the tables to be there. */
  migrate?: boolean;
  /** A connection in use that is silent for this long is broken off, and its query fails. By default it is waited for. */
  silenceMs?: number;
}

/** Connects, and brings the tables up to this release. */
export async function openStore(
  url: string,
  { migrate = true, silenceMs }: StoreOptions = {},
): Promise<Store> {
  const dataSource = new DataSource({
    type: 'postgres',
    entities: ENTITIES,
    migrations: MIGRATIONS,
    installExtensions: false,
    poolSize: 12,
    // A connection that breaks while idle is replaced, and one that breaks in use fails its query.
    poolErrorHandler: () => undefined,
    extra: {
      connectionString: url,
      application_name: 'fairlead',
      connectionTimeoutMillis: 10_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 5000,
      // A replica that freezes inside a transaction must not keep a terminal's row locked.
      idle_in_transaction_session_timeout: 20_000,
    },
  });
  await dataSource.initialize();
  try {
    await dataSource.transaction((manager) => checkSchema(manager, migrate));
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
  if (silenceMs)
    breakOffSilence((dataSource.driver as unknown as { master: Pool }).master, silenceMs);
  return new Store(dataSource);
}

/** TCP takes many minutes to give up on a server that has vanished. pg's own query timeout would put the stuck connection back in the pool. */
function breakOffSilence(pool: Pool, silenceMs: number): void {
  const socketOf = (client: unknown) =>
    (client as { connection: { stream: Socket } }).connection.stream;
  function breakOff(this: Socket) {
    this.destroy();
  }
  pool.on('acquire', (client) => socketOf(client).setTimeout(silenceMs).once('timeout', breakOff));
  pool.on('release', (_error, client) => socketOf(client).setTimeout(0).off('timeout', breakOff));
}

async function checkSchema(manager: EntityManager, migrate: boolean): Promise<void> {
  // Replicas that start together take turns here, so only the first migrates.
  await manager.query(`select pg_advisory_xact_lock(hashtextextended('fairlead migrations', 0))`);
  const rows = (await manager.queryRunner!.hasTable('migrations'))
    ? await manager.query<{ name: string }[]>('select name from migrations')
    : [];
  const unknown = rows.find(({ name }) => !MIGRATIONS.some((migration) => migration.name === name));
  if (unknown) {
    throw new Error(
      `The database is from a newer release of Fairlead: it has the migration ${unknown.name}. Upgrade, or restore a backup from this release.`,
    );
  }
  if (rows.length === MIGRATIONS.length) return;
  if (!migrate)
    throw new Error(
      'The database lacks the tables of this release. Run "fairlead serve" on it first.',
    );
  await new MigrationExecutor(manager.dataSource, manager.queryRunner).executePendingMigrations();
}

/** Bad values, broken constraints and exceeded limits: the same statement would fail again. Any other failure may pass. */
export function isDataError(error: unknown): boolean {
  return /^(22|23|54)...$/.test(
    String((error as { driverError?: { code?: string } }).driverError?.code),
  );
}

/** The server is away, starting, stopping or full, or the connection to it broke. */
export function isOutage(error: unknown): boolean {
  const { code = '', message = '' } = error as { code?: string; message?: string };
  return (
    /^(E[A-Z_]+|(08|53|57)...|25P03)$/.test(code) ||
    /connection|timeout exceeded|runner already released/i.test(message)
  );
}
