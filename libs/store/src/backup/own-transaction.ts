import type { EntityManager } from 'typeorm';
import type { MIGRATIONS } from '../../../../migrations/index.js';
import { openDataSource } from '../connection/data-source.js';

/** Unlike `openStore`, this neither migrates the database nor minds which release it is from. */
export async function inOwnTransaction<T>(
  url: string,
  { writes, migrations }: { writes: boolean; migrations?: typeof MIGRATIONS },
  work: (manager: EntityManager) => Promise<T>,
): Promise<T> {
  const dataSource = await openDataSource(url, { name: 'fairlead backup', writes }, { migrations });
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
