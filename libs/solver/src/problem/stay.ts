import { type CompiledCall, NEVER, type Problem } from './problem.js';

/** What starting at `start` costs, the flat cost of a change aside. */
export function startCost(call: CompiledCall, start: number): number {
  const wait = start - call.eta;
  return (
    (wait > 0 ? wait * call.waitRate : -wait * call.earlyRate) +
    Math.abs(start - call.previousStart) * call.shiftRate
  );
}

/** Never falls as `end` grows. */
export function endCost(call: CompiledCall, end: number): number {
  return (
    (end > call.due ? (end - call.due) * call.lateRate : 0) +
    (end > call.penaltyAfter ? call.latePenalty : 0)
  );
}

/** The whole cost of one call. */
export function stayCost(
  call: CompiledCall,
  place: number,
  start: number,
  end: number,
  craneSlots: number,
): number {
  const { cost, costPerSlot } = call.places;
  const change = place === call.previousPlace && start === call.previousStart ? 0 : call.changeCost;
  return (
    cost[place] +
    costPerSlot[place] * (end - start) +
    startCost(call, start) +
    endCost(call, end) +
    change +
    craneSlots * call.craneSlotCost
  );
}

/** The first slot from `slot` on in which the tide lets the call berth, or NEVER. */
export function nextStart(call: CompiledCall, slot: number): number {
  const tide = call.berthingTide;
  if (tide === null) return slot;
  return slot < tide.length ? tide[slot] : NEVER;
}

/** When a call that is ready at `slot` sails, or NEVER. A berthed call that has no tide left is stranded. */
export function nextEnd(call: CompiledCall, slot: number): number {
  const tide = call.sailingTide;
  if (tide === null) return slot;
  const end = slot < tide.length ? tide[slot] : NEVER;
  return end === NEVER ? Math.max(slot, call.strandedEnd) : end;
}

/** The end of the latest closure that a stay from `start` to `end` runs into, or 0 if there is none. */
export function closedUntil(closures: Int32Array, start: number, end: number): number {
  let until = 0;
  for (let at = 0; at < closures.length && closures[at] < end; at += 2) {
    if (closures[at + 1] > start && closures[at + 1] > until) until = closures[at + 1];
  }
  return until;
}

/** The first start from `slot` on that arrival, pin, tide and closures allow for a stay of `slots`, or NEVER. It ignores the deadline. */
export function firstOpenStart(
  problem: Problem,
  call: CompiledCall,
  place: number,
  slot: number,
  slots: number,
): number {
  const closures = problem.closureSets[call.places.closureSet[place]];
  let start = Math.max(slot, call.earliestStart);
  for (;;) {
    start = nextStart(call, start);
    if (start > call.latestStart) return NEVER;
    const until = closedUntil(closures, start, nextEnd(call, start + slots));
    if (until === 0) return start;
    start = until;
  }
}

/** Whether two calls at these places cannot be alongside at the same time. */
export function placesClash(
  one: CompiledCall,
  onePlace: number,
  other: CompiledCall,
  otherPlace: number,
): boolean {
  return (
    one.places.cellFrom[onePlace] < other.places.cellTo[otherPlace] &&
    other.places.cellFrom[otherPlace] < one.places.cellTo[onePlace] &&
    !(one.berthed && other.berthed)
  );
}
