import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import { Ascent } from './ascent.js';
import { costStep, roundUp } from './cost-step.js';
import {
  CONVERGED,
  COOLING,
  EFFORT,
  PRICED_SLOTS,
  REHEATING,
  ROUNDS,
  SMOOTHING,
  STEP_SIZE,
} from './parameters.js';
import { restorePrices, type SavedPrices, savePrices } from './price-memory.js';
import { PriceRows } from './price-rows.js';
import { Prices } from './prices.js';
import { guessPrices } from './queue-prices.js';
import { Shortlists } from './shortlists.js';

const MEMORY_KEY = 'prices';

/**
 * A lower bound for the plans that place the same calls as a given solution. "One vessel in a cell"
 * and the crane limits are dropped and priced instead, so that each call can pick its stay alone.
 *
 * It goes in rounds: a scan renews each call's shortlist, and the prices are then tuned on those.
 * Only a scan of every stay gives a bound.
 */
export class LagrangianBound {
  /** Rounded up to `costStep`. */
  bound: number;
  /**
   * The bound as the prices give it. A plan costs at least this plus the reduced costs of its
   * stays.
   */
  value: number;
  /** Further steps would add next to nothing, unless the upper bound falls a good deal. */
  converged = false;
  /** The prices behind `value`. */
  readonly prices: Prices;
  /**
   * Each call's least cost with `prices` added. A stay's reduced cost is its cost and price less
   * this.
   */
  readonly leastValue: Float64Array;
  /** Grows whenever `prices` change. */
  revision = 0;
  iterations = 0;
  rounds = 0;
  readonly costStep: number;
  readonly calls: CompiledCall[];
  private readonly ascent: Ascent;
  private readonly shortlists: Shortlists;
  private readonly warm: boolean;
  private iterationsLeft = 0;
  private coldAtLastScan = false;
  private smoothingAtLastBound = 0;

  /** `memory` is `Run.memory`: the prices that `remember` left there are the first ones tried. */
  constructor(
    solution: Solution,
    private readonly memory?: Map<string, unknown>,
  ) {
    const { problem } = solution;
    const calls = (this.calls = problem.calls.filter(
      ({ index }) => solution.place[index] !== UNPLACED,
    ));
    const rows = PriceRows.of(problem);
    const lastEnd = calls.reduce((last, { index }) => Math.max(last, solution.end[index]), 0);
    const slots = Math.min(
      problem.horizon,
      Math.ceil(lastEnd * PRICED_SLOTS.timesLastEnd) + PRICED_SLOTS.extra,
      Math.floor(PRICED_SLOTS.mostPrices / (rows.stride + rows.reachCount + 1)),
    );
    this.prices = new Prices(rows, 0, slots);
    const trial = new Prices(rows, 0, slots);
    const saved = memory?.get(MEMORY_KEY) as SavedPrices | undefined;
    this.warm = saved !== undefined && restorePrices(trial, saved);
    if (!this.warm) guessPrices(trial, solution);
    this.ascent = new Ascent(trial);
    this.shortlists = new Shortlists(this.ascent, calls);
    this.shortlists.begin(true);
    this.leastValue = Float64Array.from(problem.calls, ({ soloCost }) => soloCost);
    this.costStep = costStep(calls);
    this.bound = this.value = calls.reduce((sum, { soloCost }) => sum + soloCost, 0);
  }

  /**
   * A few milliseconds of work. `upperBound` is the cost of the best plan known for these calls.
   * True if the bound rose.
   */
  step(upperBound: number): boolean {
    const { ascent, shortlists } = this;
    const before = this.bound;
    for (let effort = 0; effort < EFFORT.step;) {
      this.converged =
        !isCheaper(this.bound, upperBound) || (this.coldAtLastScan && this.isCold(upperBound));
      if (this.converged) break;
      if (this.iterationsLeft > 0) effort += this.iterate();
      else {
        const firstShare = this.warm ? SMOOTHING.firstWhenWarm : SMOOTHING.first;
        const share = this.rounds > 0 ? SMOOTHING.most : firstShare;
        ascent.temperature = Math.min(
          ascent.temperature,
          (share * (upperBound - this.value)) / this.calls.length,
        );
        effort += shortlists.renewNext();
        if (shortlists.renewed) this.endScan(upperBound);
      }
    }
    return this.bound > before;
  }

  /**
   * The prices as they are being tuned. They prove nothing yet, but early on they steer a search
   * better than `prices`.
   */
  get guide(): Prices {
    return this.ascent.prices;
  }

  /**
   * Turns the prices being tuned into a bound, for a caller that stops before it has converged.
   * True if the bound rose.
   */
  finish(): boolean {
    const before = this.bound;
    if (!this.converged) this.adopt(this.shortlists.leastValues());
    return this.bound > before;
  }

  /** Leaves the prices in the memory, for the terminal's next solve. */
  remember(): void {
    if (this.revision > 0) this.memory?.set(MEMORY_KEY, savePrices(this.prices));
  }

  /** What the smoothing can hide, over all calls. */
  private get smoothing(): number {
    return this.ascent.temperature * this.calls.length;
  }

  private isCold(upperBound: number): boolean {
    const negligible = Math.max(
      CONVERGED.ofGap * (upperBound - this.value),
      CONVERGED.ofCostStep * this.costStep,
      CONVERGED.ofUpperBound * upperBound,
    );
    return this.smoothing < negligible;
  }

  private iterate(): number {
    const { ascent, shortlists } = this;
    this.iterations++;
    ascent.measure(shortlists.lists);
    ascent.move();
    ascent.temperature *= coolingFactor(ascent.residual / this.smoothing);
    if (--this.iterationsLeft === 0) shortlists.begin(++this.rounds % ROUNDS.perBound === 0);
    return ascent.effortOf(shortlists.lists);
  }

  /** Keeps the prices being tuned if they give a better bound. */
  private adopt(leastValue: Float64Array): void {
    const { prices } = this.ascent;
    const value = this.calls.reduce((sum, { index }) => sum + leastValue[index], -prices.total);
    if (!(value > this.value)) return;
    this.value = value;
    this.bound = Math.max(this.bound, roundUp(value, this.costStep, value + prices.total));
    this.prices.load(prices.values);
    this.leastValue.set(leastValue);
    this.revision++;
  }

  private endScan(upperBound: number): void {
    const { ascent, shortlists } = this;
    const { value, complete } = shortlists;
    if (complete) {
      this.reheatIfGaining(value);
      this.adopt(shortlists.leastValue);
    }
    this.coldAtLastScan = complete && this.isCold(upperBound);
    const asLongAsScan = shortlists.effort / ascent.effortOf(shortlists.lists);
    const fewest = Math.max(ROUNDS.fewestIterations, ROUNDS.iterationsPerRound * this.rounds);
    this.iterationsLeft = Math.ceil(
      Math.min(ROUNDS.mostIterations, Math.max(fewest, asLongAsScan)),
    );

    const ranAway = complete && value < this.value - this.smoothing;
    const overrated = complete && ascent.value - value > STEP_SIZE.overratedBy * this.smoothing;
    if (ranAway) this.restartFromBest();
    else if (overrated) ascent.stepSize *= STEP_SIZE.whenOverrated;
    else ascent.stepSize = Math.min(1, ascent.stepSize * STEP_SIZE.otherwise);
  }

  /**
   * A gain that the cooling does not explain means that the prices are still on their way, and
   * cooling would only slow them.
   */
  private reheatIfGaining(value: number): void {
    const { ascent, smoothing } = this;
    const cooled = this.smoothingAtLastBound - smoothing;
    const gaining = cooled > 0 && value - this.value > REHEATING.gainShare * cooled;
    const canWait =
      ascent.residual < REHEATING.belowResidual * smoothing ||
      smoothing < REHEATING.belowShareOfBound * value;
    if (gaining && canWait) ascent.temperature *= this.smoothingAtLastBound / smoothing;
    this.smoothingAtLastBound = this.smoothing;
  }

  /** For prices that have run away from the shortlists. */
  private restartFromBest(): void {
    const { ascent } = this;
    if (this.iterations > 0) ascent.stepSize *= STEP_SIZE.atRestart;
    ascent.temperature *= COOLING.atRestart;
    ascent.restart(this.prices.values);
    this.iterationsLeft = 0;
    this.shortlists.begin(false);
  }
}

function coolingFactor(residual: number): number {
  if (residual < COOLING.fastBelowResidual) return COOLING.fast;
  return residual < COOLING.slowBelowResidual ? COOLING.slow : COOLING.slowest;
}
