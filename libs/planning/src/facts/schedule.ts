import type { AnnouncedCall, CraneWork, Work } from '#contracts';
import { allOf, changesOnly, latestOf, type LoggedEvent, outdates, type Report } from './fact.js';
import { fieldsOf, reviseCall } from './revise-call.js';

export interface Schedule {
  call: AnnouncedCall;
  /**
   * False if revisions left work that is not valid, as they can when they come out of order. `call`
   * has the nearest that is.
   */
  fits: boolean;
}

/** From its time on, the call has this rate of its own, or none. */
export interface OwnRate {
  from: number;
  movesPerCraneHour: number | undefined;
}

function revisionsSince(announced: LoggedEvent | undefined, reports: LoggedEvent[]) {
  return allOf(reports, 'call.revised').filter((revision) => outdates(revision, announced));
}

const fieldCount = (work: Work) => Object.keys(work).length;

function inOneForm(work: Work): Work | undefined {
  const { hours, hoursByBerth, ...rest } = work as Partial<CraneWork> & {
    hours?: number;
    hoursByBerth?: Record<string, number>;
  };
  const { moves, minCranes = 1, maxCranes = minCranes } = rest;
  if (moves !== undefined) return { ...rest, moves, minCranes, maxCranes };
  if (hours !== undefined) return { hours };
  return hoursByBerth && { hoursByBerth };
}

/** The latest announcement with the revisions since. Nothing until the call is announced. */
export function scheduleOf(reports: LoggedEvent[]): Schedule | undefined {
  const announced = latestOf(reports, 'call.announced');
  if (!announced) return undefined;
  let [call, fits] = [announced.data, true];
  for (const { data } of revisionsSince(announced, reports)) {
    const revised = reviseCall(call, data);
    const work = inOneForm(revised.work);
    if (data.work) fits = work !== undefined && fieldCount(work) === fieldCount(revised.work);
    call = { ...revised, work: work ?? call.work };
  }
  const { work } = call;
  if (!('moves' in work) || work.minCranes <= work.maxCranes) return { call, fits };
  return { call: { ...call, work: { ...work, minCranes: work.maxCranes } }, fits: false };
}

/** The reports that `scheduleOf` needs: not a revision whose every field a later one sets again. */
export function scheduleReports(reports: LoggedEvent[]): LoggedEvent[] {
  const announced = latestOf(reports, 'call.announced');
  const lastToSet = new Map<string, LoggedEvent>();
  for (const revision of revisionsSince(announced, reports))
    for (const field of fieldsOf(revision.data)) lastToSet.set(field, revision);
  return [...(announced ? [announced] : []), ...lastToSet.values()];
}

type RateReport = Report<'call.announced' | 'call.revised'>;

function rateIn({ data: { work } }: RateReport): number | null | undefined {
  return work && 'movesPerCraneHour' in work ? work.movesPerCraneHour : undefined;
}

/** The reports that changed the call's own rate of work. */
export function rateReports(reports: LoggedEvent[]): RateReport[] {
  const setting = reports.filter(
    (report): report is RateReport =>
      report.type === 'call.announced' ||
      (report.type === 'call.revised' && rateIn(report) !== undefined),
  );
  return changesOnly(setting, (report) => rateIn(report) ?? null);
}

/** Oldest first. The first holds for all earlier time too. */
export function ownRatesOf(reports: LoggedEvent[]): OwnRate[] {
  return rateReports(reports).map((report, index) => ({
    from: index === 0 ? -Infinity : Date.parse(report.time),
    movesPerCraneHour: rateIn(report) ?? undefined,
  }));
}
