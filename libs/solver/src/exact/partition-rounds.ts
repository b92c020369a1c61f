import { roundUp } from '../bound/cost-step.js';
import type { LagrangianBound } from '../bound/lagrangian-bound.js';
import type { Run } from '../run/method.js';
import { isCheaper } from '../schedule/solution.js';
import type { MipSolver } from './highs/mip-solver.js';
import { BARE_TREE, solveBelow } from './highs/solve-below.js';
import { SetPartitioning } from './set-partitioning.js';
import { survivors } from './survivors.js';

/** HiGHS takes about a kilobyte for each, and some microseconds of setting up in which it cannot be stopped. */
const NONZEROS = { least: 30_000, perSecond: 12_000, most: 200_000 };
const MAX_STAYS = 100_000;

/**
 * Has HiGHS solve the set-partitioning model over the stays that survive reduced-cost fixing. If they are too many, it aims lower first:
 * showing that no plan reaches some target takes only the stays within that target's gap. Returns the rounds made.
 */
export function solveByPartitioning(
  run: Run,
  priced: LagrangianBound,
  solver: MipSolver,
  offerBound: (bound: number) => void,
): number {
  const { budget, incumbent, problem } = run;
  const { costStep, value } = priced;
  let bound = priced.bound;
  let rise = incumbent.best.totalCost() - bound;
  let rounds = 0;
  const unplaced = incumbent.best.unplacedCount();
  const isOpen = () =>
    incumbent.best.unplacedCount() === unplaced &&
    isCheaper(bound, incumbent.best.totalCost()) &&
    !budget.isSpent();
  for (incumbent.refresh(); isOpen(); incumbent.refresh()) {
    const target = Math.min(incumbent.best.totalCost(), roundUp(bound + rise, costStep));
    const limit = target - Math.max(0.99 * costStep, 1e-9 * target);
    const lists = survivors(priced, priced.calls, Math.max(0, limit - value), MAX_STAYS, budget);
    const partitioning = lists && new SetPartitioning(problem, lists);
    if (
      !partitioning ||
      partitioning.model.nonzeros >
        Math.min(NONZEROS.most, NONZEROS.least + NONZEROS.perSecond * budget.remainingSeconds())
    ) {
      rise = (target - bound) / 2;
      if (rise < Math.max(0.75 * costStep, 1e-4 * target)) break;
      continue;
    }
    rounds++;
    budget.iterations++;
    const raise = (proven: number) => offerBound((bound = Math.max(bound, proven)));
    if (partitioning.empty) raise(target);
    else if (
      solveBelow(run, solver, partitioning, {
        target,
        costStep,
        offerBound: raise,
        options: BARE_TREE,
      }) === 'outdated'
    )
      continue;
    if (isCheaper(bound, Math.min(target, incumbent.best.totalCost()))) break;
  }
  return rounds;
}
