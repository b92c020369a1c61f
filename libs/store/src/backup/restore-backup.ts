import { type EntityManager, MigrationExecutor } from 'typeorm';
import { InputError } from '#contracts';
import { MIGRATIONS } from '../../../../migrations/index.js';
import { encodingFault } from '../schema.js';
import { type BackupSummary, damaged, quoted, readLines, summarize } from './backup-file.js';
import { inOwnTransaction, tableNames } from './own-transaction.js';

const CHARACTERS_PER_INSERT = 4_000_000;

/**
 * Fills an empty database, whole or not at all, with the tables as the backup's release had them.
 * The daemon migrates them when it starts. `skipped` names the tables that someone else had put in
 * the database, for which there is no definition.
 */
export async function restoreBackup(
  databaseUrl: string,
  path: string,
): Promise<BackupSummary & { skipped: string[] }> {
  const header = await checkFile(path);
  const unknown = header.migrations.find(
    (name) => !MIGRATIONS.some((migration) => migration.name === name),
  );
  if (unknown)
    throw new InputError(
      `${path} is from a newer release of Fairlead: it has the migration ${unknown}. Upgrade first.`,
    );
  const migrations = MIGRATIONS.filter(({ name }) => header.migrations.includes(name));

  return inOwnTransaction(databaseUrl, { writes: true, migrations }, async (manager) => {
    if ((await tableNames(manager)).includes('migrations')) {
      throw new InputError(
        'This database is already in use, and a restore never overwrites. Give it a new --data-dir or an empty database.',
      );
    }
    const fault = await encodingFault(manager);
    if (fault) throw new InputError(fault);
    await new MigrationExecutor(manager.dataSource, manager.queryRunner).executePendingMigrations();
    const tables = await tableNames(manager);
    const counts = new Map<string, number>();
    for await (const { table, rows } of batchesOf(path)) {
      if (tables.includes(table)) await insertRows(manager, table, rows);
      counts.set(table, (counts.get(table) ?? 0) + rows.length);
    }
    await advanceSequences(manager);
    await manager.query(`analyze ${tables.map(quoted).join(', ')}`);
    return {
      ...summarize(header.createdAt, counts),
      skipped: [...counts.keys()].filter((table) => !tables.includes(table)),
    };
  });
}

/** Reads the file to its end before the database sees any of it, and gives its header. */
async function checkFile(path: string) {
  let header;
  let rowsRead = 0;
  let rowsWritten;
  for await (const line of readLines(path)) {
    if (typeof line === 'string') rowsRead++;
    else if ('fairleadBackup' in line) header = line;
    else if ('rows' in line) rowsWritten = line.rows;
  }
  if (!header || rowsRead !== rowsWritten) throw damaged(path);
  return header;
}

async function* batchesOf(path: string): AsyncGenerator<{ table: string; rows: string[] }> {
  let batch = { table: '', rows: [] as string[], characters: 0 };
  for await (const line of readLines(path)) {
    if (typeof line === 'string') {
      batch.rows.push(line);
      batch.characters += line.length;
      if (batch.characters < CHARACTERS_PER_INSERT) continue;
    }
    if (batch.rows.length > 0) yield batch;
    batch = {
      table: typeof line !== 'string' && 'table' in line ? line.table : batch.table,
      rows: [],
      characters: 0,
    };
  }
}

async function insertRows(manager: EntityManager, table: string, rows: string[]): Promise<void> {
  await manager.query(
    `insert into ${quoted(table)} overriding system value select * from unnest($1::text[]::${quoted(table)}[])`,
    [rows],
  );
}

async function advanceSequences(manager: EntityManager): Promise<void> {
  const columns = await manager.query<{ table_name: string; column_name: string }[]>(
    `select table_name, column_name from information_schema.columns
     where table_schema = current_schema() and (is_identity = 'YES' or column_default like 'nextval(%')`,
  );
  for (const { table_name: table, column_name: column } of columns) {
    await manager.query(
      `select setval(pg_get_serial_sequence($1, $2), max(${quoted(column)})) from ${quoted(table)}`,
      [quoted(table), column],
    );
  }
}
