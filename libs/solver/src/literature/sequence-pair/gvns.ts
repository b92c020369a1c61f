import { UNPLACED } from '../../problem/problem.js';
import type { Run } from '../../run/method.js';
import { Merger } from '../../schedule/merger.js';
import type { Solution } from '../../schedule/solution.js';
import type { Objective } from '../parts/objective.js';
import { count, paperMethod, share } from '../parts/paper-method.js';
import { Allocation } from './allocation.js';
import { allocateGroups, conflictGroups } from './initial-solution.js';
import { Neighbourhoods } from './neighbourhoods.js';
import { shake } from './shake.js';

/**
 * General variable neighbourhood search: Kovač, Davidović and Stanimirović 2018, Algorithm 3.
 * `kMax` is the number of calls by default.
 */
export const gvns = paperMethod({ kMax: count().optional() }, (run, { kMax }) =>
  search(run, kMax, 0),
);

/** Skewed variable neighbourhood search: Algorithm 4. */
export const svns = paperMethod(
  { kMax: count().optional(), alpha: share().default(0.25) },
  (run, { kMax, alpha }) => search(run, kMax, alpha),
);

/**
 * Whether to go on from `local`, which may cost more by `alpha` times its distance from `current`.
 * The distance is summed call by call: taken between the totals, as the paper prints it, no worse
 * solution would pass with an `alpha` under 1.
 */
export function acceptsSkewed(
  objective: Objective,
  current: Solution,
  local: Solution,
  alpha: number,
): boolean {
  let rise = 0;
  let distance = 0;
  for (const call of objective.placeable) {
    const difference = objective.ofCall(local, call) - objective.ofCall(current, call);
    rise += difference;
    if (local.place[call] !== UNPLACED && current.place[call] !== UNPLACED)
      distance += Math.abs(difference);
  }
  return rise - alpha * distance < 0;
}

/** An iteration is one shake and the descent after it. */
function search(run: Run, kMax: number | undefined, alpha: number): void {
  const { budget, incumbent, random } = run;
  const allocation = new Allocation(run);
  const { board, solution, objective } = allocation;
  const neighbourhoods = new Neighbourhoods(allocation);
  const groups = conflictGroups(allocation.lists, () => budget.isSpent());
  allocateGroups(allocation, groups, run);
  descend(allocation, neighbourhoods, objective.placeable, run);
  incumbent.offer(solution);
  const current = solution.clone();
  const best = solution.clone();
  const merger = new Merger(run.problem);
  for (let k = 1; groups.length > 0 && !budget.isSpent(); budget.iterations++) {
    board.load(current);
    shake(allocation, groups, k, random);
    const shaken = objective.placeable.filter((call) => !solution.hasSameStay(current, call));
    if (allocation.cost() < Infinity) descend(allocation, neighbourhoods, shaken, run);
    k++;
    // Leaving another call out, whatever that costs, can be the way to placing them all.
    const unplaced = current.unplacedCount();
    const sideways =
      unplaced > 0 &&
      solution.unplacedCount() === unplaced &&
      allocation.cost() < Infinity &&
      random.chance(0.5);
    if (sideways || acceptsSkewed(objective, current, solution, alpha)) current.copyFrom(solution);
    // Part by part, so that a gain on one day is not lost to a worse allocation on another.
    if (allocation.cost() < Infinity && merger.improve(best, solution)) {
      incumbent.offer(best);
      k = 1;
    } else if (k > (kMax ?? objective.placeable.length)) {
      current.copyFrom(best);
      k = 1;
    }
  }
}

/**
 * Searches the six neighbourhoods of the vessels near those that have moved, until none improves.
 */
function descend(
  allocation: Allocation,
  neighbourhoods: Neighbourhoods,
  moved: number[],
  { budget }: Run,
): void {
  const waiting = new Set<number>();
  const wakeNear = (call: number) => {
    const { start, end, low, high } = allocation.regionWantedBy(call, 1);
    waiting.add(call);
    for (const other of allocation.callsIn({
      start: start - 1,
      end: end + 1,
      low: low - 1,
      high: high + 1,
    }))
      waiting.add(other);
  };
  for (const call of moved) if (!budget.isSpent()) wakeNear(call);
  neighbourhoods.formPair();
  while (waiting.size > 0) {
    const round = allocation.notPreferred(waiting);
    waiting.clear();
    for (const call of round) {
      if (budget.isSpent()) return;
      waiting.delete(call);
      if (neighbourhoods.settle(call) || neighbourhoods.searchSix(call))
        neighbourhoods.moved.forEach(wakeNear);
    }
  }
}
