import { type Outcome, type TerminalEvent, terminalSchema } from '#contracts';
import type { Fold } from '#planning';
import {
  appendEvents,
  type EventRow,
  loggedEvent,
  type Manager,
  type NewEvent,
  saveOutcomes,
  saveReports,
  saveTerminal,
  type TerminalRow,
} from '#store';

const DEFAULT_REPLAN = terminalSchema.shape.replan.parse({});

/**
 * Appends the events that a fold has judged, and saves what they changed: outcomes, facts and the
 * terminal's row.
 */
export async function saveBatch(
  manager: Manager,
  terminal: TerminalRow,
  fold: Fold,
  added: NewEvent[],
): Promise<EventRow[]> {
  if (added.length === 0) return [];
  const before = terminal.lastEvent;
  const revised: { sequence: number; outcome: Outcome; reason: string | null }[] = [];
  for (const { sequence, outcome, reason = null } of fold.outcomes()) {
    if (sequence > before) Object.assign(added[sequence - before - 1], { outcome, reason });
    else revised.push({ sequence, outcome, reason });
  }
  const rows = await appendEvents(manager, terminal, added);
  const unusual = [...revised, ...rows.filter(({ outcome }) => outcome !== 'applied')];
  await saveOutcomes(
    manager,
    unusual.map(({ sequence, outcome, reason }) => ({
      terminal: terminal.id,
      sequence,
      outcome,
      reason,
      decidedBy: sequence > before ? sequence : terminal.lastEvent,
    })),
  );
  await saveReports(manager, terminal, fold.changedFacts());

  const urgent = rows.findLast((row) => row.outcome === 'applied' && isUrgent(loggedEvent(row)));
  const rejected = rows.filter(({ outcome }) => outcome === 'rejected');
  Object.assign(terminal, {
    settings: await settingsOf(fold),
    urgentEvent: urgent?.sequence ?? terminal.urgentEvent,
    heldEvents: fold.heldEvents,
    rejectedEvents: terminal.rejectedEvents + rejected.length,
    latestTime: fold.latestTime === null ? null : new Date(fold.latestTime),
    lastReceivedAt: rows[rows.length - 1].receivedAt,
  });
  await saveTerminal(manager, terminal);
  return rows;
}

async function settingsOf(fold: Fold) {
  const configured = await fold.terminal();
  const retired = (await fold.isRetired()) || undefined;
  // One that is retired may never have been configured, and its events are still to be considered.
  const { name, timeZone, clock, replan = DEFAULT_REPLAN } = configured ?? {};
  return (configured ?? retired) ? { name, timeZone, clock, replan, retired } : null;
}

/** What stops work skips the debounce, and so does a plan that a planner is waiting to see. */
function isUrgent({ type, data }: TerminalEvent): boolean {
  if (type === 'limit.set') return data.count === 0;
  return ['crane.failed', 'quay.closed', 'plan.adopted'].includes(type);
}
