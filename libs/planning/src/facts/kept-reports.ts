import { berthingsOf, happenedAt, placeOf } from './berthings.js';
import { hourlyWorkReports, reportsBefore } from './call-facts.js';
import { compactCraneReports } from './crane-facts.js';
import { currentVisitOf } from './current-visit.js';
import { etasBySource } from './eta-reports.js';
import { allOf, changesOnly, latestOf, type LoggedEvent, outdates } from './fact.js';
import { rateReports, scheduleReports } from './schedule.js';
import { kindOf } from './subject.js';
import { configurationsOf } from './terminal-facts.js';

export function latestOfEachType(reports: LoggedEvent[]): LoggedEvent[] {
  return [...new Map(reports.map((report) => [report.type, report])).values()];
}

/** All that `callFactsOf` reads. Of earlier visits that is only the end of the last. */
function neededOfCall(all: LoggedEvent[]): (LoggedEvent | undefined)[] {
  const { reports, follows, witness } = currentVisitOf(all);
  const announcements = allOf(reports, 'call.announced');
  const cancelled = latestOf(reports, 'call.cancelled');
  const { berthed, firstBerthed, departed } = berthingsOf(reports);
  return [
    follows,
    witness,
    berthed,
    firstBerthed,
    departed,
    announcements.at(0),
    // The one that undid a cancellation shows that no later one begins a new visit.
    announcements.find((announced) => outdates(announced, cancelled)),
    ...latestOfEachType(reports),
    ...scheduleReports(reports),
    ...scheduleReports(reportsBefore(latestOf(reports, 'work.reported'), reports)),
    ...rateReports(reports),
    ...etasBySource(reports).flat(),
    ...hourlyWorkReports(reports),
    ...changesOnly(allOf(reports, 'vessel.berthed'), (each) => [happenedAt(each), placeOf(each)]),
    ...changesOnly(allOf(reports, 'vessel.departed'), happenedAt),
  ];
}

function neededOf(subject: string, reports: LoggedEvent[]): (LoggedEvent | undefined)[] {
  switch (kindOf(subject)) {
    case 'cranes':
      return compactCraneReports(reports);
    case 'call':
      return neededOfCall(reports);
    case 'terminal':
      return [...latestOfEachType(reports), ...configurationsOf(reports)];
    default:
      return latestOfEachType(reports);
  }
}

/**
 * Of a subject's reports, oldest first, those that still matter. They stay few, however long its
 * history.
 */
export function keptReports(subject: string, reports: LoggedEvent[]): LoggedEvent[] {
  const needed = new Set(neededOf(subject, reports));
  return reports.filter((report) => needed.has(report));
}
