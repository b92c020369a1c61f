import { STRANDED_HOURS } from './horizon.js';
import type { CompiledCall, Problem } from './problem.js';

/** Gives each call room for its longest crane profile; see `Problem.profileFrom`. */
export function layOutProfiles(problem: Problem): Int32Array {
  const profileFrom = new Int32Array(problem.calls.length + 1);
  for (const call of problem.calls) {
    const length =
      call.maxCranes === 0 ? 0 : Math.min(problem.horizon, longestProfile(problem, call));
    profileFrom[call.index + 1] = profileFrom[call.index] + length;
  }
  return profileFrom;
}

function longestProfile(problem: Problem, call: CompiledCall): number {
  const { places, minCranes, berthed } = call;
  let work = 0;
  for (let at = 0; at < places.count; at++) work = Math.max(work, places.work[at]);
  const slowest = Math.ceil(work / problem.craneRate[Math.max(1, minCranes)]) + 1;
  const neglected = slowest + problem.steadyFrom + problem.clock.slotsFor(STRANDED_HOURS);
  const limited = problem.capacities.some(({ on }) => on === 'cranes');
  const needed = limited ? slotsToWork(problem, call, slowest, neglected) : slowest;
  // Cranes that the previous plan gave it can be kept, even if it no longer needs them all.
  return Math.max(
    berthed ? needed + neglected - slowest : needed,
    call.previous?.cranes?.length ?? 0,
  );
}

/** The longest that it can take to have `wanted` slots in which the call's minimum binds. */
function slotsToWork(problem: Problem, call: CompiledCall, wanted: number, most: number): number {
  const { rails, horizon, steadyFrom, repeatSlots } = problem;
  const least = Math.max(1, call.minCranes);
  const binds = (slot: number) =>
    slot > horizon || rails.every((rail) => rail.craneLimit[slot] >= least);
  const lastStart = Math.max(call.earliestStart, steadyFrom) + repeatSlots;
  let longest = wanted;
  for (let from = call.earliestStart, until = from, bound = 0; from <= lastStart; from++) {
    for (; bound < wanted; until++) {
      if (until - from >= most) return most;
      bound += Number(binds(until));
    }
    longest = Math.max(longest, until - from);
    bound -= Number(binds(from));
  }
  return longest;
}
