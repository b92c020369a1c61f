import { type EntityManager, MoreThan } from 'typeorm';
import { type TerminalRow, Terminals } from './entities.js';
import { insertRows } from './table.js';

export function findTerminal(manager: EntityManager, id: string): Promise<TerminalRow | null> {
  return manager.findOneBy(Terminals, { id });
}

/** Locks the row until the transaction ends, and makes it if the terminal is new. */
export async function lockTerminal(manager: EntityManager, id: string): Promise<TerminalRow> {
  const lock = () => manager.findOne(Terminals, { where: { id }, lock: { mode: 'pessimistic_write' } });
  const found = await lock();
  if (found) return found;
  await insertRows(manager, Terminals, [{ id }], 'skip');
  return (await lock())!;
}

export function saveTerminal(manager: EntityManager, row: TerminalRow): Promise<void> {
  return insertRows(manager, Terminals, [row], 'replace');
}

export function listTerminals(
  manager: EntityManager,
  { after = '', limit }: { after?: string; limit?: number } = {},
): Promise<TerminalRow[]> {
  return manager.find(Terminals, { where: { id: MoreThan(after) }, order: { id: 'ASC' }, take: limit });
}

/** Those with events that no replan has considered, and those whose time has come. */
export function terminalsOwingReplan(manager: EntityManager, now: Date): Promise<TerminalRow[]> {
  return manager.createQueryBuilder(Terminals, 't').where('t.plannedThrough < t.lastEvent or t.wakeAt <= :now', { now }).getMany();
}
