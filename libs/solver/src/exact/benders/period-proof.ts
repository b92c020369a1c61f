import { roundUp } from '../../bound/cost-step.js';
import { Prices } from '../../bound/prices.js';
import type { Budget } from '../../run/budget.js';
import type { Solution } from '../../schedule/solution.js';
import { type Stay, stayIn } from '../stay.js';
import { type Pricing, survivors } from '../survivors.js';
import { craneCost } from './crane-subproblem.js';
import type { CutPool } from './cut-pool.js';
import { Master } from './master.js';
import type { Period } from './periods.js';
import { quayCost } from './rounding.js';

/** Bounds the memory of one tree to about 200 MB. */
const MAX_STAYS = 400_000;
/** Effort is counted in stays and rows looked at; a million take about 10 ms. */
const EFFORT = { trifling: 3e6, firstPatience: 4e7, growthPerRound: 3 };

export interface Setting extends Pricing {
  costStep: number;
  cuts: CutPool;
  budget: Budget;
  offer(stays: Stay[]): void;
  /** The gain that is not worth proving impossible, for a period that pays its neighbours. */
  slack: number;
}

/**
 * The proof for the calls of one period. In the slots that it shares with its neighbours it pays for quay and cranes, and elsewhere it has
 * them to itself. It raises its bound in rounds: each shows that no plan reaches a target, or finds the best one. A near target leaves few
 * stays, so the early rounds are cheap.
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
  private patience = EFFORT.firstPatience;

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
  get promise(): number {
    return (
      (this.rise || this.upperBound - this.bound) /
      (1 + Math.max(1.5 * this.spent, 2 * this.lastEffort))
    );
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
    this.rise = Math.max(
      this.rise || 0.15 * Math.min(gap, 0.1 * this.upperBound),
      master.leastGain,
      1e-6 * this.upperBound,
    );
    const nearer = Math.min(this.upperBound, roundUp(this.bound + 0.999 * this.rise, costStep));
    const target = (this.target = this.rise > 0.7 * gap ? this.upperBound : nearer);
    const limit = costStep > 0 || target === this.upperBound ? target - master.leastGain : target;
    const lists = survivors(
      this.own,
      this.period.calls,
      Math.max(0, limit - this.priceBound),
      MAX_STAYS,
      setting.budget,
    );
    if (!lists) {
      this.rise /= 2;
      this.stuck = this.rise < Math.max(master.leastGain, 0.01 * gap);
      return;
    }
    this.effortBefore = master.effort;
    const search = master.solve(lists, this.own.prices, limit);
    let progress = search.next();
    for (; !progress.done; progress = search.next()) {
      yield;
      // The effort can leap at some target, and a round that does not end proves nothing. A lower target may still be cheap.
      if (this.spent > this.patience && this.rise > 2 * master.leastGain) return this.lowerTarget();
    }
    if (setting.cuts.interrupted) return;
    this.bound = Math.max(
      this.bound,
      progress.value ? progress.value.cost - this.slack : this.slack > 0 ? limit : target,
    );
    this.raiseTarget();
  }

  private raiseTarget(): void {
    const { spent } = this;
    const growth = this.rounds++ === 0 || spent < EFFORT.trifling ? 1 : spent / this.lastEffort;
    this.rise *= Math.max(
      0.6,
      Math.min(1.6, Math.log(EFFORT.growthPerRound) / Math.log(Math.max(1.01, growth))),
    );
    this.lastEffort = spent;
    this.patience = Math.max(this.patience, 10 * spent);
    this.effortBefore = this.master.effort;
  }

  private lowerTarget(): void {
    this.rise = 0.4 * (this.target - this.bound);
    this.lastEffort = this.patience / 4;
    this.patience *= 2;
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
