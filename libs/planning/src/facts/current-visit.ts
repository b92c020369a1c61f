import { berthingsOf, happenedAt } from './berthings.js';
import { allOf, isActual, latestOf, type LoggedEvent, outdates, type Report } from './fact.js';

type Announcement = Report<'call.announced'>;
type Departure = Report<'vessel.departed'>;
type Ending = Report<'vessel.departed' | 'call.cancelled'>;

/** A call's id can be used again. Only the reports of its latest visit count. */
export interface CurrentVisit {
  reports: LoggedEvent[];
  /** What ended the visit before, if there was one. */
  follows?: Ending;
  /** A report of that visit, without which `follows` would not be seen to end one. */
  witness?: LoggedEvent;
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

/**
 * What shows that there was a visit for a departure to end, if that was reported only after the
 * next announcement. With nothing to show it, the departure is of this visit, and is misdated.
 */
function witnessOf(departed: Departure, announced: Announcement, reports: LoggedEvent[]) {
  const berthedSince = allOf(reports, 'vessel.berthed').some(
    (berthed) => outdates(departed, berthed) && !precedes(berthed, announced),
  );
  const due = allOf(reports, 'call.announced').find(
    (earlier) =>
      outdates(announced, earlier) && Date.parse(earlier.data.eta) <= happenedAt(departed),
  );
  return berthedSince ? undefined : due;
}

/** The departure or cancellation after which this announcement begins a new visit. */
function endingBefore(
  announced: Announcement,
  reports: LoggedEvent[],
): Omit<CurrentVisit, 'reports'> {
  const earlier = reports.filter((report) => precedes(report, announced));
  const { berthed, departed } = berthingsOf(earlier);
  const cancelled = latestOf(earlier, 'call.cancelled');
  const isCancelled = !berthed && outdates(cancelled, latestOf(earlier, 'call.announced'));
  const follows = departed ?? (isCancelled ? cancelled : undefined);
  if (!follows || Date.parse(announced.data.eta) <= endedAt(follows)) return {};
  if (!departed || outdates(announced, departed)) return { follows };
  const witness = berthed ?? witnessOf(departed, announced, reports);
  return witness ? { follows, witness } : {};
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
    const { follows, witness } = endingBefore(announced, visit.reports);
    if (!follows) continue;
    const reports = visit.reports.filter((report) => belongsAfter(report, follows, announced));
    visit = { reports, follows, witness };
  }
  return visit;
}
