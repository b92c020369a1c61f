import { type CompiledCall, NEVER, type Problem, type Rail } from './problem.js';

/** The numbers of one ramp in `startRamps` and `endRamps`. Its mark comes first. */
const BEFORE = 1;
const AFTER = 2;
const STEP = 3;
const FIELDS = 4;
export const RAMP_FIELDS = FIELDS;

function rampCost(ramps: Float64Array, slot: number): number {
  let cost = 0;
  for (let at = 0; at < ramps.length; at += FIELDS) {
    const past = slot - ramps[at];
    cost += past > 0 ? past * ramps[at + AFTER] + ramps[at + STEP] : -past * ramps[at + BEFORE];
  }
  return cost;
}

/** The last slot up to which the ramps' cost goes on in a straight line from `slot`. */
export function straightUntil(ramps: Float64Array, slot: number): number {
  let until = NEVER;
  for (let at = 0; at < ramps.length; at += FIELDS) {
    const ahead = ramps[at] > slot || (ramps[at] === slot && ramps[at + STEP] > 0);
    if (ahead) until = Math.min(until, ramps[at]);
  }
  return until;
}

/** What starting at `start` costs, the flat cost of a change aside. */
export function startCost(call: CompiledCall, start: number): number {
  return rampCost(call.startRamps, start);
}

/** Never falls as `end` grows. */
export function endCost(call: CompiledCall, end: number): number {
  return rampCost(call.endRamps, end);
}

/** The least that a start and the end that follows from it can cost, wherever the call lies. */
export function leastTimeCost(call: CompiledCall, start: number): number {
  const change = start === call.previousStart ? 0 : call.changeCost;
  return startCost(call, start) + endCost(call, start + call.shortestStay) + change;
}

/**
 * The cost of a stay whose cranes are only counted. `Solution.setStay` adds what this leaves out.
 */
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

/**
 * The least that a call which is ready at `end` pays on top of `stayCost`: it either sails sooner
 * than it was planned to, or waits until then. The two together never fall as `end` grows.
 */
export function leastSoonerCost(call: CompiledCall, place: number, end: number): number {
  if (end >= call.previousEnd) return 0;
  return Math.min(call.soonerEndCost, call.places.costPerSlot[place] * (call.previousEnd - end));
}

/** Whether a stay has the place and the times of the previous plan. */
export function isAsPlanned(call: CompiledCall, place: number, start: number, end: number) {
  const unmoved = call.berthed || (place === call.previousPlace && start === call.previousStart);
  return unmoved && end === call.previousEnd;
}

/** The first slot from `slot` on in which the tide lets the call berth, or NEVER. */
export function nextStart(call: CompiledCall, slot: number): number {
  const tide = call.berthingTide;
  if (tide === null) return slot;
  return slot < tide.length ? tide[slot] : NEVER;
}

/**
 * When a call that is ready at `slot` sails, or NEVER. A berthed call that has no tide left is
 * stranded.
 */
export function nextEnd(call: CompiledCall, slot: number): number {
  const tide = call.sailingTide;
  if (tide === null) return slot;
  const end = slot < tide.length ? tide[slot] : NEVER;
  return end === NEVER ? Math.max(slot, call.strandedEnd) : end;
}

/** Whether a berthed call that ends here has not sailed, but is given up as stranded. */
export function isStranded({ sailingTide }: CompiledCall, end: number): boolean {
  return sailingTide !== null && !(end < sailingTide.length && sailingTide[end] !== NEVER);
}

/** As `nextEnd`, but it also waits for a slot in which `movements` has room. */
export function nextSailing(call: CompiledCall, movements: Int16Array, slot: number): number {
  let end = nextEnd(call, slot);
  while (end <= call.latestEnd && movements[end] <= 0 && !isStranded(call, end))
    end = nextEnd(call, end + 1);
  return end;
}

/** The last start worth a look, if nothing else is on the quay or priced from `quietFrom` on. */
export function lastUsefulStart(problem: Problem, call: CompiledCall, quietFrom: number): number {
  const settled = Math.max(quietFrom, call.earliestStart, problem.steadyFrom + 1);
  return Math.min(call.latestStart, settled + problem.repeatSlots);
}

/** The fewest cranes that a call may have on a rail in a slot, while its work is not done. */
export function leastCranes(
  { minCranes }: CompiledCall,
  { craneLimit }: Rail,
  slot: number,
): number {
  return craneLimit[slot] < minCranes ? 0 : minCranes;
}

/** The most cranes that a call can have at a place in a slot, if it has the terminal to itself. */
export function mostCranes(
  { maxCranes, places }: CompiledCall,
  rail: Rail,
  place: number,
  slot: number,
): number {
  const { before } = rail.reaches[places.reach[place]];
  const inReach = before[(rail.stateAt[slot] + 1) * (rail.craneCount + 1) - 1];
  return Math.min(maxCranes, inReach, rail.craneLimit[slot]);
}

/**
 * The end of the latest closure that a stay from `start` to `end` runs into, or 0 if there is none.
 */
export function closedUntil(closures: Int32Array, start: number, end: number): number {
  let until = 0;
  for (let at = 0; at < closures.length && closures[at] < end; at += 2) {
    if (closures[at + 1] > start && closures[at + 1] > until) until = closures[at + 1];
  }
  return until;
}

/**
 * The first start from `slot` on that arrival, pin, tide and closures allow for a stay of `slots`,
 * or NEVER. It ignores the deadline.
 */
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
