import { type CraneWork, formatTime, HOUR_MS, MINUTE_MS } from '#contracts';
import { cutAtEdges, type Period, periodOf } from '../time.js';
import { TOLERANCE } from '../mooring.js';
import type { PlannedStay } from '../planned-stay.js';
import { hoursAt, movesPerHour } from '../work-rate.js';
import { metresOffPosition } from './cost.js';
import type { Rulebook } from './rulebook.js';
import { isStranded } from './time-rules.js';

/** The part of a stay between mooring and unmooring. */
export function workingPeriod(rules: Rulebook, { call, from, until }: PlannedStay): Period {
  const { mooringMinutes, unmooringMinutes } = rules.terminal;
  return {
    from: call.berthed ? rules.origin : from + rules.roundUp(mooringMinutes * MINUTE_MS),
    until: until - rules.roundUp(unmooringMinutes * MINUTE_MS),
  };
}

/** Yields faults, and returns when the moves are done, if they ever are. */
function* movesFaults(
  rules: Rulebook,
  stay: PlannedStay,
  work: CraneWork,
  working: Period,
): Generator<string, number | undefined> {
  const { call, assignment } = stay;
  const shifts = assignment.cranes.map((shift) => ({
    ...periodOf(shift),
    count: shift.ids.length,
  }));
  let left =
    work.moves *
    (call.berthed ? 1 : 1 + (rules.terminal.extraWorkPer100M * metresOffPosition(stay)) / 100);
  let doneAt = left > TOLERANCE ? undefined : working.from;
  const tooLow = rules
    .limitsOn('cranes', stay.quay.id, working)
    .filter(({ limit }) => limit.count < work.minCranes);
  for (const crane of new Set(assignment.cranes.flatMap(({ ids }) => ids))) {
    if (work.cranes?.includes(crane) === false) yield `crane ${crane} is not one that may work it`;
  }
  for (const { from, until } of cutAtEdges(working, [...shifts, ...tooLow])) {
    const cranes = shifts.reduce(
      (sum, shift) => sum + (shift.from <= from && from < shift.until ? shift.count : 0),
      0,
    );
    if (cranes > work.maxCranes)
      yield `has ${cranes} cranes at ${formatTime(from)}, more than its maxCranes, ${work.maxCranes}`;
    if (doneAt !== undefined) continue;
    const excused = call.berthed || tooLow.some((span) => span.from <= from && from < span.until);
    if (cranes < work.minCranes && !excused)
      yield `has ${cranes} cranes at ${formatTime(from)}, fewer than its minCranes, ${work.minCranes}`;
    const perMs = movesPerHour(rules.terminal, work, cranes) / HOUR_MS;
    if (left - perMs * (until - from) <= TOLERANCE) doneAt = from + (left - TOLERANCE) / perMs;
    left -= perMs * (until - from);
  }
  if (doneAt === undefined && !isStranded(rules, stay))
    yield `leaves with ${Number(left.toPrecision(6))} moves undone`;
  return doneAt;
}

export function* workFaults(rules: Rulebook, stay: PlannedStay): Generator<string> {
  const { call, assignment, berths } = stay;
  const working = workingPeriod(rules, stay);
  for (const shift of assignment.cranes) {
    const { from, until } = periodOf(shift);
    const named = `crane shift from ${shift.from} until ${shift.until}`;
    if (!rules.onBoundary(from) || !rules.onBoundary(until) || until < from)
      yield `${named} does not cover whole slots`;
    else if (from < working.from || until > working.until)
      yield `${named} is not between mooring and unmooring`;
  }

  let doneAt: number | undefined;
  if ('moves' in call.work) {
    doneAt = yield* movesFaults(rules, stay, call.work, working);
  } else {
    const hours = hoursAt(call.work, berths[0]);
    doneAt = working.from + (hours - TOLERANCE) * HOUR_MS;
    if (assignment.cranes.some(({ ids }) => ids.length > 0))
      yield 'has cranes, but its work is given in hours';
    if (doneAt > working.until)
      return yield `its stay leaves too little time for ${hours} hours of work`;
  }
  if (doneAt === undefined || isStranded(rules, stay)) return;
  if (working.until < working.from)
    return yield 'its stay leaves too little time to moor and unmoor';
  const workEnd = Date.parse(assignment.workEnd);
  if (workEnd < doneAt) yield `workEnd ${assignment.workEnd} is before its work can be done`;
  if (workEnd > working.until)
    yield `workEnd ${assignment.workEnd} is after it must begin to unmoor`;
}
