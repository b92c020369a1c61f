import type { Outage } from '#contracts';
import type { LoggedEvent, Report } from './fact.js';

/**
 * The latest reports are all kept, so that one that comes a little late finds its place without a
 * look at the log.
 */
export const RECENT_CRANE_REPORTS = 100;

interface Failure {
  report: Report<'crane.failed'>;
  from: number;
  until: number;
  restoredBy?: LoggedEvent;
}

/** Plays the reports in order. Failures that a later one with the same id replaced are left out. */
function failuresOf(reports: LoggedEvent[]): Failure[] {
  const failures = new Map<string | number, Failure>();
  const open = new Map<string, Failure[]>();
  for (const report of reports) {
    const time = Date.parse(report.time);
    if (report.type === 'crane.failed') {
      const { id, crane, from = report.time, until } = report.data;
      const failure = {
        report,
        from: Date.parse(from),
        until: until === undefined ? Infinity : Date.parse(until),
      };
      failures.delete(id ?? report.sequence);
      failures.set(id ?? report.sequence, failure);
      open
        .set(crane, open.get(crane) ?? [])
        .get(crane)
        ?.push(failure);
    } else if (report.type === 'crane.restored') {
      const { id, crane } = report.data;
      const ofCrane = open.get(crane)?.filter(({ until }) => until > time) ?? [];
      open.set(crane, ofCrane);
      for (const failure of ofCrane) {
        if (id === undefined ? failure.from <= time : failure.report.data.id === id)
          Object.assign(failure, { until: time, restoredBy: report });
      }
    }
  }
  return [...failures.values()];
}

export function outagesOf(reports: LoggedEvent[]): Outage[] {
  return failuresOf(reports)
    .filter(({ from, until }) => from < until)
    .map(({ report, restoredBy }) => ({
      from: report.time,
      ...report.data,
      ...(restoredBy && { until: restoredBy.time }),
    }));
}

/**
 * Keeps the recent reports, and of the older ones the failures that had not ended or been replaced
 * when the recent ones began.
 */
export function compactCraneReports(reports: LoggedEvent[]): LoggedEvent[] {
  if (reports.length <= RECENT_CRANE_REPORTS) return reports;
  const recent = reports.slice(-RECENT_CRANE_REPORTS);
  const lasting = failuresOf(reports.slice(0, -RECENT_CRANE_REPORTS)).filter(
    ({ until }) => until > Date.parse(recent[0].time),
  );
  return [...lasting.map(({ report }) => report), ...recent];
}
