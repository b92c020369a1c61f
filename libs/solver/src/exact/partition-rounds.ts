import { roundUp } from '../bound/cost-step.js';
import type { LagrangianBound } from '../bound/lagrangian-bound.js';
import type { Run } from '../run/method.js';
import { isCheaper } from '../schedule/solution.js';
import type { MipSolver } from './highs/mip-solver.js';
import { BARE_TREE, solveBelow } from './highs/solve-below.js';
import { PARTITIONING } from './parameters.js';
import { SetPartitioning } from './set-partitioning.js';
import { staysWithinGap } from './reduced-cost-fixing.js';

/**
 * Has HiGHS solve the set-partitioning model over the stays that survive reduced-cost fixing. If
 * they are too many, it aims lower first: showing that no plan reaches some target takes only the
 * stays within that target's gap. Returns the rounds made.
 */
export function solveByPartitioning(
  run: Run,
  priced: LagrangianBound,
  solver: MipSolver,
  offerBound: (bound: number) => void,
): number {
  const { budget, incumbent, problem } = run;
  const { costStep, value } = priced;
  const { nonzeros, leastRise } = PARTITIONING;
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
    const lists = staysWithinGap(
      priced,
      priced.calls,
      Math.max(0, limit - value),
      PARTITIONING.mostStays,
      budget,
    );
    const partitioning = lists && new SetPartitioning(problem, lists);
    const affordable = nonzeros.least + nonzeros.perSecond * budget.remainingSeconds();
    if (!partitioning || partitioning.model.nonzeros > Math.min(nonzeros.most, affordable)) {
      rise = (target - bound) / 2;
      if (rise < Math.max(leastRise.ofCostStep * costStep, leastRise.ofTarget * target)) break;
      continue;
    }
    rounds++;
    budget.iterations++;
    const raise = (proven: number) => offerBound((bound = Math.max(bound, proven)));
    const goal = { target, costStep, offerBound: raise, options: BARE_TREE };
    if (partitioning.empty) raise(target);
    else if (solveBelow(run, solver, partitioning, goal) === 'outdated') continue;
    if (isCheaper(bound, Math.min(target, incumbent.best.totalCost()))) break;
  }
  return rounds;
}
