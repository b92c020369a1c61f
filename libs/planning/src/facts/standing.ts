import { type EventType, type Outcome, quote } from '#contracts';
import { progressBaseOf } from './call-facts.js';
import { compactCraneReports } from './crane-facts.js';
import { byMoment, latestOf, type LoggedEvent, outdates } from './fact.js';
import { CRANES, kindOf } from './subject.js';

export interface EventOutcome {
  sequence: number;
  outcome: Outcome;
  reason?: string;
}

/** The reports that still matter, oldest first: as a rule, the latest of each type. */
export function compact(subject: string, reports: LoggedEvent[]): LoggedEvent[] {
  const ordered = reports.toSorted(byMoment);
  if (subject === CRANES) return compactCraneReports(ordered);
  const progressBase = progressBaseOf(ordered);
  return ordered.filter(
    (report) =>
      report === progressBase ||
      report.type === 'call.revised' ||
      report === latestOf(ordered, report.type),
  );
}

/** The other types that report on the same fact, so that the later report wins. */
const RIVALS: Partial<Record<EventType, EventType[]>> = {
  'call.cancelled': ['call.announced', 'vessel.berthed'],
  'vessel.delayed': ['call.announced', 'call.cancelled'],
  'call.pinned': ['call.unpinned'],
  'call.unpinned': ['call.pinned'],
  'quay.reopened': ['quay.closed'],
  'limit.lifted': ['limit.set'],
  'terminal.retired': ['terminal.configured'],
};
const ACTUALS: EventType[] = ['vessel.arrived', 'vessel.berthed', 'vessel.departed'];

function supersedes(other: LoggedEvent, event: LoggedEvent, reports: LoggedEvent[]): boolean {
  if (event.type === 'vessel.delayed') {
    if (ACTUALS.includes(other.type)) return true;
    if (other.type === 'call.cancelled' && outdates(other, latestOf(reports, 'call.announced')))
      return true;
  }
  if (event.type === 'crane.failed')
    return other.type === event.type && other.data.id === event.data.id && outdates(other, event);
  if (!outdates(other, event)) return false;
  if (event.type === 'tide.updated' && other.type === 'terminal.configured')
    return other.data.tide !== undefined;
  return other.type === event.type || (RIVALS[event.type]?.includes(other.type) ?? false);
}

/** What an event must wait for, given the reports of its own subject. */
export function awaitedBy(event: LoggedEvent, reports: LoggedEvent[]): string | undefined {
  if (event.type === 'quay.reopened' && !latestOf(reports, 'quay.closed'))
    return `there is no closure ${quote(event.data.id)} yet`;
  if (event.type === 'limit.lifted' && !latestOf(reports, 'limit.set'))
    return `there is no limit ${quote(event.data.id)} yet`;
  if (
    kindOf(event.subject) !== 'call' ||
    !('call' in event.data) ||
    latestOf(reports, 'call.announced')
  )
    return undefined;
  return `call ${quote(event.data.call)} is not announced yet`;
}

/** The outcome of an event that waits for nothing. */
export function standingOf(
  event: LoggedEvent,
  reports: LoggedEvent[],
): Omit<EventOutcome, 'sequence'> {
  const addsUp =
    event.type === 'crane.restored' ||
    (event.type === 'crane.failed' && event.data.id === undefined);
  const winner = addsUp
    ? undefined
    : reports.findLast((other) => supersedes(other, event, reports));
  if (!winner) return { outcome: 'applied' };
  const why = outdates(winner, event) ? 'has a later time' : 'counts for more than an estimate';
  return { outcome: 'superseded', reason: `event ${winner.sequence}, ${winner.type}, ${why}` };
}
