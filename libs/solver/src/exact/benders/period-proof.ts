import { roundUp } from '../../bound/cost-step.js';
import { Prices } from '../../bound/prices.js';
import type { Budget } from '../../run/budget.js';
import type { Solution } from '../../schedule/solution.js';
import { type CompiledStay, stayIn } from '../stay.js';
import { type Pricing, staysWithinGap } from '../reduced-cost-fixing.js';
import { craneCost } from './crane-subproblem.js';
import type { CutPool } from './cut-pool.js';
import { Master } from './master.js';
import { PATIENCE, TARGET } from './parameters.js';
import type { Period } from './periods.js';
import { quayCost } from './rounding.js';
import type { Odds } from './sweep-race.js';

export interface Setting extends Pricing {
  costStep: number;
  cuts: CutPool;
  odds: Odds;
  budget: Budget;
  offer(stays: CompiledStay[]): void;
  /** The gain that is not worth proving impossible, for a period that pays its neighbours. */
  slack: number;
}

/**
 * The proof for the calls of one period. In the slots that it shares with its neighbours it pays
 * for quay and cranes, and elsewhere it has them to itself. It raises its bound in rounds: each
 * shows that no plan reaches a target, or finds the best one. A near target leaves few stays, so
 * the early rounds are cheap.
 */
export class PeriodProof {
  /** On the cost of its calls, with what they pay. */
  bound: number;
  rounds = 0;
  /** The next round would have too many stays. */
  stuck = false;
  readonly master: Master;
  /** Its costs are multiples of this; 0 if not. */
  readonly costStep: number;
  private upperBound = Infinity;
  private readonly outer: Prices;
  private readonly own: Pricing;
  private readonly priceBound: number;
  /** How far a solved period's bound can be below its best cost. */
  private readonly slack: number;
  private round: Generator<void, void> | undefined;
  private target = 0;
  private rise = 0;
  private effortBefore = 0;
  private lastEffort = 0;
  private patience = PATIENCE.first;

  constructor(
    readonly period: Period,
    private readonly setting: Setting,
  ) {
    const { prices, leastValue, cuts } = setting;
    this.own = { prices: slice(prices, period, () => true), leastValue };
    this.outer = slice(prices, period, (slot) => period.shared[slot] === 1);
    const pays = this.outer.total > 0;
    const least = period.calls.reduce((sum, { index }) => sum + leastValue[index], 0);
    this.costStep = pays ? 0 : setting.costStep;
    this.slack = pays ? setting.slack : 0;
    this.priceBound = least - this.own.prices.total + this.outer.total;
    this.bound = roundUp(this.priceBound, this.costStep, least);
    this.master = new Master(
      this.outer,
      cuts,
      this.costStep,
      Math.max(0.9999 * this.costStep, this.slack, 1e-9 * (1 + least)),
      setting.odds,
    );
    this.master.onFound = ({ cost, stays }) => {
      this.upperBound = Math.min(this.upperBound, cost);
      setting.offer(stays);
    };
  }

  get solved(): boolean {
    return this.bound >= this.upperBound - Math.max(1.001 * this.slack, this.master.leastGain / 2);
  }

  /** The rise in the bound that it expects for each unit of effort. */
  get expectedRate(): number {
    const { ofSpent, ofLastRound } = TARGET.expectedEffort;
    const effort = Math.max(ofSpent * this.spent, ofLastRound * this.lastEffort);
    return (this.rise || this.upperBound - this.bound) / (1 + effort);
  }

  learn(solution: Solution): void {
    const stays = this.period.calls.map((call) => stayIn(solution, call));
    const cost = stays.reduce(
      (sum, stay) => sum + craneCost(stay, stay.counts!, this.outer),
      quayCost(stays, this.outer),
    );
    // A round that aims above this plan would only find it again.
    if (cost < Math.min(this.target, this.upperBound) - this.master.leastGain)
      this.round = undefined;
    this.upperBound = Math.min(this.upperBound, cost);
  }

  /** A millisecond or so of work. */
  advance(): void {
    const round = (this.round ??= this.nextRound());
    if (round.next().done) this.round = undefined;
  }

  private get spent(): number {
    return this.master.effort - this.effortBefore;
  }

  private *nextRound(): Generator<void, void> {
    const { master, costStep, setting } = this;
    const gap = this.upperBound - this.bound;
    const { ofGap, gapUpToCost } = TARGET.firstRise;
    const wanted = this.rise || ofGap * Math.min(gap, gapUpToCost * this.upperBound);
    this.rise = Math.max(wanted, master.leastGain, TARGET.leastRise * this.upperBound);
    const nearer = Math.min(this.upperBound, roundUp(this.bound + 0.999 * this.rise, costStep));
    const target = (this.target = this.rise > TARGET.wholeGapFrom * gap ? this.upperBound : nearer);
    const limit = costStep > 0 || target === this.upperBound ? target - master.leastGain : target;
    const lists = staysWithinGap(
      this.own,
      this.period.calls,
      Math.max(0, limit - this.priceBound),
      TARGET.mostStays,
      setting.budget,
    );
    if (!lists) {
      this.rise /= 2;
      this.stuck = this.rise < Math.max(master.leastGain, TARGET.stuckBelow * gap);
      return;
    }
    this.effortBefore = master.effort;
    const search = master.solve(lists, this.own.prices, limit);
    let progress = search.next();
    for (; !progress.done; progress = search.next()) {
      yield;
      // A lower target, if there is one, may still be cheap.
      if (this.spent > this.patience && this.rise > 2 * master.leastGain) return this.lowerTarget();
    }
    if (setting.cuts.interrupted) return;
    const boundIfNone = this.slack > 0 ? limit : target;
    const proven = progress.value ? progress.value.cost - this.slack : boundIfNone;
    this.bound = Math.max(this.bound, proven);
    this.raiseTarget();
  }

  private raiseTarget(): void {
    const { spent } = this;
    const { triflingEffort, effortGrowth, riseFactor } = TARGET;
    const growth = this.rounds++ === 0 || spent < triflingEffort ? 1 : spent / this.lastEffort;
    // The floor keeps the divisor above 0.
    const factor = Math.log(effortGrowth) / Math.log(Math.max(1.01, growth));
    this.rise *= Math.max(riseFactor.least, Math.min(riseFactor.most, factor));
    this.lastEffort = spent;
    this.patience = Math.max(this.patience, PATIENCE.timesDearestRound * spent);
    this.effortBefore = this.master.effort;
  }

  private lowerTarget(): void {
    this.rise = PATIENCE.riseShare * (this.target - this.bound);
    this.lastEffort = PATIENCE.effortShare * this.patience;
    this.patience *= PATIENCE.growth;
    this.effortBefore = this.master.effort;
  }
}

function slice(
  { rows, values }: Prices,
  { from, until }: Period,
  keep: (slot: number) => boolean,
): Prices {
  const part = new Prices(rows, from, until - from);
  for (let slot = from; slot < until; slot++) {
    if (keep(slot))
      part.values.set(
        values.subarray(slot * rows.stride, (slot + 1) * rows.stride),
        (slot - from) * rows.stride,
      );
  }
  part.sum();
  return part;
}
