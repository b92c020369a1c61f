import { roundUp } from '../../bound/cost-step.js';
import type { LagrangianBound } from '../../bound/lagrangian-bound.js';
import type { Budget } from '../../run/budget.js';
import type { Solution } from '../../schedule/solution.js';
import type { CompiledStay } from '../stay.js';
import type { CutPool } from './cut-pool.js';
import { PERIODS } from './parameters.js';
import { PeriodProof, type Setting } from './period-proof.js';
import { type Period, splitIntoPeriods } from './periods.js';

/**
 * Raises a bound beyond what prices give. The work of a tree multiplies with each busy spell in it,
 * so the spells are proven apart, with prices at the seams, and their bounds added. Two neighbours
 * that are both solved are joined, until one period holds every call.
 *
 * The work of a sweep does not multiply, and seams can slow it. So where sweeps win, the whole does
 * not wait for its parts.
 */
export class Proof {
  private readonly proofs = new Map<Period, PeriodProof>();
  private readonly active = new Set<PeriodProof>();
  private readonly parents = new Map<Period, Period>();

  private constructor(
    public bound: number,
    private readonly whole: Period,
    private readonly setting: Setting,
    private best: Solution,
  ) {
    this.open(whole);
  }

  /** Undefined if the budget runs out first. */
  static begin(
    priced: LagrangianBound,
    best: Solution,
    cuts: CutPool,
    budget: Budget,
    offer: (stays: CompiledStay[]) => void,
  ): Proof | undefined {
    const { prices, leastValue, calls, costStep } = priced;
    const gap = best.totalCost() - priced.value;
    const margin = PERIODS.marginShare * (gap / calls.length);
    const whole = splitIntoPeriods(priced, calls, margin, budget);
    const slack = Math.max(PERIODS.slack.ofBound * priced.value, PERIODS.slack.ofGap * gap);
    const odds = { onSweep: 1 };
    const setting = { prices, leastValue, costStep, cuts, odds, budget, offer, slack };
    return whole && new Proof(priced.bound, whole, setting, best);
  }

  get nodes(): number {
    return this.sumOf(({ master }) => master.nodes);
  }

  get sweeps(): number {
    return this.sumOf(({ master }) => master.sweeps);
  }

  get rounds(): number {
    return this.sumOf(({ rounds }) => rounds);
  }

  /** Tells it of a better solution for the same calls. */
  learn(best: Solution): void {
    this.best = best;
    for (const proof of this.active) proof.learn(best);
  }

  /**
   * A millisecond or so of work, on the period whose bound is expected to rise fastest. The prices
   * must not change meanwhile. False if there is nothing left that it can do.
   */
  advance(): boolean {
    for (const proof of this.active) if (proof.solved) this.close(proof);
    if (this.setting.odds.onSweep > 1) this.activate(this.whole);
    const next = this.nextProof();
    next?.advance();
    const { costStep, prices } = this.setting;
    this.bound = Math.max(
      this.bound,
      roundUp(this.boundOf(this.whole), costStep, this.bound + prices.total),
    );
    return next !== undefined;
  }

  /** The whole, once it has begun, gets as much effort as all its parts. */
  private nextProof(): PeriodProof | undefined {
    const whole = this.proofs.get(this.whole);
    if (whole?.solved) return undefined;
    let next: PeriodProof | undefined;
    for (const proof of this.active) {
      if (proof === whole || proof.stuck) continue;
      if (!next || proof.expectedRate > next.expectedRate) next = proof;
    }
    if (!whole || whole.stuck) return next;
    const isBehind = 2 * whole.master.effort <= this.sumOf(({ master }) => master.effort);
    return isBehind ? whole : (next ?? whole);
  }

  private sumOf(figure: (proof: PeriodProof) => number): number {
    return [...this.proofs.values()].reduce((sum, proof) => sum + figure(proof), 0);
  }

  private open(period: Period): void {
    for (const half of period.halves) this.parents.set(half, period);
    if (period.halves.length > 0) return period.halves.forEach((half) => this.open(half));
    this.activate(period);
  }

  private activate(period: Period): void {
    if (this.proofs.has(period)) return;
    const proof = new PeriodProof(period, this.setting);
    proof.learn(this.best);
    this.proofs.set(period, proof);
    this.active.add(proof);
  }

  private close(proof: PeriodProof): void {
    this.active.delete(proof);
    const parent = this.parents.get(proof.period);
    if (!parent?.halves.every((half) => this.proofs.get(half)?.solved)) return;
    this.activate(parent);
    const joined = this.proofs.get(parent)!;
    const size = joined.bound + this.setting.prices.total;
    joined.bound = Math.max(joined.bound, roundUp(this.boundOf(parent), joined.costStep, size));
  }

  /** Both halves paid for their seam, and there is only so much of it to sell. */
  private boundOf(period: Period): number {
    const own = this.proofs.get(period)?.bound ?? -Infinity;
    if (period.halves.length === 0) return own;
    const ofHalves = period.halves.reduce((sum, half) => sum + this.boundOf(half), 0);
    return Math.max(own, ofHalves - period.seamPrice);
  }
}
