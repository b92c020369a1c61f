import type { LagrangianBound } from '../bound/lagrangian-bound.js';
import { UNPLACED } from '../problem/problem.js';
import type { Run } from '../run/method.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import { sharePrices } from '../bound/shared-prices.js';
import { CraneSubproblem } from './benders/crane-subproblem.js';
import { CutPool } from './benders/cut-pool.js';
import { Proof } from './benders/proof.js';
import { MipSolver } from './highs/mip-solver.js';
import { PARTITIONING } from './parameters.js';
import { solveByPartitioning } from './partition-rounds.js';
import { StayOffers } from './stay.js';
import { twinBerths } from './twin-berths.js';

/**
 * Raises the run's bound towards its best cost, from prices that need not have converged, and
 * offers the better plans that it meets. `between` is called every few milliseconds, except while
 * HiGHS solves a master, and may search.
 *
 * Returns when the budget is spent, the plan is proven, the problem is too large to go further, or
 * the best plan no longer places the calls that `priced` covers.
 */
export async function prove(
  run: Run,
  priced: LagrangianBound,
  between: () => void = () => undefined,
): Promise<void> {
  const prover = new Prover(run, priced, between);
  await prover.prove();
  run.details.benders = prover.figures();
}

class Prover {
  private bound: number;
  private readonly best: Solution;
  /** Places the calls that the bound is for. */
  private readonly bounded: Solution;
  private cuts: CutPool | undefined;
  private iterations = 0;
  private nodes = 0;
  private sweeps = 0;

  constructor(
    private readonly run: Run,
    private readonly priced: LagrangianBound,
    private readonly between: () => void,
  ) {
    run.incumbent.refresh();
    this.bound = priced.bound;
    this.best = run.incumbent.best;
    this.bounded = this.best.clone();
  }

  async prove(): Promise<void> {
    const { run, priced } = this;
    const withCranes = priced.calls.some(({ maxCranes }) => maxCranes > 0);
    while (this.isOpen()) {
      this.convergePrices();
      if (!this.isOpen()) return;
      if (!withCranes && this.hasManyTwins()) {
        this.iterations += solveByPartitioning(run, priced, await MipSolver.load(), (bound) =>
          this.offerBound(bound),
        );
        return;
      }
      this.cuts ??= new CutPool(
        run.problem,
        withCranes ? new CraneSubproblem(await MipSolver.load(), run.budget) : undefined,
        run.memory,
      );
      if (!this.searchTrees(this.cuts)) return;
    }
  }

  figures(): Record<string, number> {
    const { iterations, nodes, sweeps, cuts, priced } = this;
    const upperBound = this.best.totalCost();
    const cutFigures = cuts?.figures ?? {
      feasibilityCuts: 0,
      optimalityCuts: 0,
      carriedCutsUsed: 0,
    };
    return {
      iterations,
      nodes,
      sweeps,
      ...cutFigures,
      priceBound: priced.bound,
      lowerBound: Math.min(this.bound, upperBound),
      upperBound,
    };
  }

  private convergePrices(): void {
    const { run, priced } = this;
    do {
      run.budget.iterations++;
      priced.step(this.best.totalCost());
      this.offerBound(priced.bound);
      this.between();
    } while (!priced.converged && this.isOpen());
    priced.remember();
    sharePrices(run, priced);
  }

  /**
   * The periods are cut to suit the gap. True if it stopped because a much better plan is worth a
   * fresh start.
   */
  private searchTrees(cuts: CutPool): boolean {
    const { run, priced, best } = this;
    const offers = new StayOffers(run);
    const proof = Proof.begin(priced, best, cuts, run.budget, (stays) => offers.offer(stays));
    if (!proof) return false;
    const halfway = () => (best.totalCost() + priced.value) / 2;
    const restartBelow = halfway();
    const isWorthKeeping = () => best.totalCost() > restartBelow || proof.bound > halfway();
    let known = best.totalCost();
    let canGoOn = true;
    while (canGoOn && this.isOpen() && isWorthKeeping()) {
      if (best.totalCost() < known) proof.learn(best);
      known = best.totalCost();
      run.budget.iterations++;
      canGoOn = proof.advance();
      if (proof.bound > this.bound) this.offerBound(proof.bound);
      this.between();
    }
    this.iterations += proof.rounds;
    this.nodes += proof.nodes;
    this.sweeps += proof.sweeps;
    return canGoOn;
  }

  private offerBound(bound: number): void {
    this.bound = Math.max(this.bound, bound);
    this.run.incumbent.offerBoundFor(this.bounded, this.bound);
  }

  private isOpen(): boolean {
    const { best, priced, run } = this;
    run.incumbent.refresh();
    const placed = best.place.reduce((count, place) => count + Number(place !== UNPLACED), 0);
    const sameCalls =
      placed === priced.calls.length &&
      priced.calls.every(({ index }) => best.place[index] !== UNPLACED);
    return sameCalls && isCheaper(this.bound, best.totalCost()) && !run.budget.isSpent();
  }

  private hasManyTwins(): boolean {
    const { problem } = this.run;
    const twins = twinBerths(problem, true).reduce((sum, twin) => sum + twin, 0);
    return twins >= PARTITIONING.twinShare * problem.cellCount;
  }
}
