import { type Closure, formatTime, type Terminal } from '#contracts';
import { periodOf } from '../time.js';
import { type Fact, latestOf, outdates } from './fact.js';
import { TERMINAL } from './subject.js';

/** The terminal as last configured, with the latest tide table. A configuration that has no tide table leaves an updated one alone. */
export function terminalOf(facts: Fact[]): Terminal | undefined {
  const reports = facts.find(({ subject }) => subject === TERMINAL)?.reports ?? [];
  const configured = latestOf(reports, 'terminal.configured');
  const updated = latestOf(reports, 'tide.updated');
  if (!configured || !updated || (configured.data.tide && outdates(configured, updated)))
    return configured?.data;
  return { ...configured.data, tide: updated.data };
}

/** The time by a terminal's own clock. `latestTime` is that of its latest event. */
export function nowOf(
  terminal: Terminal | undefined,
  latestTime: string | null,
  wallMs: number,
): string {
  return formatTime(
    terminal?.clock === 'events' && latestTime !== null ? Date.parse(latestTime) : wallMs,
  );
}

/** A closure, cut short if it was reopened. One that was reopened before it began is gone. */
export function closureOf({ reports }: Fact): Closure | undefined {
  const closed = latestOf(reports, 'quay.closed');
  const reopened = latestOf(reports, 'quay.reopened');
  if (!closed || !reopened || outdates(closed, reopened)) return closed?.data;
  const { from, until } = periodOf(closed.data);
  const reopenedAt = Date.parse(reopened.time);
  if (reopenedAt <= from) return undefined;
  return reopenedAt < until ? { ...closed.data, until: reopened.time } : closed.data;
}
