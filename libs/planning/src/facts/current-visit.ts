import { berthingsOf, happenedAt } from './berthings.js';
import { allOf, isActual, latestOf, type LoggedEvent, outdates, type Report } from './fact.js';

type Announcement = Report<'call.announced'>;
type Ending = Report<'vessel.departed' | 'call.cancelled'>;

/** A call's id can be used again. Only the reports of its latest visit count. */
export interface CurrentVisit {
  reports: LoggedEvent[];
  /** What ended the visit before, if there was one. */
  follows?: Ending;
}

export const endedAt = (ending: Ending) =>
  ending.type === 'call.cancelled' ? Date.parse(ending.time) : happenedAt(ending);

/** Whether it was reported, or had happened, by the time of an announcement. */
function precedes(report: LoggedEvent, announced: Announcement): boolean {
  return (
    outdates(announced, report) ||
    (isActual(report) && happenedAt(report) < Date.parse(announced.time))
  );
}

/** The departure or cancellation after which this announcement begins a new visit. */
function endingBefore(announced: Announcement, reports: LoggedEvent[]): Ending | undefined {
  const earlier = reports.filter((report) => precedes(report, announced));
  const eta = Date.parse(announced.data.eta);
  const { berthed, departed } = berthingsOf(earlier);
  if (departed) return eta > happenedAt(departed) ? departed : undefined;
  const cancelled = latestOf(earlier, 'call.cancelled');
  if (berthed || !cancelled || !outdates(cancelled, latestOf(earlier, 'call.announced')))
    return undefined;
  return eta > Date.parse(cancelled.time) ? cancelled : undefined;
}

function belongsAfter(report: LoggedEvent, ending: Ending, announced: Announcement): boolean {
  if (report.type === 'call.pinned' || report.type === 'call.unpinned') {
    // A planner's pin was for a visit that has not taken place, unless the vessel has sailed.
    return ending.type === 'call.cancelled' || Date.parse(report.time) > happenedAt(ending);
  }
  if (report.type === 'vessel.departed') return !precedes(report, announced);
  if (!isActual(report)) return !outdates(announced, report);
  return ending.type === 'call.cancelled'
    ? outdates(report, ending)
    : happenedAt(report) > happenedAt(ending);
}

export function currentVisitOf(all: LoggedEvent[]): CurrentVisit {
  let visit: CurrentVisit = { reports: all };
  if (!latestOf(all, 'vessel.departed') && !latestOf(all, 'call.cancelled')) return visit;
  for (const announced of allOf(all, 'call.announced')) {
    const follows = endingBefore(announced, visit.reports);
    if (!follows) continue;
    const reports = visit.reports.filter((report) => belongsAfter(report, follows, announced));
    visit = { reports, follows };
  }
  return visit;
}
