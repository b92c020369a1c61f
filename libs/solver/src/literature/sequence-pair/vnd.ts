import type { Run } from '../../run/method.js';
import { count, paperMethod, share } from '../parts/paper-method.js';
import { Allocation } from './allocation.js';
import { allocateByRoulette, allocateGroups, conflictGroups } from './initial-solution.js';
import { Neighbourhoods } from './neighbourhoods.js';

/** `kMax` is the number of calls by default. */
const DESCENT = { kMax: count().optional() };

/**
 * Variable neighbourhood descent: Kovač, Davidović and Stanimirović 2018, Algorithm 1. It ends at
 * its first local optimum.
 */
export const vnd = paperMethod(DESCENT, (run, { kMax }) => {
  const allocation = new Allocation(run);
  const groups = conflictGroups(allocation.lists, () => run.budget.isSpent());
  allocateGroups(allocation, groups, run);
  descend(allocation, new Neighbourhoods(allocation), kMax, run);
});

/** Multi-start descent: Algorithm 2. The first start is the warm start. */
export const multiStartVnd = paperMethod(
  {
    ...DESCENT,
    etaWeight: share().default(0.8),
    sizeWeight: share().default(0),
    costWeight: share().default(0.2),
  },
  (run, settings) => {
    const allocation = new Allocation(run);
    const neighbourhoods = new Neighbourhoods(allocation);
    const free = allocation.objective.placeable.filter((call) => !run.problem.calls[call].required);
    descend(allocation, neighbourhoods, settings.kMax, run);
    while (free.length > 0 && !run.budget.isSpent()) {
      allocateByRoulette(allocation, free, settings, run);
      descend(allocation, neighbourhoods, settings.kMax, run);
    }
  },
);

/** An iteration is the search of the three neighbourhoods for one k. */
function descend(
  allocation: Allocation,
  neighbourhoods: Neighbourhoods,
  kMax: number | undefined,
  { budget, incumbent }: Run,
): void {
  const largest = Math.min(kMax ?? Infinity, allocation.objective.placeable.length);
  const improvesAny = (improves: (call: number) => boolean) =>
    allocation.notPreferred().filter((call) => !budget.isSpent() && improves(call)).length > 0;
  neighbourhoods.formPair();
  for (let k = 1; k <= largest && !budget.isSpent(); budget.iterations++) {
    const improved = [
      k === 1 && improvesAny((call) => neighbourhoods.settle(call)),
      improvesAny((call) => neighbourhoods.changePositionH(call, k)),
      improvesAny((call) => neighbourhoods.changePositionV(call, k)),
      improvesAny((call) => neighbourhoods.changePositionHV(call, k)),
    ];
    incumbent.offer(allocation.solution);
    k = improved.includes(true) ? 1 : k + 1;
  }
}
