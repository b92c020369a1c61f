import { roundUp } from '../../bound/cost-step.js';
import { TUNE } from '../tune.js';
import { Prices } from '../../bound/prices.js';
import type { CompiledCall } from '../../problem/problem.js';
import type { Solution } from '../../schedule/solution.js';
import { type Stay, stayIn } from '../stay.js';
import { survivors } from '../survivors.js';
import { craneCost } from './crane-subproblem.js';
import type { CutPool } from './cut-pool.js';
import { Master } from './master.js';
import type { Period } from './periods.js';
import { quayCost } from './rounding.js';

/** Bounds the memory of one tree to about 200 MB. */
const MAX_STAYS = 400_000;

export interface Setting {
  /** The prices of the whole problem, and each call's least cost with them. */
  prices: Prices;
  costStep: number;
  cuts: CutPool;
  offer(stays: Stay[]): void;
  /** The gain that is not worth proving impossible, for a period that has neighbours. */
  slack: number;
}

/**
 * The proof for the calls of one period. In the slots that it shares with its neighbours it pays for quay and cranes, and elsewhere it has
 * them to itself. It raises its bound in rounds: each shows that no plan reaches a target, or finds the best one.
 */
export class PeriodProof {
  /** On the cost of its calls, with what they pay. */
  bound = 0;
  upperBound = Infinity;
  rounds = 0;
  /** The next round would have too many stays. */
  stuck = false;
  readonly master: Master;
  readonly outer: Prices;
  private readonly own: Prices;
  private readonly value: number;
  private readonly calls: CompiledCall[];
  private round: Generator<void, void> | undefined;
  private rise = 0;
  private effortBefore = 0;
  private lastEffort = 0;
  private patience = TUNE.p0 ?? 4e7;
  readonly step: number;

  constructor(
    readonly period: Period,
    private readonly setting: Setting,
  ) {
    const { prices, cuts } = setting;
    this.calls = period.calls;
    this.own = slice(prices, period.from, period.until, () => true);
    this.outer = slice(prices, period.from, period.until, (slot) => period.shared[slot] === 1);
    const step = (this.step = this.outer.total === 0 ? setting.costStep : 0);
    const least = survivors(this.own, this.calls, 0, Infinity, false)!.reduce((sum, list) => sum + list.least, 0);
    this.value = least - this.own.total + this.outer.total;
    this.bound = roundUp(this.value, step, least);
    const leastGain = Math.max(step * (1 - 1e-4), this.outer.total > 0 ? setting.slack : 1e-8 * (1 + this.value));
    this.master = new Master(this.outer, cuts, step, leastGain, this.own.total - 0*this.outer.total);
    this.master.onFound = ({ cost, stays }) => {
      this.upperBound = Math.min(this.upperBound, cost);
      setting.offer(stays);
    };
  }

  get solved(): boolean {
    return this.bound >= this.upperBound - this.master.leastGain * (this.outer.total > 0 ? 1.001 : 0.5);
  }

  /** The rise in the bound that it expects for each unit of effort. */
  get promise(): number {
    const spent = this.master.effort - this.effortBefore;
    return (this.rise || this.upperBound - this.bound) / (1 + Math.max(1.5 * spent, 2 * this.lastEffort));
  }

  learn(solution: Solution): void {
    const stays = this.calls.map((call) => stayIn(solution, call));
    const cost = stays.reduce((sum, stay) => sum + craneCost(stay, stay.counts!, this.outer), quayCost(stays, this.outer));
    this.upperBound = Math.min(this.upperBound, cost);
  }

  /** A millisecond or so of work. */
  advance(): void {
    this.round ??= this.nextRound();
    if (this.round.next().done) this.round = undefined;
  }

  private *nextRound(): Generator<void, void> {
    const { master, step, setting } = this;
    const gap = this.upperBound - this.bound;
    if (this.rounds === 0) this.rise = Math.min(gap, this.upperBound * 0.1) * (TUNE.r0 ?? 0.15);
    this.rise = Math.max(this.rise, master.leastGain, this.upperBound * 1e-6);
    const target = this.rise > 0.7 * gap ? this.upperBound : Math.min(this.upperBound, roundUp(this.bound + this.rise * 0.999, step));
    const proving = target === this.upperBound;
    const limit = step > 0 || proving ? target - master.leastGain : target;
    const lists = survivors(this.own, this.calls, Math.max(0, limit - this.value), MAX_STAYS);
    if (!lists) {
      this.rise /= 2;
      this.stuck = this.rise < Math.max(master.leastGain, 0.01 * gap);
      return;
    }
    this.effortBefore = master.effort;
    yield;
    const search = master.solve(lists, this.own, limit);
    let progress = search.next();
    for (; !progress.done; progress = search.next()) {
      yield;
      // The effort can leap at some target, and a round that does not end proves nothing. A lower target may still be cheap.
      if (master.effort - this.effortBefore > this.patience && this.rise > 2 * master.leastGain) return this.lowerTarget(target - this.bound);
    }
    const found = progress.value;
    if (setting.cuts.interrupted) return;
    if (TUNE.log) console.log(`  [${this.period.from},${this.period.until}) n${this.calls.length} lp ${this.value.toFixed(0)} target ${target.toFixed(0)} ub ${this.upperBound.toFixed(0)} found ${found?.cost.toFixed(0)} nodes ${master.nodes} effort ${((master.effort - this.effortBefore) / 1e6).toFixed(1)} sub ${setting.cuts.subproblem?.solves}`);
    const exact = this.outer.total === 0;
    this.bound = Math.max(this.bound, found ? found.cost - (exact ? 0 : master.leastGain) : exact ? target : limit);
    const effort = master.effort - this.effortBefore;
    const growth = this.rounds++ === 0 || effort < (TUNE.cheap ?? 3e6) ? 1 : effort / this.lastEffort;
    this.rise *= Math.max(0.6, Math.min(TUNE.mg ?? 1.6, Math.log(TUNE.gr ?? 3) / Math.log(Math.max(1.01, growth))));
    this.lastEffort = effort;
    this.patience = Math.max(this.patience, (TUNE.pat ?? 10) * effort);
    this.effortBefore = master.effort;
  }

  private lowerTarget(tried: number): void {
    if (TUNE.log) console.log('  abort', this.period.from, tried);
    this.rise = 0.4 * tried;
    this.rounds++;
    this.lastEffort = this.patience / 4;
    this.patience *= 2;
    this.effortBefore = this.master.effort;
  }
}

function slice(prices: Prices, from: number, until: number, keep: (slot: number) => boolean): Prices {
  const { rows, values } = prices;
  const part = new Prices(rows, from, until - from);
  for (let slot = from; slot < until; slot++) {
    if (keep(slot)) part.values.set(values.subarray(slot * rows.stride, (slot + 1) * rows.stride), (slot - from) * rows.stride);
  }
  part.sum();
  return part;
}
