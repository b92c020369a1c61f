import type { LagrangianBound } from '../bound/lagrangian-bound.js';
import { TUNE } from './tune.js';
import { UNPLACED } from '../problem/problem.js';
import type { Run } from '../run/method.js';
import { isCheaper } from '../schedule/solution.js';
import { sharePrices } from '../vns/pricing.js';
import { CraneSubproblem } from './benders/crane-subproblem.js';
import { CutPool } from './benders/cut-pool.js';
import { Proof } from './benders/proof.js';
import { MipSolver } from './highs/mip-solver.js';
import { solveByPartitioning } from './partition-rounds.js';
import { StayOffers } from './stay.js';
import { twinBerths } from './twin-berths.js';

/**
 * Raises the run's bound towards its best cost, from prices that need not have converged, and offers the better plans that it meets.
 * `between` is called every millisecond or so, and may search.
 *
 * Returns when the budget is spent, the plan is proven, the problem is too large to go further, or the best plan no longer places the calls
 * that `priced` covers.
 */
export async function prove(run: Run, priced: LagrangianBound, between: () => void = () => undefined): Promise<void> {
  const { budget, incumbent, problem } = run;
  const { best } = incumbent;
  const figures = { iterations: 0, nodes: 0, subproblems: 0, feasibilityCuts: 0, optimalityCuts: 0, carriedCutsUsed: 0 };
  let bound = priced.bound;
  const bounded = best.clone();
  const offerBound = (proven: number) => {
    bound = Math.max(bound, proven);
    incumbent.offerBoundFor(bounded, bound);
  };
  const isOpen = () => {
    incumbent.refresh();
    const placed = best.place.reduce((count, place) => count + Number(place !== UNPLACED), 0);
    const sameCalls = placed === priced.calls.length && priced.calls.every(({ index }) => best.place[index] !== UNPLACED);
    return sameCalls && isCheaper(bound, best.totalCost()) && !budget.isSpent();
  };
  if (!priced.calls.every(({ index }) => bounded.place[index] !== UNPLACED) || bounded.place.filter((place) => place !== UNPLACED).length > priced.calls.length) return;
  const withCranes = priced.calls.some(({ maxCranes }) => maxCranes > 0);
  const offers = new StayOffers(run);
  let cuts: CutPool | undefined;

  for (let canGoOn = true; canGoOn && isOpen(); ) {
    do {
      budget.iterations++;
      priced.step(best.totalCost());
      offerBound(priced.bound);
      between();
    } while (!priced.converged && isOpen());
    priced.remember();
    sharePrices(run, priced);
    if (!isOpen()) break;
    if (!withCranes && (TUNE.highs ?? manyTwins(run))) {
      figures.iterations += solveByPartitioning(run, priced, await MipSolver.load(), offerBound);
      break;
    }
    cuts ??= new CutPool(problem, withCranes ? new CraneSubproblem(await MipSolver.load(), budget) : undefined, run.memory);
    const proof = new Proof(priced, best, cuts, (stays) => offers.offer(stays));
    // The periods were cut to suit the gap, so a much better plan is worth a fresh start.
    const halfway = (best.totalCost() + priced.value) / 2;
    for (let known = best.totalCost(); canGoOn && isOpen() && (best.totalCost() > halfway || proof.bound > (best.totalCost() + priced.value) / 2); ) {
      if (best.totalCost() < known) proof.learn(best);
      known = best.totalCost();
      budget.iterations++;
      canGoOn = proof.advance();
      if (proof.bound > bound) offerBound(proof.bound);
      between();
    }
    figures.iterations += proof.rounds;
    figures.nodes += proof.nodes;
  }
  priced.remember();
  const upperBound = best.totalCost();
  Object.assign(figures, cuts?.figures, { subproblems: cuts?.subproblem?.solves ?? 0 });
  run.details.benders = { ...figures, priceBound: priced.bound, lowerBound: Math.min(bound, upperBound), upperBound };
}

/** With berths that are alike, the model that pools them is far smaller than any tree. */
function manyTwins({ problem }: Run): boolean {
  return twinBerths(problem, true).reduce((sum, twin) => sum + twin, 0) >= problem.cellCount / 4;
}
