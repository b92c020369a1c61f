import type { AnnouncedCall } from '#contracts';
import { type Fact, latestOf, type LoggedEvent, outdates, type Report } from './fact.js';
import { reviseCall } from './revise-call.js';

export interface CallFacts {
  /** The latest schedule, with the best-known time of arrival as its `eta`. */
  call: AnnouncedCall;
  status: 'expected' | 'arrived' | 'berthed' | 'departed' | 'cancelled';
  pin?: Report<'call.pinned'>;
  berthed?: Report<'vessel.berthed'>;
  progress?: Report<'work.reported'>;
  /** The schedule whose total work `progress` was counted against. */
  progressBase: AnnouncedCall;
}

function statusOf(reports: LoggedEvent[]): CallFacts['status'] {
  const berthed = latestOf(reports, 'vessel.berthed');
  const departed = latestOf(reports, 'vessel.departed');
  const cancelled = latestOf(reports, 'call.cancelled');
  const cameBack =
    berthed &&
    departed &&
    outdates(berthed, departed) &&
    Date.parse(berthed.data.at) > Date.parse(departed.data.at);
  if (departed && !cameBack) return 'departed';
  if (outdates(cancelled, latestOf(reports, 'call.announced')) && outdates(cancelled, berthed))
    return 'cancelled';
  if (berthed) return 'berthed';
  return latestOf(reports, 'vessel.arrived') ? 'arrived' : 'expected';
}

function arrivalOf(
  reports: LoggedEvent[],
  announced: Report<'call.announced'>,
): Pick<AnnouncedCall, 'eta' | 'earliest'> {
  const arrived = latestOf(reports, 'vessel.arrived');
  if (arrived) return { eta: arrived.data.at };
  const delayed = latestOf(reports, 'vessel.delayed');
  const { eta, earliest } = delayed && outdates(delayed, announced) ? delayed.data : announced.data;
  const berthedAt = latestOf(reports, 'vessel.berthed')?.data.at;
  if (berthedAt !== undefined)
    return { eta: Date.parse(berthedAt) < Date.parse(eta) ? berthedAt : eta };
  return earliest === undefined ? { eta } : { eta, earliest };
}

/** The last announcement before the latest work report: a later one may change the total, but not what is done. */
export function progressBaseOf(reports: LoggedEvent[]): LoggedEvent | undefined {
  const progress = latestOf(reports, 'work.reported');
  return reports.findLast(
    (report) => report.type === 'call.announced' && outdates(progress, report),
  );
}

/** Nothing until the call is announced. */
export function callFactsOf({ reports }: Fact): CallFacts | undefined {
  const latest = latestOf(reports, 'call.announced');
  if (!latest) return undefined;
  const announced = { ...latest };
  for (const report of reports)
    if (report.type === 'call.revised' && outdates(report, latest))
      announced.data = reviseCall(announced.data, report.data);
  const { earliest, ...schedule } = announced.data;
  const pinned = latestOf(reports, 'call.pinned');
  return {
    call: { ...schedule, ...arrivalOf(reports, announced) },
    status: statusOf(reports),
    pin: outdates(pinned, latestOf(reports, 'call.unpinned')) ? pinned : undefined,
    berthed: latestOf(reports, 'vessel.berthed'),
    progress: latestOf(reports, 'work.reported'),
    progressBase: (progressBaseOf(reports)?.data as AnnouncedCall | undefined) ?? announced.data,
  };
}
