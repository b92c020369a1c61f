import type { EntityManager } from 'typeorm';
import { InputError } from '#contracts';
import {
  type BackupLine,
  type BackupSummary,
  quoted,
  summarize,
  writeLines,
} from './backup-file.js';
import { inOwnTransaction, tableNames } from './own-transaction.js';

const ROWS_PER_FETCH = 200;

/**
 * Every table as of one instant. It writes nothing to the database, which may be in use, and may be
 * of an earlier release.
 */
export function writeBackup(databaseUrl: string, path: string): Promise<BackupSummary> {
  return inOwnTransaction(databaseUrl, { writes: false }, async (manager) => {
    await manager.query('set transaction isolation level repeatable read, read only');
    const tables = await tableNames(manager);
    if (!tables.includes('migrations') || !tables.includes('plan_versions'))
      throw new InputError('This database holds no Fairlead data.');
    const migrations = await manager.query<{ name: string }[]>(
      'select name from migrations order by id',
    );
    const createdAt = new Date().toISOString();
    const counts = new Map<string, number>();

    async function* lines(): AsyncGenerator<BackupLine> {
      yield { fairleadBackup: 1, createdAt, migrations: migrations.map(({ name }) => name) };
      let rows = 0;
      for (const table of tables.filter((name) => name !== 'migrations')) {
        yield { table };
        for await (const batch of rowsOf(manager, table)) {
          yield* batch;
          rows += batch.length;
          counts.set(table, (counts.get(table) ?? 0) + batch.length);
        }
      }
      yield { rows };
    }
    await writeLines(path, lines());
    return summarize(createdAt, counts);
  });
}

async function* rowsOf(manager: EntityManager, table: string): AsyncGenerator<string[]> {
  await manager.query(
    `declare backup no scroll cursor for select (whole.*)::text as text from ${quoted(table)} whole`,
  );
  for (;;) {
    const rows = await manager.query<{ text: string }[]>(`fetch ${ROWS_PER_FETCH} from backup`);
    if (rows.length === 0) break;
    yield rows.map(({ text }) => text);
  }
  await manager.query('close backup');
}
