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
    const setting = { prices, leastValue, costStep, cuts, budget, offer, slack };
    return whole && new Proof(priced.bound, whole, setting, best);
  }

  get nodes(): number {
    return [...this.proofs.values()].reduce((sum, { master }) => sum + master.nodes, 0);
  }

  get sweeps(): number {
    return [...this.proofs.values()].reduce((sum, { master }) => sum + master.sweeps, 0);
  }

  get rounds(): number {
    return [...this.proofs.values()].reduce((sum, { rounds }) => sum + rounds, 0);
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
    let next: PeriodProof | undefined;
    for (const proof of this.active) {
      if (proof.solved) this.close(proof);
      else if (!proof.stuck && (!next || proof.expectedRate > next.expectedRate)) next = proof;
    }
    next?.advance();
    const { costStep, prices } = this.setting;
    this.bound = Math.max(
      this.bound,
      roundUp(this.boundOf(this.whole), costStep, this.bound + prices.total),
    );
    return next !== undefined;
  }

  private open(period: Period): void {
    for (const half of period.halves) this.parents.set(half, period);
    if (period.halves.length > 0) return period.halves.forEach((half) => this.open(half));
    this.activate(period);
  }

  private activate(period: Period): void {
    const proof = new PeriodProof(period, this.setting);
    proof.bound = Math.max(
      proof.bound,
      roundUp(this.boundOf(period), proof.costStep, proof.bound + this.setting.prices.total),
    );
    proof.learn(this.best);
    this.proofs.set(period, proof);
    this.active.add(proof);
  }

  private close(proof: PeriodProof): void {
    this.active.delete(proof);
    const parent = this.parents.get(proof.period);
    if (!parent || this.proofs.has(parent)) return;
    if (parent.halves.every((half) => this.proofs.get(half)?.solved)) this.activate(parent);
  }

  /** Both halves paid for their seam, and there is only so much of it to sell. */
  private boundOf(period: Period): number {
    const own = this.proofs.get(period);
    if (own) return own.bound;
    return period.halves.length === 0
      ? -Infinity
      : period.halves.reduce((sum, half) => sum + this.boundOf(half), -period.seamPrice);
  }
}
