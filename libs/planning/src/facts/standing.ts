import { eventName, type EventType, type Outcome, quote, type Terminal } from '#contracts';
import { berthingsOf, happenedAt } from './berthings.js';
import { callFactsOf } from './call-facts.js';
import { currentVisitOf } from './current-visit.js';
import { givesEta } from './eta-reports.js';
import { type Actual, byMoment, latestOf, type LoggedEvent, outdates } from './fact.js';
import { fieldsOf } from './revise-call.js';
import { kindOf } from './subject.js';

export interface EventOutcome {
  sequence: number;
  outcome: Outcome;
  reason?: string;
}

/** The other types that report on the same fact, so that the later report wins. */
const RIVALS: Partial<Record<EventType, EventType[]>> = {
  'terminal.configured': ['terminal.retired'],
  'terminal.retired': ['terminal.configured'],
  'call.revised': ['call.announced'],
  'call.cancelled': ['call.announced', 'vessel.berthed'],
  'call.pinned': ['call.unpinned'],
  'call.unpinned': ['call.pinned'],
  'quay.reopened': ['quay.closed'],
  'limit.lifted': ['limit.set'],
};

const named = ({ sequence, type }: LoggedEvent) => `event ${sequence} (${eventName(type)})`;

/** Whether a later report says all that this one says. */
function replaces(later: LoggedEvent, event: LoggedEvent): boolean {
  if (RIVALS[event.type]?.includes(later.type)) return true;
  switch (event.type) {
    case 'crane.restored':
    case 'plan.adopted':
    case 'plan.approved':
      return false;
    case 'crane.failed':
      return (
        event.data.id !== undefined && later.type === event.type && later.data.id === event.data.id
      );
    case 'tide.updated':
      return later.type === event.type || ('tide' in later.data && later.data.tide !== undefined);
    case 'call.revised':
      return (
        later.type === event.type &&
        fieldsOf(event.data).every((field) => fieldsOf(later.data).includes(field))
      );
    default:
      return later.type === event.type;
  }
}

function laterReport(event: LoggedEvent, reports: LoggedEvent[]): string | undefined {
  const winner = reports.findLast((other) => outdates(other, event) && replaces(other, event));
  return winner && `${named(winner)} has a later time`;
}

function againstEta(event: LoggedEvent, reports: LoggedEvent[], terminal: Terminal | undefined) {
  const facts = callFactsOf({ subject: event.subject, reports }, terminal);
  if (!facts) return undefined;
  const arrived = facts.arrivedAt ? latestOf(reports, 'vessel.arrived') : undefined;
  const actual = facts.departed ?? facts.berthed ?? facts.cancelled ?? arrived;
  if (actual) return `${named(actual)} counts for more than an estimate`;
  const chosen = facts.expected?.report;
  if (!chosen || chosen.sequence === event.sequence) return undefined;
  if (outdates(chosen, event)) return `${named(chosen)} has a later time`;
  const why = facts.expected?.disputedBy.includes(event.source)
    ? 'which keeps to a later ETA'
    : 'which the terminal trusts more';
  return `${named(chosen)} is from source ${quote(chosen.source)}, ${why}`;
}

function againstMovement(event: Actual, reports: LoggedEvent[]): string | undefined {
  const { berthed, departed } = berthingsOf(reports);
  const inForce = event.type === 'vessel.berthed' ? berthed : departed;
  if (inForce?.sequence === event.sequence) return undefined;
  if (inForce && outdates(inForce, event)) return `${named(inForce)} has a later time`;
  if (!berthed || happenedAt(berthed) < happenedAt(event)) return undefined;
  return `${named(berthed)} happened after it, at ${berthed.data.at}`;
}

function againstCallReport(event: LoggedEvent, kept: LoggedEvent[], terminal?: Terminal) {
  const isKept = kept.some(({ sequence }) => sequence === event.sequence);
  const all = isKept ? kept : [...kept, event].sort(byMoment);
  const { reports, follows } = currentVisitOf(all);
  if (follows && !reports.some(({ sequence }) => sequence === event.sequence)) {
    const endedIt = follows.sequence === event.sequence;
    return endedIt ? undefined : `it is of an earlier visit, which ${named(follows)} ended`;
  }
  if (event.type === 'vessel.berthed' || event.type === 'vessel.departed')
    return againstMovement(event, reports);
  const isOnlyEta =
    event.type === 'vessel.delayed' ||
    (event.type === 'call.revised' && givesEta(event) && fieldsOf(event.data).length === 1);
  return isOnlyEta ? againstEta(event, reports, terminal) : laterReport(event, reports);
}

/**
 * Why an event that waits for nothing has no effect, given the reports of its subject. Nothing if
 * it has one.
 */
export function whySuperseded(
  event: LoggedEvent,
  reports: LoggedEvent[],
  terminal: Terminal | undefined,
): string | undefined {
  return kindOf(event.subject) === 'call'
    ? againstCallReport(event, reports, terminal)
    : laterReport(event, reports);
}

/** What an event must wait for, given the reports of its own subject. */
export function awaitedBy(event: LoggedEvent, reports: LoggedEvent[]): string | undefined {
  if (event.type === 'quay.reopened' && !latestOf(reports, 'quay.closed'))
    return `there is no closure ${quote(event.data.id)} yet`;
  if (event.type === 'limit.lifted' && !latestOf(reports, 'limit.set'))
    return `there is no limit ${quote(event.data.id)} yet`;
  if ('call' in event.data && !latestOf(reports, 'call.announced'))
    return `call ${quote(event.data.call)} is not announced yet`;
  return undefined;
}
