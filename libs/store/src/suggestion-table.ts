import type { EntityManager } from 'typeorm';
import { type SuggestionRow, Suggestions, type TerminalRow } from './entities.js';
import { insertRows } from './table.js';

export async function findSuggestion(
  manager: EntityManager,
  { id: terminal, suggestion }: TerminalRow,
): Promise<SuggestionRow | undefined> {
  return (suggestion && (await manager.findOneBy(Suggestions, { terminal }))) ?? undefined;
}

/** The caller has locked `terminal`, and will save it. */
export async function saveSuggestion(
  manager: EntityManager,
  terminal: TerminalRow,
  row: Omit<SuggestionRow, 'terminal'>,
  summary: TerminalRow['suggestion'],
): Promise<void> {
  await insertRows(manager, Suggestions, [{ terminal: terminal.id, ...row }], 'replace');
  terminal.suggestion = summary;
}

/** The caller has locked `terminal`, and will save it. */
export async function dropSuggestion(manager: EntityManager, terminal: TerminalRow): Promise<void> {
  if (terminal.suggestion) await manager.delete(Suggestions, { terminal: terminal.id });
  terminal.suggestion = null;
}
