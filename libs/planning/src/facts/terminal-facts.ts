import { type Closure, formatTime, type Limit, type Terminal } from '#contracts';
import { periodOf } from '../time.js';
import {
  allOf,
  changesOnly,
  type Fact,
  latestOf,
  type LoggedEvent,
  type Moment,
  outdates,
  type Report,
  reportsOf,
} from './fact.js';
import { APPROVAL, TERMINAL } from './subject.js';

/**
 * The terminal as last configured, with the latest tide table. A configuration that has no tide
 * table leaves an updated one alone.
 */
export function terminalOf(facts: Fact[]): Terminal | undefined {
  const reports = reportsOf(facts, TERMINAL);
  const configured = latestOf(reports, 'terminal.configured');
  const updated = latestOf(reports, 'tide.updated');
  if (!configured || !updated || (configured.data.tide && outdates(configured, updated)))
    return configured?.data;
  return { ...configured.data, tide: updated.data };
}

/** A time in which a terminal had the same names for its places, and worked at the same rate. */
export interface Era {
  since: Moment;
  terminal: Terminal;
}

/** The configurations that began an era. */
export function configurationsOf(reports: LoggedEvent[]): Report<'terminal.configured'>[] {
  return changesOnly(allOf(reports, 'terminal.configured'), ({ data }) => [
    data.quays.map(({ id, berths, bollards }) => [id, berths, bollards]),
    data.movesPerCraneHour,
    data.craneInterference,
    data.limits,
  ]);
}

/** Oldest first. The first holds for all earlier time too. */
export function erasOf(facts: Fact[]): Era[] {
  const configurations = configurationsOf(reportsOf(facts, TERMINAL));
  const eras = configurations.map((report) => ({ since: report, terminal: report.data }));
  const [present, terminal] = [eras.at(-1), terminalOf(facts)];
  if (present && terminal) present.terminal = terminal;
  return eras;
}

export function eraAt(eras: Era[], moment: Moment): Era {
  return eras.findLast(({ since }) => outdates(moment, since)) ?? eras[0];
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

/** A retired terminal is neither planned nor listed. A later configuration brings it back. */
export function isRetired(facts: Fact[]): boolean {
  const reports = reportsOf(facts, TERMINAL);
  return outdates(latestOf(reports, 'terminal.retired'), latestOf(reports, 'terminal.configured'));
}

/** The latest `plan.approved` that is not retracted. */
export function approvalOf(facts: Fact[]): Report<'plan.approved'> | undefined {
  return latestOf(reportsOf(facts, APPROVAL), 'plan.approved');
}

/**
 * What a report began, cut short if a later one ended it. What was ended before it began is gone.
 */
function untilEnded<Span extends { from?: string; until?: string }>(
  span: Span,
  begun: Moment,
  ended: Moment | undefined,
): Span | undefined {
  if (!ended || outdates(begun, ended)) return span;
  const { from, until } = periodOf(span);
  const endedAt = Date.parse(ended.time);
  if (endedAt <= from) return undefined;
  return endedAt < until ? { ...span, until: ended.time } : span;
}

export function closureOf({ reports }: Fact): Closure | undefined {
  const closed = latestOf(reports, 'quay.closed');
  return closed && untilEnded(closed.data, closed, latestOf(reports, 'quay.reopened'));
}

export function limitOf({ reports }: Fact): Limit | undefined {
  const set = latestOf(reports, 'limit.set');
  return set && untilEnded({ from: set.time, ...set.data }, set, latestOf(reports, 'limit.lifted'));
}
