import type { Prices } from '../bound/index.js';
import { hasRule } from '../problem/rules.js';
import type { Run } from '../run/method.js';
import type { Solution } from '../schedule/solution.js';
import { BerthQueues } from './berth-queues.js';
import { costScale } from './cost-scale.js';
import { type Cycle, runCycle } from './cycle.js';
import { MixedNeighbourhood } from './mixed-neighbourhood.js';
import { sharedPrices } from '../bound/shared-prices.js';
import { QuayOrder } from './quay-order.js';
import { QueueTiming } from './queue-timing.js';
import { Rebuilder } from './rebuilder.js';
import { Reinsertion } from './reinsertion.js';
import type { Neighbourhood } from './neighbourhood.js';

const RACE_SHARE = 0.03;
const RACE_ITERATIONS_PER_CALL = 60;
/** A neighbourhood that loses the race by this share of the cost gets only the least share of the moves. */
const FAR_BEHIND = 0.03;
const SHARING_ITERATIONS_PER_CALL = 200;
const LEAST_SHARE = 0.04;
const SHORT_CYCLE_SHARE = 0.08;
/** One long cycle beats several short ones. What is left goes to a gentle one, from the best of all threads. */
const MAIN_SHARE = 0.82;
const GENTLE_HEAT = 0.3;
/** Rebuilds in a row that may gain nothing before annealing has a turn. */
const REBUILD_PATIENCE = 4;
/** With fewer iterations than this for each call, a cycle could not undo a full shake. */
const ITERATIONS_FOR_FULL_HEAT = 400;

/** The search without the bound. It is steered by prices if some thread has shared them. */
export function search(run: Run): void {
  const tuned = new Search(run);
  tuned.race();
  tuned.improve();
}

/**
 * A general variable neighbourhood search. A cycle shakes the best solution of all threads, by annealing or by building it anew from the
 * prices, and descends again. Every part of the plan that it improves is kept. After cycles that do not pay, the next shakes differently.
 */
export class Search {
  private readonly neighbourhood: Neighbourhood;
  private readonly scale: number;
  private readonly callCount: number;
  /** The neighbourhood for short cycles. */
  private forShortCycles: Neighbourhood;
  private longCycles = 0;
  private fullShakes = 0;
  private failures = 0;
  /** The iterations that the whole budget allows, at the speed of the last cycle. */
  private speed = Infinity;
  private prices: Prices | null = null;
  private rebuilder: Rebuilder | undefined;
  private failedRebuilds = 0;

  constructor(private readonly run: Run) {
    const { problem, random } = run;
    const calls = problem.calls.filter(({ soloCost }) => soloCost < Infinity);
    this.callCount = calls.length;
    this.scale = costScale(calls);
    const reinsertion = new Reinsertion(problem, calls, random, this.scale);
    this.neighbourhood = this.forShortCycles = reinsertion;
    // Reordering knows of nothing that calls share but the quay.
    if (calls.some(({ maxCranes }) => maxCranes > 0) || hasRule(problem, 'limits on movements'))
      return;
    const timing = new QueueTiming(problem, this.scale);
    const reordering = BerthQueues.suits(calls)
      ? new BerthQueues(problem, calls, timing, random)
      : new QuayOrder(problem, calls, timing, reinsertion.inserter, random, this.scale);
    this.neighbourhood = new MixedNeighbourhood(reordering, reinsertion, calls.length);
  }

  /** Gives each kind of move one short cycle from the warm start. That makes a good plan early, and shows which suits the problem. */
  race(): void {
    const { neighbourhood, callCount } = this;
    const costAfter = (runner: Neighbourhood) => {
      const iterations = RACE_ITERATIONS_PER_CALL * callCount;
      const ended = this.cycle({
        neighbourhood: runner,
        from: this.run.start,
        heat: 0.3,
        prices: null,
        share: RACE_SHARE,
        iterations,
      });
      return ended ? ended.totalCost() + ended.unplacedCount() * this.scale * callCount : Infinity;
    };
    if (!(neighbourhood instanceof MixedNeighbourhood)) return void costAfter(neighbourhood);
    const lead = 1 - costAfter(neighbourhood.reordering) / costAfter(neighbourhood.reinsertion);
    this.forShortCycles = lead > 0 ? neighbourhood : neighbourhood.reinsertion;
    // A short race flatters reinsertion, which is greedy, so it never gets all the moves of a long cycle.
    neighbourhood.reinsertionShare = lead > FAR_BEHIND ? LEAST_SHARE : lead > 0 ? 0.25 : 0.5;
  }

  /** All that is needed when no call has a choice of place or start, and only cranes are left to share. */
  shareCranes(): void {
    const { neighbourhood, callCount, run } = this;
    this.cycle({
      neighbourhood,
      from: run.incumbent.best,
      heat: 0.3,
      prices: null,
      share: 0.5,
      iterations: SHARING_ITERATIONS_PER_CALL * callCount,
    });
  }

  /** Short cycles, which settle an easy problem early, for as long as they are wanted and no other thread has found prices. */
  runShortCycles(wanted: () => boolean): void {
    const { budget, incumbent } = this.run;
    while (incumbent.exchange.pricedSlots === 0 && wanted() && !budget.isSpent())
      this.shake(this.nextNeighbourhood(true), SHORT_CYCLE_SHARE, 1);
  }

  /** Prices of its own, in place of those that are shared. */
  steerBy(prices: Prices): void {
    this.prices = prices;
  }

  /** Searches until the run's progress reaches `until`. */
  improve(until = 1): void {
    const { budget } = this.run;
    this.fullShakes = 0;
    const gentleFrom = until - (until - budget.progress()) * (1 - MAIN_SHARE);
    while (budget.progress() < until && !budget.isSpent()) {
      this.prices ??= sharedPrices(this.run);
      const left = gentleFrom - budget.progress();
      if (left <= 0.01)
        this.shake(this.nextNeighbourhood(true), until - budget.progress(), GENTLE_HEAT);
      else if (this.prices && this.failedRebuilds < REBUILD_PATIENCE && !this.rebuilder?.futile)
        this.rebuild(this.prices, gentleFrom);
      else this.shake(this.nextNeighbourhood(false), left, this.failures % 3 === 2 ? 0.5 : 1);
    }
  }

  private nextNeighbourhood(short: boolean): Neighbourhood {
    const { neighbourhood, run } = this;
    if (!(neighbourhood instanceof MixedNeighbourhood)) return neighbourhood;
    // Reordering always tries to fit every call in, so it cannot make the best of a plan that has to leave some out.
    if (run.incumbent.best.unplacedCount() > 0) return neighbourhood.reinsertion;
    if (short) return this.forShortCycles;
    const farBehind = neighbourhood.reinsertionShare === LEAST_SHARE;
    return !farBehind && (this.longCycles++ + run.thread) % 3 === 2
      ? neighbourhood.reinsertion
      : neighbourhood;
  }

  private rebuild(prices: Prices, until: number): void {
    const { incumbent } = this.run;
    incumbent.refresh();
    const before = incumbent.best.clone();
    this.rebuilder ??= new Rebuilder(this.run, prices, this.scale);
    this.rebuilder.shake(before, this.nextNeighbourhood(true), until);
    this.failedRebuilds = incumbent.best.isBetterThan(before) ? 0 : this.failedRebuilds + 1;
  }

  private shake(neighbourhood: Neighbourhood, share: number, strength: number): void {
    const { callCount } = this;
    const { incumbent } = this.run;
    const iterations = callCount * neighbourhood.longestCycle;
    const perCall = Math.min(iterations, share * this.speed) / callCount;
    const affordable = Math.max(
      0,
      Math.min(1, 1 + Math.log10(perCall / ITERATIONS_FOR_FULL_HEAT) / 2),
    );
    incumbent.refresh();
    const before = incumbent.best.clone();
    // A well-polished plan that is wrong in outline is a trap, so with time enough every other cycle begins afresh.
    const afresh = strength === 1 && affordable > 0.85 && this.fullShakes++ % 2 === 0;
    this.cycle({
      neighbourhood,
      from: afresh ? this.run.start : before,
      heat: strength * affordable,
      prices: this.prices,
      share,
      iterations,
    });
    this.failedRebuilds = 0;
    this.failures = incumbent.best.isBetterThan(before) ? 0 : this.failures + 1;
  }

  private cycle(cycle: Cycle): Solution | null {
    const { budget } = this.run;
    const [progress, iterations] = [budget.progress(), budget.iterations];
    const ended = runCycle(this.run, this.scale, cycle);
    if (budget.iterations > iterations)
      this.speed = (budget.iterations - iterations) / (budget.progress() - progress);
    return ended;
  }
}
