import { setOf, sizeOf } from '../problem/crane-set.js';
import { craneSetsOf } from '../problem/given-stay.js';
import type { CompiledCall, Problem } from '../problem/problem.js';

// Each function takes the crane sets of a stay as `slots` entries of `sets`, beginning at `from`.

/** The cranes whose stint on this call, from before the first slot, can go on at `workStart`. */
export function carriedCranes(
  { rails }: Problem,
  call: CompiledCall,
  place: number,
  workStart: number,
): number {
  const { lastWorked, stopsBefore } = rails[call.places.quay[place]];
  if (stopsBefore[workStart] < workStart || lastWorked.length === 0) return 0;
  const own = lastWorked.filter((stint) => stint.call === call.index && stint.unbroken);
  return setOf(
    own.map(({ crane }) => crane),
    call.places.firstCrane[place],
  );
}

/**
 * A lower bound on the cost of the stints of any stay that does its work in `slots` slots: each
 * crane of its busiest slot has begun one, unless it was there before the first slot.
 */
export function leastStintCost(
  problem: Problem,
  call: CompiledCall,
  place: number,
  start: number,
  slots: number,
): number {
  if (call.stintCost === 0 || slots === 0) return 0;
  const { stopsBefore, lastWorked } = problem.rails[call.places.quay[place]];
  const workStart = start + call.mooringSlots;
  const working = slots - stopsBefore[workStart + slots] + stopsBefore[workStart];
  let cranes = Math.max(1, call.sureCranes);
  while (
    cranes < call.maxCranes &&
    working * problem.craneRate[cranes] < call.places.work[place] - 1e-9
  )
    cranes++;
  if (stopsBefore[workStart] === workStart)
    for (const stint of lastWorked) cranes -= Number(stint.call === call.index);
  return Math.max(0, cranes) * call.stintCost;
}

export function countStints(
  problem: Problem,
  call: CompiledCall,
  place: number,
  start: number,
  sets: Int32Array,
  from: number,
  slots: number,
): number {
  const { craneLimit } = problem.rails[call.places.quay[place]];
  const workStart = start + call.mooringSlots;
  let working = carriedCranes(problem, call, place, workStart);
  let stints = 0;
  for (let at = 0; at < slots; at++) {
    const set = sets[from + at];
    if (set === working || craneLimit[workStart + at] === 0) continue;
    stints += sizeOf(set & ~working);
    working = set;
  }
  return stints;
}

/** The stints that crane counts show: one begins with each crane more than in the slot before. */
export function countRises(
  problem: Problem,
  call: CompiledCall,
  place: number,
  start: number,
  counts: Uint8Array,
  from: number,
  slots: number,
): number {
  const { craneLimit } = problem.rails[call.places.quay[place]];
  const workStart = start + call.mooringSlots;
  let working = sizeOf(carriedCranes(problem, call, place, workStart));
  let rises = 0;
  for (let at = 0; at < slots; at++) {
    const count = counts[from + at];
    if (count === working || craneLimit[workStart + at] === 0) continue;
    if (count > working) rises += count - working;
    working = count;
  }
  return rises;
}

/** Whether some slot has other cranes than in the previous plan or, given counts, another number. */
export function cranesDiffer(
  { previous, places, mooringSlots }: CompiledCall,
  place: number,
  start: number,
  cranes: Int32Array | Uint8Array,
  from: number,
  slots: number,
): boolean {
  if (!previous) return false;
  const before = craneSetsOf(previous, places, place);
  const idle = before.length > 0 ? previous.cranesFrom - start - mooringSlots : 0;
  if (idle < 0 || idle + before.length > slots) return true;
  const areCounts = cranes instanceof Uint8Array;
  for (let at = 0; at < slots; at++) {
    const old = at >= idle && at - idle < before.length ? before[at - idle] : 0;
    if (cranes[from + at] !== (areCounts ? sizeOf(old) : old)) return true;
  }
  return false;
}
