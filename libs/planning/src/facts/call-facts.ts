import { type AnnouncedCall, HOUR_MS, type Terminal, type Work } from '#contracts';
import { isFarOff } from './actual-time.js';
import { type Berthings, berthingsOf } from './berthings.js';
import { currentVisitOf, endedAt } from './current-visit.js';
import { chooseEta, type ChosenEta } from './eta-reports.js';
import {
  type Actual,
  allOf,
  type Fact,
  isActual,
  latestOf,
  type LoggedEvent,
  outdates,
  type Report,
} from './fact.js';
import { type OwnRate, ownRatesOf, scheduleOf } from './schedule.js';

/** Half a day or more of a stay, from which to tell its pace. */
export const WORK_REPORTS = 12;

/** What is known of a call's latest visit. */
export interface CallFacts extends Berthings {
  /** The latest schedule, with the best-known time of arrival as its `eta`. */
  call: AnnouncedCall;
  status: 'expected' | 'arrived' | 'berthed' | 'departed' | 'cancelled';
  /** When a departure or a cancellation ended the visit before, in epoch milliseconds. */
  follows?: number;
  firstEta: string;
  /** None once the vessel has come. */
  expected?: ChosenEta;
  arrivedAt?: string;
  pin?: Report<'call.pinned'>;
  /** Oldest first. The last is `progress`. */
  workReports: Report<'work.reported'>[];
  progress?: Report<'work.reported'>;
  /**
   * The total that `progress` was counted against. A later schedule may change the total, but not
   * what is done.
   */
  totalAtProgress: Work;
  ownRates: OwnRate[];
  /** A cancellation that stands, though the vessel may be alongside in spite of it. */
  cancelled?: Report<'call.cancelled'>;
  /**
   * The latest arrival or berthing whose time cannot be true. The arrival is ignored, and the
   * berthing dated by its report.
   */
  farOff?: Actual;
  revisionsFit: boolean;
}

/** The last of each hour, so that a feed which reports every minute still shows hours of work. */
export function hourlyWorkReports(reports: LoggedEvent[]): Report<'work.reported'>[] {
  const hourOf = ({ time }: LoggedEvent) => Math.ceil(Date.parse(time) / HOUR_MS);
  const byHour = new Map(allOf(reports, 'work.reported').map((report) => [hourOf(report), report]));
  return [...byHour.values()].slice(-WORK_REPORTS);
}

export function reportsBefore(report: LoggedEvent | undefined, reports: LoggedEvent[]) {
  return reports.filter((other) => outdates(report, other));
}

/** Only an actual from an old log, or one that came before its call, can be far off. */
function credibleReports(reports: LoggedEvent[], eta: string) {
  const isDoubted = (report: LoggedEvent): report is Actual =>
    isActual(report) && report.type !== 'vessel.departed' && isFarOff(report, eta);
  const latest = [latestOf(reports, 'vessel.arrived'), latestOf(reports, 'vessel.berthed')];
  return {
    farOff: latest.find((report) => report && isDoubted(report)),
    credible: reports.flatMap((report): LoggedEvent[] => {
      if (!isDoubted(report)) return [report];
      if (report.type === 'vessel.arrived') return [];
      return [{ ...report, data: { ...report.data, at: report.time } }];
    }),
  };
}

/**
 * An announcement or a delay sets `earliest` or drops it. A revision does so only if it names it.
 */
function earliestOf(reports: LoggedEvent[], { report: chosen }: ChosenEta): string | undefined {
  const deciding = reports.findLast((report) =>
    report.type === 'call.revised'
      ? report.data.earliest !== undefined
      : 'eta' in report.data && !outdates(report, chosen),
  );
  const { earliest } = (deciding?.data ?? {}) as { earliest?: string | null };
  return earliest && Date.parse(earliest) <= Date.parse(chosen.data.eta) ? earliest : undefined;
}

function arrivalOf(
  reports: LoggedEvent[],
  { firstBerthed }: Berthings,
  chosen: ChosenEta,
): Pick<AnnouncedCall, 'eta' | 'earliest'> {
  const arrived = latestOf(reports, 'vessel.arrived');
  if (arrived) return { eta: arrived.data.at };
  const { eta } = chosen.report.data;
  const berthedAt = firstBerthed?.data.at;
  if (berthedAt) return { eta: Date.parse(berthedAt) < Date.parse(eta) ? berthedAt : eta };
  const earliest = earliestOf(reports, chosen);
  return earliest === undefined ? { eta } : { eta, earliest };
}

/** Nothing until the call is announced. Without the terminal, all sources of ETAs rank alike. */
export function callFactsOf(
  fact: Fact,
  terminal?: Pick<Terminal, 'sources'>,
): CallFacts | undefined {
  const visit = currentVisitOf(fact.reports);
  const schedule = scheduleOf(visit.reports);
  if (!schedule) return undefined;
  const { earliest, ...call } = schedule.call;
  const { credible: reports, farOff } = credibleReports(visit.reports, call.eta);
  const announcements = allOf(reports, 'call.announced');
  const berthings = berthingsOf(reports);
  const chosen = chooseEta(reports, terminal?.sources);
  const [arrived, pinned] = [latestOf(reports, 'vessel.arrived'), latestOf(reports, 'call.pinned')];
  const cancellation = latestOf(reports, 'call.cancelled');
  const isCancelled =
    outdates(cancellation, announcements.at(-1)) && outdates(cancellation, berthings.berthed);
  const progress = latestOf(reports, 'work.reported');

  let status: CallFacts['status'] = arrived ? 'arrived' : 'expected';
  if (isCancelled) status = 'cancelled';
  if (berthings.berthed) status = 'berthed';
  if (berthings.departed) status = 'departed';
  return {
    ...berthings,
    call: { ...call, ...arrivalOf(reports, berthings, chosen) },
    status,
    follows: visit.follows && endedAt(visit.follows),
    firstEta: announcements[0].data.eta,
    expected: arrived || berthings.berthed ? undefined : chosen,
    arrivedAt: arrived?.data.at,
    pin: outdates(pinned, latestOf(reports, 'call.unpinned')) ? pinned : undefined,
    workReports: hourlyWorkReports(reports),
    progress,
    totalAtProgress: (scheduleOf(reportsBefore(progress, reports))?.call ?? call).work,
    ownRates: ownRatesOf(reports),
    cancelled: isCancelled ? cancellation : undefined,
    farOff,
    revisionsFit: schedule.fits,
  };
}
