import { DataSource, type EntityManager } from 'typeorm';
import type { MIGRATIONS } from '../../../../migrations/index.js';

/** Unlike `openStore`, this neither migrates the database nor minds which release it is from. */
export async function inOwnTransaction<T>(
  url: string,
  migrations: typeof MIGRATIONS,
  work: (manager: EntityManager) => Promise<T>,
): Promise<T> {
  const extra = {
    connectionString: url,
    application_name: 'fairlead backup',
    connectionTimeoutMillis: 10_000,
  };
  const dataSource = await new DataSource({
    type: 'postgres',
    migrations,
    installExtensions: false,
    extra,
  }).initialize();
  try {
    return await dataSource.transaction(work);
  } finally {
    await dataSource.destroy();
  }
}

/** In the order in which they were made, so that a table follows those that it refers to. */
export async function tableNames(manager: EntityManager): Promise<string[]> {
  const rows = await manager.query<{ relname: string }[]>(
    `select relname from pg_class join pg_namespace schema on schema.oid = relnamespace
     where nspname = current_schema() and relkind = 'r' order by pg_class.oid`,
  );
  return rows.map(({ relname }) => relname);
}
