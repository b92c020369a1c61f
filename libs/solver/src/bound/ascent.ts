import { Demand, TUNE } from './demand.js';
import type { Prices } from './prices.js';
import { ProfilePricer } from './profile-pricer.js';
import type { StayList } from './stay-list.js';

/**
 * Raises the Lagrangian by accelerated iterative scaling. A call that simply took its cheapest stay would jump from one gap in the prices to
 * the next, so it is spread over the stays within a few `temperature` of the cheapest (Nesterov's smoothing). A row's price then moves by the
 * temperature times the logarithm of its load, with momentum. The lower the temperature, the nearer the prices settle to the best ones.
 */
export class Ascent {
  temperature = 1;
  speed = 1;
  /** The Lagrangian at the prices last measured, over the lists that it was given. It is a bound only if they left out no better stay. */
  value = -Infinity;
  /** What the prices would gain from one more step if the loads stayed as they are. It nears 0 as they settle. */
  unrest = 0;
  readonly profiles: ProfilePricer;
  readonly demand: Demand;
  private readonly floor: Float64Array;
  private floorTotal = 0;
  private floorCellTotal = 0;
  /** The prices without the look ahead. */
  private readonly anchor: Float64Array;
  private readonly gain: Float32Array;
  private run = 0;
  private damp = 1;

  constructor(readonly prices: Prices) {
    this.anchor = prices.values.slice();
    this.floor = new Float64Array(prices.values.length);
    this.gain = new Float32Array(prices.values.length).fill(TUNE.g0 ?? 0.5);
    this.profiles = new ProfilePricer(prices);
    this.demand = new Demand(prices, this.profiles);
  }

  /** Begins again from these prices, at rest. */
  restart(values: Float64Array): void {
    this.anchor.set(values);
    this.prices.load(values);
    this.profiles.forget();
    this.run = TUNE.run0 ?? 4;
    if(0)this.gain.fill(TUNE.g0 ?? 0.5);
  }

  /** Sets `value`, and the values and shares in the lists, for the present prices. */
  measure(lists: StayList[]): void {
    this.demand.measure(lists, this.temperature);
    this.value = this.valueOf(lists);
  }

  /** The Lagrangian of lists that are priced. */
  valueOf(lists: StayList[]): number {
    let value = this.floorTotal - this.prices.total;
    for (let at = 0; at < lists.length; at++) value += lists[at].least;
    return value;
  }

  /** What all the cells cost above the floor. */
  get cellSurplus(): number {
    return this.prices.cellTotal - this.floorCellTotal;
  }

  /** Makes the present prices a floor: they count as part of each stay's cost, and no price falls below them. */
  holdAbove(): void {
    this.floor.set(this.prices.values);
    this.floorTotal = this.prices.total;
    this.floorCellTotal = this.prices.cellTotal;
  }

  /** The work of one iteration, in stays and rows looked at. */
  effortOf(lists: StayList[]): number {
    let effort = this.anchor.length + 100;
    for (const { count, call } of lists) effort += call.maxCranes > 0 ? 4 * count + 200 : 1.5 * count;
    return effort;
  }

  /** Moves the prices by the loads last measured. */
  move(): void {
    const { anchor, floor, prices, temperature } = this;
    const { values } = prices;
    const { load } = this.demand;
    const { pace, stride } = prices.rows;
    const momentum = Math.min(TUNE.mom ?? 0.9, this.run / (this.run + 3));
    const step = (TUNE.step ?? 1) * 2 * temperature * this.speed;
    const { gain } = this;
    const up = TUNE.up ?? 1.2,
      down = TUNE.down ?? 0.6,
      most = TUNE.most ?? 64,
      lo = TUNE.lo ?? 0.05;
    const sat = TUNE.sat ?? 1.5,
      damp = this.damp;
    let along = 0;
    let unrest = 0;
    for (let at = 0; at < values.length;) {
      for (let row = 0; row < stride; row++, at++) {
        const excess = load[at] - 1;
        const least = floor[at];
        const old = anchor[at];
        const now = values[at];
        if (excess <= 0 && old === least && now === least) continue;
        const was = gain[at];
        const size = excess * was >= 0 ? Math.min(most, Math.abs(was) * up * damp) : Math.max(lo, Math.abs(was) * down);
        gain[at] = excess < 0 ? -size : size;
        const raised = now + (step * size * pace[row] * excess) / (2 + sat * size * Math.abs(excess));
        const price = raised > least ? raised : least;
        const ahead = price + momentum * (price - old);
        along += excess * (price - old);
        unrest += Math.abs((price - old) * excess);
        anchor[at] = price;
        values[at] = ahead > least ? ahead : least;
      }
    }
    this.run = along < 0 ? this.run * (TUNE.rr ?? 0.5) : this.run + 1;
    this.unrest = unrest;
    this.damp = along < 0 ? (TUNE.damp ?? 1) : 1;
    prices.sum();
    this.profiles.forget();
  }
}
