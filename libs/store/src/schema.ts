import { type EntityManager, MigrationExecutor } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';

/** SQL_ASCII converts nothing, so it keeps UTF-8 as it is given. */
const WHOLE_ENCODINGS = ['UTF8', 'SQL_ASCII'];

/** What is wrong with the database's encoding, if anything. */
export async function encodingFault(manager: EntityManager): Promise<string | undefined> {
  const [{ encoding }] = await manager.query<{ encoding: string }[]>(
    `select current_setting('server_encoding') as encoding`,
  );
  if (WHOLE_ENCODINGS.includes(encoding)) return undefined;
  return (
    `The database's encoding is ${encoding}, which cannot hold every vessel's name. ` +
    `Make one with "createdb --encoding UTF8 --template template0".`
  );
}

/** Brings the tables up to this release. Call it in a transaction. */
export async function migrate(manager: EntityManager): Promise<void> {
  // Replicas that start together take turns here, so only the first migrates.
  await manager.query(`select pg_advisory_xact_lock(hashtextextended('fairlead migrations', 0))`);
  const applied = await appliedMigrations(manager);
  // A database that is in use is not refused for its encoding: that would lock its data away.
  const fault = applied === 0 && (await encodingFault(manager));
  if (fault) throw new Error(fault);
  if (applied < MIGRATIONS.length)
    await new MigrationExecutor(manager.dataSource, manager.queryRunner).executePendingMigrations();
}

/** Lets the tables of an earlier release be read as they are, without the columns added since. */
export async function readAsItIs(manager: EntityManager): Promise<void> {
  if ((await appliedMigrations(manager)) === 0)
    throw new Error('The database holds no Fairlead data. Run "fairlead serve" on it first.');
  const rows = await manager.query<{ name: string }[]>(
    `select table_name || '.' || column_name as name from information_schema.columns
     where table_schema = any(current_schemas(false))`,
  );
  const present = new Set(rows.map(({ name }) => name));
  for (const { tableName, columns } of manager.dataSource.entityMetadatas)
    for (const column of columns)
      column.isSelect &&= present.has(`${tableName}.${column.databaseName}`);
}

async function appliedMigrations(manager: EntityManager): Promise<number> {
  const rows = (await manager.queryRunner!.hasTable('migrations'))
    ? await manager.query<{ name: string }[]>('select name from migrations')
    : [];
  const unknown = rows.find(({ name }) => !MIGRATIONS.some((migration) => migration.name === name));
  if (unknown) {
    throw new Error(
      `The database is from a newer release of Fairlead: it has the migration ${unknown.name}. ` +
        'Upgrade, or restore a backup from this release.',
    );
  }
  return rows.length;
}
