import type { Prices } from '../bound/index.js';
import type { CompiledCall } from '../problem/problem.js';
import { hasRule } from '../problem/rules.js';
import type { Run } from '../run/method.js';
import type { Solution } from '../schedule/solution.js';
import { BerthQueues } from './berth-queues.js';
import { costScale } from './cost-scale.js';
import { CountedShake } from './counted-shake.js';
import { type Cycle, runCycle } from './cycle.js';
import { MixedNeighbourhood } from './mixed-neighbourhood.js';
import { sharedPrices } from '../bound/shared-prices.js';
import { CYCLES, FIRST_DAYS, RACE, REBUILDING, SHARING, STRETCH } from './parameters.js';
import { QuayOrder } from './quay-order.js';
import { QueueTiming } from './queue-timing.js';
import { Rebuilder } from './rebuilder.js';
import { Reinsertion } from './reinsertion.js';
import type { Neighbourhood } from './neighbourhood.js';
import { Stretches } from './stretches.js';

/** The search without the bound. It is steered by prices if some thread has shared them. */
export function search(run: Run): void {
  const tuned = new Search(run);
  tuned.race();
  tuned.improve();
}

/**
 * The tuned search, which docs/search.md describes. A cycle shakes the best solution of all
 * threads, by annealing or by building it anew from the prices, and descends again. Every part of
 * the plan that it improves is kept. After cycles that do not pay, the next shakes differently.
 */
export class Search {
  private readonly neighbourhood: Neighbourhood;
  private readonly scale: number;
  /** The neighbourhood for short cycles. */
  private forShortCycles: Neighbourhood;
  private longCycles = 0;
  private shakes = 0;
  private fullShakes = 0;
  private failures = 0;
  /** The iterations that the whole budget allows, at the speed of the last cycle. */
  private speed = Infinity;
  private prices: Prices | null = null;
  private hasOwnPrices = false;
  /** That of the shared prices which it has. */
  private priceRevision = 0;
  private rebuilder: Rebuilder | undefined;
  private failedRebuilds = 0;
  private readonly calls: CompiledCall[];
  private readonly reinsertion: Reinsertion;
  private readonly stretches: Stretches;
  private countedShake: CountedShake | undefined;

  constructor(private readonly run: Run) {
    const { problem, random } = run;
    const calls = problem.calls.filter(({ soloCost }) => soloCost < Infinity);
    const { firstDays } = (this.stretches = new Stretches(calls, run.start, random));
    this.scale = firstDays ? FIRST_DAYS.cooler * costScale(firstDays) : costScale(calls);
    const reinsertion = new Reinsertion(problem, calls, random, this.scale);
    this.neighbourhood = this.forShortCycles = this.reinsertion = reinsertion;
    this.calls = calls;
    // Reordering knows of nothing that calls share but the quay.
    if (calls.some(({ maxCranes }) => maxCranes > 0) || hasRule(problem, 'limits on movements'))
      return;
    const timing = new QueueTiming(problem, this.scale);
    const reordering = BerthQueues.suits(calls)
      ? new BerthQueues(problem, calls, timing, random)
      : new QuayOrder(problem, calls, timing, reinsertion.inserter, random, this.scale);
    this.neighbourhood = new MixedNeighbourhood(reordering, reinsertion, calls.length);
  }

  /**
   * Gives each kind of move one short cycle from the warm start. That makes a good plan early, and
   * shows which suits the problem.
   */
  race(): void {
    const { neighbourhood, calls } = this;
    const costAfter = (runner: Neighbourhood) => {
      const iterations = RACE.iterationsPerCall * calls.length;
      const ended = this.cycle({
        neighbourhood: runner,
        from: this.run.start,
        heat: RACE.heat,
        prices: null,
        share: RACE.share,
        iterations,
      });
      return ended
        ? ended.totalCost() + ended.unplacedCount() * this.scale * calls.length
        : Infinity;
    };
    if (!(neighbourhood instanceof MixedNeighbourhood)) return void costAfter(neighbourhood);
    const lead = 1 - costAfter(neighbourhood.reordering) / costAfter(neighbourhood.reinsertion);
    this.forShortCycles = lead > 0 ? neighbourhood : neighbourhood.reinsertion;
    const { ifFarBehind, ifBehind, ifAhead } = RACE.reinsertionShare;
    neighbourhood.reinsertionShare =
      lead > RACE.farBehind ? ifFarBehind : lead > 0 ? ifBehind : ifAhead;
  }

  /**
   * All that is needed when no call has a choice of place or start, and only cranes are left to
   * share.
   */
  shareCranes(): void {
    const { neighbourhood, calls, run } = this;
    this.cycle({
      neighbourhood,
      from: run.incumbent.best,
      heat: SHARING.heat,
      prices: null,
      share: SHARING.share,
      iterations: SHARING.iterationsPerCall * calls.length,
    });
  }

  /**
   * Short cycles, which settle an easy problem early, for as long as they are wanted and no other
   * thread has found prices.
   */
  runShortCycles(wanted: () => boolean): void {
    const { budget, incumbent } = this.run;
    while (incumbent.exchange.pricedSlots === 0 && wanted() && !budget.isSpent()) {
      if (this.isLocal) this.shakeStretch(CYCLES.shortShare);
      else this.shake(this.nextNeighbourhood(true), CYCLES.shortShare, 1);
    }
  }

  /** Prices of its own, in place of those that are shared. */
  steerBy(prices: Prices): void {
    this.prices = prices;
    this.hasOwnPrices = true;
  }

  /** Searches until the run's progress reaches `until`. */
  improve(until = 1): void {
    const { budget } = this.run;
    this.fullShakes = 0;
    const polishFrom = until - (until - budget.progress()) * (1 - CYCLES.mainShare);
    const longest = this.favoursFirstDays ? FIRST_DAYS.cycleShare : 1;
    while (budget.progress() < until && !budget.isSpent()) {
      this.refreshPrices();
      const left = polishFrom - budget.progress();
      const strength = this.failures % 3 === 2 ? CYCLES.heatAfterFailures : 1;
      const prices = this.isWorthRebuilding() ? this.prices : null;
      const least = prices && this.rebuilder ? REBUILDING.share.least : CYCLES.leastShare;
      if (left <= least || this.isLocal) this.polish(until - budget.progress());
      else if (prices) this.rebuild(prices, polishFrom);
      else this.shake(this.nextNeighbourhood(false), Math.min(left, longest), strength);
    }
  }

  /** Such a search does not wait for prices, which help it little. */
  get favoursFirstDays(): boolean {
    return this.stretches.firstDays !== undefined && this.neighbourhood === this.reinsertion;
  }

  private refreshPrices(): void {
    const { priceRevision } = this.run.incumbent.exchange;
    if (this.hasOwnPrices || priceRevision === this.priceRevision) return;
    this.prices = sharedPrices(this.run);
    this.priceRevision = priceRevision;
  }

  /** A large replan whose news touches little of it works on stretches alone. */
  private get isLocal(): boolean {
    const isLarge =
      this.neighbourhood === this.reinsertion && this.calls.length >= STRETCH.onlyFromCalls;
    return isLarge && this.stretches.callsInNeed < this.calls.length / 2;
  }

  private polish(share: number): void {
    const { namesCranes } = this.run.problem;
    if (this.isLocal || (namesCranes && this.calls.length > STRETCH.fewestCalls))
      this.shakeStretch(share);
    else this.shake(this.nextNeighbourhood(true), share, CYCLES.polishingHeat);
  }

  private nextNeighbourhood(short: boolean): Neighbourhood {
    const { neighbourhood, run } = this;
    if (!(neighbourhood instanceof MixedNeighbourhood)) return neighbourhood;
    // Reordering always tries to fit every call in, so it cannot make the best of a plan that has
    // to leave some out.
    if (run.incumbent.best.unplacedCount() > 0) return neighbourhood.reinsertion;
    if (short) return this.forShortCycles;
    const farBehind = neighbourhood.reinsertionShare === RACE.reinsertionShare.ifFarBehind;
    return !farBehind && (this.longCycles++ + run.thread) % 3 === 2
      ? neighbourhood.reinsertion
      : neighbourhood;
  }

  private isWorthRebuilding(): boolean {
    // Named cranes that the beam hands out are hard to win back, so it runs in the counted shake.
    if (this.run.problem.namesCranes || this.rebuilder?.futile) return false;
    return this.failedRebuilds < CYCLES.rebuildPatience;
  }

  private rebuild(prices: Prices, until: number): void {
    const { incumbent } = this.run;
    incumbent.refresh();
    const before = incumbent.best.clone();
    this.rebuilder ??= new Rebuilder(this.run, this.scale);
    this.rebuilder.shake(before, prices, this.nextNeighbourhood(true), until);
    this.failedRebuilds = incumbent.best.isBetterThan(before) ? 0 : this.failedRebuilds + 1;
  }

  private shake(neighbourhood: Neighbourhood, share: number, strength: number): void {
    const { incumbent, problem, thread } = this.run;
    const isTheirTurn = this.favoursFirstDays && (this.shakes++ + thread) % 2 === 0;
    const calls = isTheirTurn ? this.stretches.firstDays! : this.calls;
    const iterations = calls.length * neighbourhood.longestCycle;
    const perCall = Math.min(iterations, share * this.speed) / calls.length;
    // A hundredth of the iterations affords no heat at all.
    const affordable = Math.max(
      0,
      Math.min(1, 1 + Math.log10(perCall / CYCLES.iterationsForFullHeat) / 2),
    );
    incumbent.refresh();
    const before = incumbent.best.clone();
    // Naming loses much where transfers are many, so one thread's long cycles name the cranes
    // throughout.
    const direct = problem.transferSlots > 0 && thread === 0 && share > CYCLES.shortShare;
    const counted =
      problem.namesCranes && !direct
        ? (this.countedShake ??= new CountedShake(this.run, this.calls, this.scale))
        : undefined;
    // A well-polished plan that is wrong in outline is a trap, so with time enough every other
    // cycle begins afresh.
    const afresh =
      strength === 1 && affordable > CYCLES.heatToBeginAfresh && this.fullShakes++ % 2 === 0;
    this.cycle(
      {
        neighbourhood,
        from: afresh ? this.run.start : before,
        heat: strength * affordable,
        prices: this.prices,
        share,
        iterations,
      },
      calls,
      counted,
    );
    this.failedRebuilds = 0;
    this.failures = incumbent.best.isBetterThan(before) ? 0 : this.failures + 1;
  }

  /** Anneals the calls of one stretch of time, at any heat, and half the time with prices. */
  private shakeStretch(share: number): void {
    const { reinsertion, run } = this;
    run.incumbent.refresh();
    const from = run.incumbent.best;
    const calls = this.stretches.draw(
      from,
      run.random.between(STRETCH.fewestCalls, STRETCH.mostCalls),
    );
    // A short look at every stretch that needs one gains more than a long look at a few.
    const affordable = Math.max(
      STRETCH.leastIterationsPerCall,
      this.speed / this.stretches.callsInNeed,
    );
    const perCall = Math.min(STRETCH.iterationsPerCall, affordable);
    const iterations = Math.min(calls.length * perCall, share * this.speed);
    this.cycle(
      {
        neighbourhood: reinsertion,
        from,
        heat: perCall < STRETCH.iterationsPerCall ? 0 : run.random.next(),
        prices: run.random.chance(0.5) ? this.prices : null,
        share,
        iterations,
      },
      calls,
    );
  }

  /** Where reinsertion is the only neighbourhood, only the `moving` calls move. */
  private cycle(cycle: Cycle, moving = this.calls, counted?: CountedShake): Solution | null {
    const { budget } = this.run;
    const [progress, iterations] = [budget.progress(), budget.iterations];
    this.reinsertion.focusOn(moving);
    const ended = counted ? counted.cycle(cycle, moving) : runCycle(this.run, this.scale, cycle);
    this.reinsertion.focusOn(this.calls);
    if (budget.iterations > iterations)
      this.speed = (budget.iterations - iterations) / (budget.progress() - progress);
    return ended;
  }
}
