import { And, Any, type EntityManager, MoreThan } from 'typeorm';
import { formatTime } from '#contracts';
import { type TerminalRow, Terminals } from './entities.js';
import { insertRows } from './table.js';

export function findTerminal(manager: EntityManager, id: string): Promise<TerminalRow | null> {
  return manager.findOneBy(Terminals, { id });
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
  const id = only ? And(MoreThan(after), Any(only)) : MoreThan(after);
  return manager.find(Terminals, {
    where: { id, lastEvent: MoreThan(0) },
    order: { id: 'ASC' },
    take: limit,
  });
}

/** By the terminal's own clock. */
export function terminalNow({ settings, latestTime }: TerminalRow): string {
  return formatTime(settings?.clock === 'events' && latestTime ? latestTime.getTime() : Date.now());
}

/** Those with events that no replan has considered, and those whose time has come. */
export function terminalsOwingReplan(manager: EntityManager, now: Date): Promise<TerminalRow[]> {
  return manager
    .createQueryBuilder(Terminals, 't')
    .where('t.plannedThrough < t.lastEvent or t.wakeAt <= :now', { now })
    .getMany();
}
