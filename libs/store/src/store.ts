import type { DataSource, EntityManager } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { openDataSource, type PoolOptions } from './connection/data-source.js';
import { READ_ONLY_QUERY, requireWritable } from './connection/session-settings.js';
import { ENTITIES } from './entities.js';
import { encodingFault, migrate, readAsItIs } from './schema.js';

export * from './connection/index.js';
export { PortCallTables } from './port-call-tables.js';

/** A replica that freezes inside a transaction must not keep a terminal's row locked. */
const FROZEN_WRITER_MS = 20_000;

/** What this library's functions take first: the database, or a transaction in it. */
export type Manager = EntityManager;

/** The database, opened. */
export class Store {
  constructor(private readonly dataSource: DataSource) {}

  /** For one call of a table's function, outside any transaction. */
  get manager(): Manager {
    return this.dataSource.manager;
  }

  transaction<T>(work: (manager: Manager) => Promise<T>): Promise<T> {
    return this.dataSource.transaction(work);
  }

  /** Reads that all see the database at one instant. */
  snapshot<T>(work: (manager: Manager) => Promise<T>): Promise<T> {
    return this.dataSource.transaction('REPEATABLE READ', work);
  }

  /** Throws if the server is away or read-only. */
  async checkWritable(): Promise<void> {
    requireWritable(await this.manager.query(READ_ONLY_QUERY));
  }

  /** What the operator should change, and no session can. */
  async warnings(): Promise<string[]> {
    const [{ fsync }] = await this.manager.query<{ fsync: string }[]>('show fsync');
    const encoding = await encodingFault(this.manager);
    const moving = 'Restore a backup into it. Until then, an event that does not fit is rejected.';
    return [
      ...(fsync === 'off' ? ['Postgres has fsync off, so a power cut can lose events.'] : []),
      ...(encoding ? [`${encoding} ${moving}`] : []),
    ];
  }

  close(): Promise<void> {
    return this.dataSource.destroy();
  }
}

export interface StoreOptions extends PoolOptions {
  /** If false it writes nothing, and reads the tables of this release or an earlier one. */
  migrate?: boolean;
}

/** Connects, and brings the tables up to this release. */
export async function openStore(
  url: string,
  { migrate: writes = true, silenceMs, isDiskFull }: StoreOptions = {},
): Promise<Store> {
  const settings = { idle_in_transaction_session_timeout: writes ? FROZEN_WRITER_MS : 0 };
  const purpose = { name: 'fairlead', writes, settings, isDiskFull };
  const schema = { entities: ENTITIES, migrations: MIGRATIONS };
  // A migration may rightly be silent for long, so it has connections of its own.
  const first = new Store(await openDataSource(url, purpose, schema));
  try {
    if (writes) await first.checkWritable();
    await first.transaction(writes ? migrate : readAsItIs);
  } catch (error) {
    await first.close();
    throw error;
  }
  if (!silenceMs) return first;
  await first.close();
  return new Store(await openDataSource(url, { ...purpose, silenceMs }, schema));
}
