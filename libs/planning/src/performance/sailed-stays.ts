import { formatTime, type SailedStay, type Terminal } from '#contracts';
import { callFactsOf } from '../facts/call-facts.js';
import { byMoment, latestOf, type LoggedEvent } from '../facts/fact.js';
import { kindOf } from '../facts/subject.js';
import { isWhole, knownPlace } from '../situation/berthing-place.js';
import type { Period } from '../time.js';

/** A visit that is over, with its reports, oldest first. */
export interface SailedVisit {
  stay: SailedStay;
  reports: LoggedEvent[];
}

/** A call that is announced again, for a time after it has sailed, begins another visit. */
function reportsByVisit(events: LoggedEvent[]): LoggedEvent[][] {
  const visits: LoggedEvent[][] = [];
  const current = new Map<string, LoggedEvent[]>();
  for (const event of events.toSorted(byMoment)) {
    if (kindOf(event.subject) !== 'call') continue;
    let reports = current.get(event.subject);
    if (reports && event.type === 'call.announced') {
      const sailedAt = latestOf(reports, 'vessel.departed')?.data.at;
      if (sailedAt && Date.parse(event.data.eta) > Date.parse(sailedAt)) reports = undefined;
    }
    if (!reports) {
      reports = [];
      current.set(event.subject, reports);
      visits.push(reports);
    }
    reports.push(event);
  }
  return visits;
}

function stayOf(terminal: Terminal, reports: LoggedEvent[]): SailedStay | undefined {
  const facts = callFactsOf({ subject: reports[0].subject, reports }, terminal);
  const { firstBerthed, berthed, departed } = facts ?? {};
  if (!facts || !firstBerthed || !berthed || !departed) return undefined;
  const place = [berthed.data, knownPlace(terminal, berthed.data)].find(isWhole);
  const [start, end] = [Date.parse(firstBerthed.data.at), Date.parse(departed.data.at)];
  if (!place || end <= start) return undefined;

  const { id, vessel, service, line, voyage, eta, work } = facts.call;
  const berths = terminal.quays.find((quay) => quay.id === place.quay)?.berths;
  return {
    call: id,
    vessel: vessel?.name,
    lengthM: vessel?.lengthM,
    service,
    line,
    voyage,
    quay: place.quay,
    berth: berths?.find(({ fromM }) => fromM === place.positionM)?.id,
    positionM: place.positionM,
    arrived: formatTime(Math.min(Date.parse(eta), start)),
    start: formatTime(start),
    end: formatTime(end),
    moves: 'moves' in work ? work.moves : undefined,
  };
}

export function sailedVisits(
  terminal: Terminal,
  events: LoggedEvent[],
  { from, until }: Period,
): SailedVisit[] {
  const endOf = (stay: SailedStay) => Date.parse(stay.end);
  return reportsByVisit(events)
    .flatMap((reports) => {
      const stay = stayOf(terminal, reports);
      return stay && from <= endOf(stay) && endOf(stay) < until ? [{ stay, reports }] : [];
    })
    .sort((one, other) => endOf(one.stay) - endOf(other.stay));
}

/**
 * The stays that ended in a period, in that order, of the calls whose berthing and departure were
 * both reported. `events` are all those of such calls that were applied or superseded.
 */
export function sailedStays(
  terminal: Terminal,
  events: LoggedEvent[],
  period: Period,
): SailedStay[] {
  return sailedVisits(terminal, events, period).map(({ stay }) => stay);
}
