import type { CompiledCall, Problem } from '../../problem/problem.js';
import { closedUntil, nextEnd, nextStart, stayCost } from '../../problem/stay.js';

/**
 * The papers with fixed handling times see a stay as a rectangle. With cranes, that is the stay
 * with all that the call can have.
 */
export function quickestEnd(call: CompiledCall, place: number, start: number): number {
  return nextEnd(call, start + call.places.shortestStay[place]);
}

/**
 * What that stay costs on an empty quay, with cranes at least; Infinity if it breaks a rule even
 * there.
 */
export function quickestCost(
  problem: Problem,
  call: CompiledCall,
  place: number,
  start: number,
): number {
  if (start < call.earliestStart || start > call.latestStart || nextStart(call, start) !== start)
    return Infinity;
  const end = quickestEnd(call, place, start);
  if (
    end > call.latestEnd ||
    closedUntil(problem.closureSets[call.places.closureSet[place]], start, end) !== 0
  )
    return Infinity;
  return stayCost(call, place, start, end, call.places.fewestCraneSlots[place]);
}
