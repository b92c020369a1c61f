import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import { costStep, roundUp } from './cost-step.js';
import { restorePrices, type SavedPrices, savePrices } from './price-memory.js';
import { PriceRows } from './price-rows.js';
import { Prices } from './prices.js';
import { guessPrices } from './queue-prices.js';
import { Shortlists } from './shortlists.js';
import { Ascent } from './ascent.js';

/** The work of one `step`, in stays and rows looked at: 2 ms or so. */
const STEP_EFFORT = 100_000;
/** Later slots go unpriced, which only weakens the bound. */
const MAX_PRICES = 1_000_000;
/** The temperature, summed over the calls, as a share of the gap to the upper bound. */
const HEAT = { first: 0.04, firstWhenWarm: 0.01, most: 0.2, last: 0.01 };
/** While shortlists come from thinned scans, only one scan in this many is complete. */
const ROUNDS_PER_BOUND = 3;
const MEMORY_KEY = 'prices';

/**
 * A lower bound for the plans that place the same calls as a given solution. "One vessel in a cell" and the crane limits are dropped and
 * priced instead, so that each call can pick its stay alone.
 *
 * It goes in rounds: a scan renews each call's shortlist, and the prices are then tuned on those. Only a scan of every stay gives a bound.
 */
export class LagrangianBound {
  /** Rounded up to `costStep`. */
  bound: number;
  /** The bound as the prices give it. A plan costs at least this plus the reduced costs of its stays. */
  value: number;
  /** Further steps would add next to nothing, unless the upper bound falls a good deal. */
  converged = false;
  /** The prices behind `value`. */
  readonly prices: Prices;
  /** Each call's least cost with `prices` added. A stay's reduced cost is its cost and price less this. */
  readonly leastValue: Float64Array;
  /** Grows whenever `prices` change. */
  revision = 0;
  iterations = 0;
  readonly costStep: number;
  readonly calls: CompiledCall[];
  private readonly ascent: Ascent;
  private readonly shortlists: Shortlists;
  private readonly warm: boolean;
  private rounds = 0;
  private iterationsLeft = 0;
  private settled = false;
  private heatAtLastBound = 0;

  /** `memory` is `Run.memory`: the prices that `remember` left there are the first ones tried. */
  constructor(
    solution: Solution,
    private readonly memory?: Map<string, unknown>,
  ) {
    const { problem } = solution;
    const calls = (this.calls = problem.calls.filter(
      ({ index }) => solution.place[index] !== UNPLACED,
    ));
    const rows = new PriceRows(problem);
    const lastEnd = calls.reduce((last, { index }) => Math.max(last, solution.end[index]), 0);
    const slots = Math.min(
      problem.horizon,
      Math.ceil(lastEnd * 1.05) + 8,
      Math.floor(MAX_PRICES / (rows.stride + rows.reachCount + 1)),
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
    this.ascent.temperature = Infinity;
  }

  /** A few milliseconds of work. `upperBound` is the cost of the best plan known for these calls. True if the bound rose. */
  step(upperBound: number): boolean {
    const { ascent, shortlists } = this;
    const before = this.bound;
    for (let effort = 0; effort < STEP_EFFORT;) {
      this.converged =
        !isCheaper(this.bound, upperBound) || (this.settled && this.isCold(upperBound));
      if (this.converged) break;
      if (this.iterationsLeft > 0) effort += this.iterate();
      else {
        const share = this.rounds > 0 ? HEAT.most : this.warm ? HEAT.firstWhenWarm : HEAT.first;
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

  /** The prices as they are being tuned. They prove nothing yet, but early on they steer a search better than `prices`. */
  get guide(): Prices {
    return this.ascent.prices;
  }

  /** Turns the prices being tuned into a bound, for a caller that stops before it has converged. True if the bound rose. */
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
  private get heat(): number {
    return this.ascent.temperature * this.calls.length;
  }

  private isCold(upperBound: number): boolean {
    return (
      this.heat <
      Math.max(HEAT.last * (upperBound - this.value), 0.05 * this.costStep, 1e-7 * upperBound)
    );
  }

  private iterate(): number {
    const { ascent, shortlists } = this;
    this.iterations++;
    ascent.measure(shortlists.lists);
    ascent.move();
    const unrest = ascent.unrest / this.heat;
    // It cools as fast as the prices can follow.
    ascent.temperature *= unrest < 0.01 ? 0.95 : unrest < 0.2 ? 0.99 : 0.999;
    if (--this.iterationsLeft === 0) shortlists.begin(++this.rounds % ROUNDS_PER_BOUND === 0);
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
      // A gain that the cooling does not explain means that the prices are still on their way, and cooling would only slow them.
      const gain = value - this.value;
      const cooled = this.heatAtLastBound - this.heat;
      const canWait = ascent.unrest < 0.04 * this.heat || this.heat < 0.005 * value;
      if (canWait && cooled > 0 && gain > cooled / 2)
        ascent.temperature *= this.heatAtLastBound / this.heat;
      this.heatAtLastBound = this.heat;
      this.adopt(shortlists.leastValue);
    }
    this.settled = complete && this.isCold(upperBound);
    const balanced = shortlists.effort / ascent.effortOf(shortlists.lists);
    this.iterationsLeft = Math.ceil(Math.min(12, Math.max(4, balanced, this.rounds / 4)));
    if (complete && value < this.value - this.heat) {
      // The prices have run away from the shortlists.
      if (this.iterations > 0) ascent.speed /= 2;
      ascent.temperature *= 0.9;
      ascent.restart(this.prices.values);
      this.iterationsLeft = 0;
      shortlists.begin(false);
    } else if (complete && ascent.value - value > this.heat / 2) ascent.speed *= 0.7;
    else ascent.speed = Math.min(1, ascent.speed * 1.05);
  }
}
