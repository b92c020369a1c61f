import { formatTime, HOUR_MS, InputError, quote } from '#contracts';
import { happenedAt } from './berthings.js';
import { givesEta } from './eta-reports.js';
import { type Actual, isActual, type LoggedEvent } from './fact.js';

const DAY_MS = 24 * HOUR_MS;
/** Clocks differ, and a departure is often reported as the lines are singled up. */
const MOST_AHEAD_MS = HOUR_MS;
/** A vessel may come days early, and be reported days late, but both at once is a slip. */
const MOST_BEHIND_MS = 3 * DAY_MS;
/**
 * For an actual that could not be held to those: the time of its report, or its call, was not
 * known.
 */
const MOST_OFF_MS = 7 * DAY_MS;

/**
 * Whether an actual that is in the log is too far from both its report and the call's ETA to be
 * believed.
 */
export function isFarOff(actual: Actual, eta: string): boolean {
  const [at, reported] = [happenedAt(actual), Date.parse(actual.time)];
  return at > reported + MOST_OFF_MS || at < Math.min(reported, Date.parse(eta)) - MOST_OFF_MS;
}

/** The slip of the hand that would make a time lie near its report. */
function likelySlip(at: number, reported: number): string {
  const [given, near] = [new Date(at), new Date(reported)];
  const [year, month, day] = [given.getUTCFullYear(), given.getUTCMonth(), given.getUTCDate()];
  const slips: [string, number][] = [
    ['is the year wrong', new Date(at).setUTCFullYear(near.getUTCFullYear())],
    ['are the day and month swapped', new Date(at).setUTCFullYear(year, day - 1, month + 1)],
    ['is the month wrong', new Date(at).setUTCFullYear(year, near.getUTCMonth())],
  ];
  const found = slips.find(([, meant]) => meant !== at && Math.abs(meant - reported) < DAY_MS);
  if (found) return `${found[0]}, and ${formatTime(found[1])} meant?`;
  // No time zone is further than this from UTC.
  return Math.abs(at - reported) <= 14 * HOUR_MS ? 'is the offset wrong?' : 'is the day wrong?';
}

const spanLabel = (ms: number) =>
  ms < 2 * DAY_MS ? `${Math.round(ms / HOUR_MS / 0.1) / 10} h` : `${Math.round(ms / DAY_MS)} days`;

const IF_STILL_AHEAD = {
  'vessel.arrived': 'If it is still to come, send vessel.delayed',
  'vessel.berthed': 'If it is still to berth, send call.pinned',
  'vessel.departed': 'If it is still to sail, send work.reported',
};

/**
 * Refuses an arrival, berthing or departure that cannot be true, given its call's other reports.
 * `timeIsKnown` is false when the events clock stamped the report, since that clock may lag.
 */
export function checkActualTime(actual: Actual, reports: LoggedEvent[], timeIsKnown: boolean) {
  const [at, reported] = [happenedAt(actual), Date.parse(actual.time)];
  const refuse = (what: string, otherwise: string) => {
    const message = `${quote(actual.data.at)} is ${what}; ${likelySlip(at, reported)} ${otherwise}`;
    return new InputError([{ path: 'data.at', message }]);
  };
  if (at > reported + (timeIsKnown ? MOST_AHEAD_MS : MOST_OFF_MS)) {
    const what = `${spanLabel(at - reported)} after the time of its report, ${actual.time}`;
    throw refuse(what, IF_STILL_AHEAD[actual.type]);
  }
  const etas = reports.filter(givesEta).map(({ data }) => Date.parse(data.eta));
  const soonest = Math.min(...etas, ...reports.filter(isActual).map(happenedAt));
  if (etas.length > 0 && at < Math.min(soonest, reported) - MOST_BEHIND_MS) {
    const what = `${spanLabel(soonest - at)} before the call was expected, at ${formatTime(soonest)}`;
    throw refuse(what, 'If it is right, correct the ETA first');
  }
}
