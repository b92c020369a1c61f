import type { EntityManager } from 'typeorm';
import { formatTime } from '#contracts';
import { type TerminalRow, Terminals } from './entities.js';
import { hydrate, insertRows } from './table.js';

/** It names no column, so that the audit can read a database that has not been migrated. */
async function select(manager: EntityManager, where: string, values: unknown[]) {
  const rows = await manager.query<Record<string, unknown>[]>(
    `select * from terminals where ${where}`,
    values,
  );
  return rows.map((row) => hydrate(manager, Terminals, row));
}

export async function findTerminal(
  manager: EntityManager,
  id: string,
): Promise<TerminalRow | null> {
  return (await select(manager, 'id = $1', [id])).at(0) ?? null;
}

/** Locks the row until the transaction ends, and makes it if the terminal is new. */
export async function lockTerminal(manager: EntityManager, id: string): Promise<TerminalRow> {
  const lock = () =>
    manager.findOne(Terminals, { where: { id }, lock: { mode: 'pessimistic_write' } });
  const found = await lock();
  if (found) return found;
  await insertRows(manager, Terminals, [{ id }], 'skip');
  return (await lock())!;
}

export function saveTerminal(manager: EntityManager, row: TerminalRow): Promise<void> {
  return insertRows(manager, Terminals, [row], 'replace');
}

/** Without those whose row was made by a transaction that then stored no event. */
export function listTerminals(
  manager: EntityManager,
  { after = '', limit, only }: { after?: string; limit?: number; only?: string[] } = {},
): Promise<TerminalRow[]> {
  return select(
    manager,
    'id > $1 and last_event > 0 and ($2::text[] is null or id = any($2)) order by id limit $3',
    [after, only ?? null, limit ?? null],
  );
}

/** By the terminal's own clock. */
export function terminalNow({ settings, latestTime }: TerminalRow): string {
  return formatTime(settings?.clock === 'events' && latestTime ? latestTime.getTime() : Date.now());
}

/** Those with events that no replan has considered, and those whose time has come. */
export function terminalsOwingReplan(manager: EntityManager, now: Date): Promise<TerminalRow[]> {
  return select(manager, 'planned_through < last_event or wake_at <= $1', [now.toISOString()]);
}
