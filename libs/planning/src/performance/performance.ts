import {
  type Assignment,
  type CallPerformance,
  formatTime,
  HOUR_MS,
  type PerformanceFigures,
  type PerformanceReport,
  type Terminal,
} from '#contracts';
import { callFactsOf } from '../facts/call-facts.js';
import type { LoggedEvent } from '../facts/fact.js';
import { ON_ARRIVAL_HOURS, sum, tidy } from '../figures.js';
import type { Period } from '../time.js';
import { type SailedVisit, sailedVisits } from './sailed-stays.js';

/**
 * Forecasts are judged as they stood a day before the berthing, when gangs and pilots are ordered.
 */
const FORECAST_MS = 24 * HOUR_MS;

/** A call's assignment in the version that was in force at a time, if it had one. */
type PlannedAt = (call: string, time: number) => Promise<Assignment | undefined>;

const hoursFrom = (from: string, until: string) =>
  tidy((Date.parse(until) - Date.parse(from)) / HOUR_MS);

/** None if the call was not yet announced, or had arrived and so needed no forecast. */
function etaAt(terminal: Terminal, { reports }: SailedVisit, time: number): string | undefined {
  const known = reports.filter((report) => Date.parse(report.time) <= time);
  const facts = callFactsOf({ subject: reports[0].subject, reports: known }, terminal);
  return facts?.status === 'expected' ? facts.call.eta : undefined;
}

async function measure(
  terminal: Terminal,
  visit: SailedVisit,
  plannedAt: PlannedAt,
): Promise<CallPerformance> {
  const { stay, reports } = visit;
  const dayBefore = Date.parse(stay.start) - FORECAST_MS;
  const eta = etaAt(terminal, visit, dayBefore);
  // Before its first report, a plan with the call's id is that of an earlier visit.
  const known = Date.parse(reports[0].time) <= dayBefore;
  const planned = known ? await plannedAt(stay.call, dayBefore) : undefined;
  const waitingHours = hoursFrom(stay.arrived, stay.start);
  const alongsideHours = hoursFrom(stay.start, stay.end);
  return {
    ...stay,
    waitingHours,
    alongsideHours,
    berthedOnArrival: waitingHours <= ON_ARRIVAL_HOURS,
    movesPerBerthHour: stay.moves === undefined ? null : ratio(stay.moves, alongsideHours),
    etaErrorHours: eta === undefined ? null : hoursFrom(eta, stay.arrived),
    startErrorHours: planned ? hoursFrom(planned.start, stay.start) : null,
    endErrorHours: planned ? hoursFrom(planned.end, stay.end) : null,
    placeKept: planned ? planned.quay === stay.quay && planned.positionM === stay.positionM : null,
  };
}

const ratio = (amount: number, per: number) => (per > 0 ? tidy(amount / per) : null);

function summarise(calls: CallPerformance[]): PerformanceFigures {
  const meanSize = (valueOf: (call: CallPerformance) => number | boolean | null) => {
    const known = calls.map(valueOf).filter((value) => value !== null);
    return ratio(sum(known.map((value) => Math.abs(Number(value)))), known.length);
  };
  const counted = calls.filter(({ moves }) => moves !== undefined);
  const moves = sum(counted.map((call) => call.moves ?? 0));
  return {
    calls: calls.length,
    moves,
    berthOnArrivalRate: meanSize((call) => call.berthedOnArrival),
    meanWaitingHours: meanSize((call) => call.waitingHours),
    movesPerBerthHour: ratio(moves, sum(counted.map((call) => call.alongsideHours))),
    meanEtaErrorHours: meanSize((call) => call.etaErrorHours),
    meanStartErrorHours: meanSize((call) => call.startErrorHours),
    meanEndErrorHours: meanSize((call) => call.endErrorHours),
    placeKeptRate: meanSize((call) => call.placeKept),
  };
}

/**
 * Planned against actual, for the calls that sailed in a period. `events` are as for `sailedStays`.
 */
export async function performanceOf(
  terminal: Terminal,
  events: LoggedEvent[],
  period: Period,
  plannedAt: PlannedAt,
): Promise<PerformanceReport> {
  const calls: CallPerformance[] = [];
  for (const visit of sailedVisits(terminal, events, period))
    calls.push(await measure(terminal, visit, plannedAt));
  // A sort puts `undefined` last.
  const services = [...new Set(calls.map(({ service }) => service))].sort();
  return {
    from: formatTime(period.from),
    until: formatTime(period.until),
    total: summarise(calls),
    services: services.map((service) => ({
      service: service ?? null,
      ...summarise(calls.filter((call) => call.service === service)),
    })),
    calls,
  };
}
