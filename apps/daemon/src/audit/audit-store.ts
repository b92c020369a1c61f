import { type Approval, InputError } from '#contracts';
import { findTerminal, type Store, terminalsWithRows } from '#store';
import { auditLog } from './audit-log.js';
import { auditVersions } from './audit-versions.js';
import { WrongRow } from './wrong-row.js';

/**
 * The heads are the last hashes of the two chains. Kept somewhere else, they show later that
 * nothing before them was rewritten.
 */
export type TerminalAudit = { terminal: string } & (
  | {
      fault: null;
      events: number;
      facts: number;
      versions: number;
      approvals: Approval[];
      eventHead: string | null;
      versionHead: string | null;
    }
  | { fault: { table: string; row: string; message: string } }
);

/** Checks each terminal, or one, as it is at one instant. A daemon can go on running meanwhile. */
export async function auditStore(
  store: Store,
  only?: string,
): Promise<{ ok: boolean; terminals: TerminalAudit[] }> {
  const known = await terminalsWithRows(store.manager);
  if (only !== undefined && !known.includes(only)) {
    throw new InputError(
      `There is no terminal ${JSON.stringify(only)}. The database has: ${known.join(', ') || 'none'}.`,
    );
  }
  const terminals: TerminalAudit[] = [];
  for (const terminal of only === undefined ? known : [only])
    terminals.push(await auditTerminal(store, terminal));
  return { ok: terminals.every(({ fault }) => fault === null), terminals };
}

async function auditTerminal(store: Store, terminal: string): Promise<TerminalAudit> {
  try {
    return await store.snapshot(async (manager) => {
      const row = await findTerminal(manager, terminal);
      if (!row)
        throw new WrongRow(
          'terminals',
          `terminal ${terminal}`,
          'it is missing, though it has events or versions',
        );
      return {
        terminal,
        fault: null,
        ...(await auditLog(manager, row)),
        ...(await auditVersions(manager, row)),
      };
    });
  } catch (error) {
    if (!(error instanceof WrongRow)) throw error;
    return { terminal, fault: { table: error.table, row: error.row, message: error.message } };
  }
}
