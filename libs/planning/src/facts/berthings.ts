import { HOUR_MS } from '#contracts';
import type { Period } from '../time.js';
import { allOf, type LoggedEvent, outdates, type Report } from './fact.js';

type Berthing = Report<'vessel.berthed'>;
type Departure = Report<'vessel.departed'>;

/**
 * Where the reports of one visit leave a vessel. Between a berthing and a departure, `at` decides.
 */
export interface Berthings {
  /** The berthing in force, or the one that `departed` ended. */
  berthed?: Berthing;
  /** The one at which work began: an earlier one, if the vessel has shifted since. */
  firstBerthed?: Berthing;
  /** The times between two berthings in which it was off the quay. */
  absences?: Period[];
  departed?: Departure;
  /** A departure that was reported after the berthing, but is dated before any. */
  misdated?: Departure;
}

export const happenedAt = ({ data }: { data: { at: string } }) => Date.parse(data.at);

export const placeOf = ({ data: { quay, positionM, berth, bollard } }: Berthing) =>
  JSON.stringify([quay, positionM, berth, bollard]);

/**
 * Release 0.1.0 took a departure dated hours ahead. It was false if the vessel was still reported
 * alongside.
 */
function isDisproved(departure: Departure, reports: LoggedEvent[]): boolean {
  return reports.some(
    (report) =>
      (report.type === 'vessel.berthed' || report.type === 'work.reported') &&
      Date.parse(report.time) > Date.parse(departure.time) &&
      Date.parse(report.time) < happenedAt(departure) - HOUR_MS,
  );
}

export function berthingsOf(reports: LoggedEvent[]): Berthings {
  const departures = allOf(reports, 'vessel.departed').filter(
    (departure) => !isDisproved(departure, reports),
  );
  const leftBetween = (one: Berthing, other: Berthing) =>
    departures.some(
      (departure) =>
        happenedAt(one) < happenedAt(departure) && happenedAt(departure) <= happenedAt(other),
    );

  const [first, ...later] = allOf(reports, 'vessel.berthed');
  if (!first) return { departed: departures.at(-1) };
  let [firstBerthed, berthed] = [first, first];
  for (const report of later) {
    if (leftBetween(report, berthed)) {
      // A late report of a berthing that has ended says only when work began.
      if (happenedAt(report) < happenedAt(firstBerthed)) firstBerthed = report;
      continue;
    }
    const laterMs = happenedAt(report) - happenedAt(firstBerthed);
    const hasMoved = placeOf(report) !== placeOf(berthed) || leftBetween(berthed, report);
    const hadShifted = happenedAt(berthed) > happenedAt(firstBerthed);
    const correctsTime = laterMs < 0 || (laterMs > 0 && !hasMoved && !hadShifted);
    if (correctsTime) firstBerthed = report;
    berthed = report;
  }

  // At the very instant of a shift, a departure is from the place before.
  const endsIt = (departure: Departure) =>
    happenedAt(departure) > happenedAt(berthed) ||
    (happenedAt(departure) === happenedAt(berthed) &&
      happenedAt(berthed) === happenedAt(firstBerthed) &&
      outdates(departure, berthed));
  const misdated = departures.findLast(
    (departure) => happenedAt(departure) < happenedAt(firstBerthed) && outdates(departure, berthed),
  );
  const berthingTimes = [first, ...later].map(happenedAt);
  const absences = [...new Set(departures.map(happenedAt))]
    .filter((from) => happenedAt(firstBerthed) < from && from < happenedAt(berthed))
    .map((from) => ({ from, until: Math.min(...berthingTimes.filter((at) => at >= from)) }));
  return { berthed, firstBerthed, absences, departed: departures.findLast(endsIt), misdated };
}
