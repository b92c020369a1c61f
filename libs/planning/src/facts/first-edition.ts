// The rules by which release 0.1.0 folded events. The audit holds that release's logs to them, so
// they never change.
import type { EventType } from '#contracts';
import { compactCraneReports } from './crane-facts.js';
import { latestOf, type LoggedEvent, outdates } from './fact.js';
import type { FoldingRules } from './fact-keeper.js';
import { CRANES } from './subject.js';

const RIVALS: Partial<Record<EventType, EventType[]>> = {
  'call.cancelled': ['call.announced', 'vessel.berthed'],
  'vessel.delayed': ['call.announced', 'call.cancelled'],
  'call.pinned': ['call.unpinned'],
  'call.unpinned': ['call.pinned'],
  'quay.reopened': ['quay.closed'],
};
const ACTUALS: EventType[] = ['vessel.arrived', 'vessel.berthed', 'vessel.departed'];

function supersedes(other: LoggedEvent, event: LoggedEvent, reports: LoggedEvent[]): boolean {
  if (event.type === 'vessel.delayed') {
    if (ACTUALS.includes(other.type)) return true;
    if (other.type === 'call.cancelled' && outdates(other, latestOf(reports, 'call.announced')))
      return true;
  }
  if (event.type === 'crane.restored' || !outdates(other, event)) return false;
  if (event.type === 'crane.failed')
    return (
      event.data.id !== undefined && other.type === event.type && other.data.id === event.data.id
    );
  if (event.type === 'tide.updated' && other.type === 'terminal.configured')
    return other.data.tide !== undefined;
  return other.type === event.type || (RIVALS[event.type]?.includes(other.type) ?? false);
}

export const FIRST_EDITION: FoldingRules = {
  keptReports(subject, reports) {
    if (subject === CRANES) return compactCraneReports(reports);
    const progress = latestOf(reports, 'work.reported');
    const countedAgainst = reports.findLast(
      (report) => report.type === 'call.announced' && outdates(progress, report),
    );
    return reports.filter(
      (report) => report === countedAgainst || report === latestOf(reports, report.type),
    );
  },
  whySuperseded(event, reports) {
    const winner = reports.findLast((other) => supersedes(other, event, reports));
    return winner && `event ${winner.sequence}, ${winner.type}, counts instead`;
  },
};

/**
 * Whether that release took a call as departed or cancelled. Such a call stays out of the plan
 * until there is news of it.
 */
export function wasOverInFirstEdition(reports: LoggedEvent[]): boolean {
  const berthed = latestOf(reports, 'vessel.berthed');
  const departed = latestOf(reports, 'vessel.departed');
  const cancelled = latestOf(reports, 'call.cancelled');
  const cameBack =
    berthed &&
    departed &&
    outdates(berthed, departed) &&
    Date.parse(berthed.data.at) > Date.parse(departed.data.at);
  if (departed && !cameBack) return true;
  return outdates(cancelled, latestOf(reports, 'call.announced')) && outdates(cancelled, berthed);
}
