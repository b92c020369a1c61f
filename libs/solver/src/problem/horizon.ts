import type { Call, Limit, PreviousAssignment, Scenario } from '#contracts';
import { dailySpan, DAY_MINUTES, limitsOf } from './capacities.js';
import type { SlotClock } from './slot-clock.js';

export const STRANDED_HOURS = 336;

/** Bounds the memory of every table that has a row for each slot. */
const MAX_SLOTS = 200_000;

/**
 * A closure, outage or tide window that changes this long after the last arrival is taken never to
 * change.
 */
const FORESIGHT_HOURS = 8784;

/** Daily stops are taken to leave at least this share of a day for work. */
const LEAST_WORKING_SHARE = 0.05;

/**
 * The slots that a plan can need: everything that is scheduled to change, then every call in turn
 * at its slowest. They also hold the previous plan, and any `other` that a solve begins from.
 */
export function findHorizon(
  scenario: Scenario,
  clock: SlotClock,
  other: PreviousAssignment[] = [],
): { horizon: number; steadyFrom: number; repeatSlots: number } {
  const { calls, closures, outages, previous, terminal } = scenario;
  const latest = (times: (string | undefined)[], limit: number) =>
    times
      .map((time) => clock.ceil(time, 0))
      .reduce((last, slot) => (slot <= limit ? Math.max(last, slot) : last), 0);
  const arrivals = calls.flatMap(({ eta, earliest, pin, berthed }) => [
    eta,
    earliest,
    pin?.start,
    berthed?.at,
  ]);
  const lastArrival = latest(
    [...arrivals, ...[...previous, ...other].flatMap(({ start, end }) => [start, end])],
    MAX_SLOTS,
  );
  const limits = limitsOf(scenario);
  const changes = [...closures, ...outages, ...limits, ...(terminal.tide?.windows ?? [])].flatMap(
    ({ from, until }) => [from, until],
  );
  const steadyFrom = latest(changes, lastArrival + clock.slotsFor(FORESIGHT_HOURS));

  const anyBerthed = calls.some(({ berthed }) => berthed);
  const dailies = limits.flatMap(({ daily }) => daily ?? []);
  const repeatDays = dailies.some(({ days }) => days) ? 7 : Math.min(1, dailies.length);
  // An hour more, for a day on which the clocks go back.
  const repeatSlots = repeatDays && clock.slotsFor(24 * repeatDays + 1);
  const working = Math.max(LEAST_WORKING_SHARE, 1 - stoppedShare(limits, 'cranes'));
  const waits = 2 * clock.slotsFor(24 * stoppedShare(limits, 'movements'));
  const inTurn = calls.reduce(
    (sum, call) => sum + Math.ceil(slowestStay(scenario, clock, call) / working) + waits,
    2 * repeatSlots,
  );
  const needed =
    Math.max(lastArrival, steadyFrom, anyBerthed ? clock.slotsFor(STRANDED_HOURS) : 0) + inTurn;
  const lastDeadline = calls.reduce(
    (last, { deadline }) => Math.max(last, clock.ceil(deadline)),
    0,
  );
  const horizon = Math.max(1, Math.min(needed, anyBerthed ? needed : lastDeadline, MAX_SLOTS));
  return { horizon, steadyFrom: Math.min(horizon, steadyFrom), repeatSlots };
}

/** At most this share of a day lies in daily limits of 0. */
function stoppedShare(limits: Limit[], kind: Limit['on']): number {
  const stops = limits.flatMap(
    ({ on, count, daily }) => (on === kind && count === 0 && daily) || [],
  );
  return Math.min(
    1,
    stops.reduce((sum, daily) => sum + dailySpan(daily).lasts / DAY_MINUTES, 0),
  );
}

function slowestStay({ terminal }: Scenario, clock: SlotClock, { work }: Call): number {
  const alongside =
    clock.slotsFor(terminal.mooringMinutes / 60) +
    clock.slotsFor(terminal.unmooringMinutes / 60) +
    clock.slotsFor((terminal.turnoverMinutes ?? 0) / 60) +
    clock.slotsFor((terminal.craneTransferMinutes ?? 0) / 60) +
    1;
  if ('hours' in work) return alongside + clock.slotsFor(work.hours);
  if ('hoursByBerth' in work)
    return alongside + clock.slotsFor(Math.max(0, ...Object.values(work.hoursByBerth)));
  const growth =
    1 +
    (terminal.extraWorkPer100M * Math.max(...terminal.quays.map(({ lengthM }) => lengthM))) / 100;
  return (
    alongside +
    clock.slotsFor((work.moves * growth) / (work.movesPerCraneHour ?? terminal.movesPerCraneHour))
  );
}
