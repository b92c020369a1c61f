import { ZERO } from '../problem/zero.js';
import { Demand } from './demand.js';
import { EFFORT } from './parameters.js';
import type { Prices } from './prices.js';
import { ProfilePricer } from './profile-pricer.js';
import type { StayList } from './stay-list.js';

/** Nesterov's momentum, n / (n + 3) after n steps uphill, is capped at this. */
const MAX_MOMENTUM = 0.9;
/** A restart counts as this many steps uphill, so that momentum need not build from nothing. */
const STEPS_AT_RESTART = 4;
/**
 * A row's gain grows while its load stays on one side of its capacity, and shrinks when it crosses.
 */
const GAIN = { first: 0.7, up: 1.25, down: 0.6, least: 0.05, most: 40 };

/**
 * Raises the Lagrangian by accelerated iterative scaling. A call that simply took its cheapest stay
 * would jump from one gap in the prices to the next, so it is spread over the stays within a few
 * `temperature` of the cheapest (Nesterov's smoothing). A row's price then follows its load, with
 * momentum, by no more than the temperature allows. The lower the temperature, the nearer the
 * prices settle to the best ones.
 */
export class Ascent {
  /** Infinity until the owner sets it. */
  temperature = Infinity;
  /** Scales every step. */
  stepSize = ZERO;
  /**
   * The Lagrangian at the prices last measured, over the lists that it was given. It is a bound
   * only if they left out no better stay.
   */
  value = -Infinity;
  /**
   * The last move of the prices, weighted by how far each load was off. It nears 0 as they
   * converge.
   */
  residual = ZERO;
  readonly profiles: ProfilePricer;
  private readonly demand: Demand;
  private readonly floor: Float64Array;
  private floorTotal = ZERO;
  private floorCellTotal = ZERO;
  /** The prices without the look ahead. */
  private readonly anchor: Float64Array;
  /** With the sign of the row's last excess. */
  private readonly gain: Float32Array;
  /** About how many steps have gone uphill. Momentum builds with it. */
  private uphillSteps = ZERO;
  private uphill = ZERO;

  constructor(readonly prices: Prices) {
    this.stepSize = 1;
    this.anchor = prices.values.slice();
    this.floor = new Float64Array(prices.values.length);
    this.gain = new Float32Array(prices.values.length).fill(GAIN.first);
    this.profiles = new ProfilePricer(prices);
    this.demand = new Demand(prices, this.profiles);
  }

  temperatureOf({ call }: StayList): number {
    return this.temperature * this.prices.rows.warmth[call.index];
  }

  /** What all the cells cost above the floor. */
  get cellSurplus(): number {
    return this.prices.cellTotal - this.floorCellTotal;
  }

  /**
   * Makes the present prices a floor: they count as part of each stay's cost, and no price falls
   * below them.
   */
  holdAbove(): void {
    this.floor.set(this.prices.values);
    this.floorTotal = this.prices.total;
    this.floorCellTotal = this.prices.cellTotal;
  }

  /** Begins again from these prices, at rest. */
  restart(values: Float64Array): void {
    this.anchor.set(values);
    this.prices.load(values);
    this.profiles.forget();
    this.uphillSteps = STEPS_AT_RESTART;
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

  /** The work of one iteration, in stays and rows looked at. */
  effortOf(lists: StayList[]): number {
    const { fixed, perStay, perStayWithCranes, perCallWithCranes } = EFFORT.iteration;
    let effort = this.anchor.length + fixed;
    for (const { count, call } of lists)
      effort +=
        call.maxCranes > 0 ? perStayWithCranes * count + perCallWithCranes : perStay * count;
    return effort;
  }

  /** Moves the prices by the loads last measured. */
  move(): void {
    this.uphill = this.residual = 0;
    this.moveSlots();
    this.uphillSteps = this.uphill < 0 ? this.uphillSteps / 2 : this.uphillSteps + 1;
    this.prices.sum();
    this.profiles.forget();
  }

  private moveSlots(): void {
    for (let slot = 0; slot < this.prices.slots; slot++) this.moveSlot(slot);
  }

  private moveSlot(slot: number): void {
    const { anchor, floor, gain } = this;
    const { values } = this.prices;
    const { load } = this.demand;
    const { pace, stride } = this.prices.rows;
    const momentum = Math.min(MAX_MOMENTUM, this.uphillSteps / (this.uphillSteps + 3));
    const step = this.temperature * this.stepSize;
    let uphill = 0;
    let residual = 0;
    for (let row = 0, at = slot * stride; row < stride; row++, at++) {
      const excess = load[at] - 1;
      const least = floor[at];
      const old = anchor[at];
      if (excess <= 0 && old === least && values[at] === least) continue;
      const was = Math.abs(gain[at]);
      const size =
        excess * gain[at] >= 0
          ? Math.min(GAIN.most, was * GAIN.up)
          : Math.max(GAIN.least, was * GAIN.down);
      gain[at] = excess < 0 ? -size : size;
      const raised =
        values[at] + (step * pace[row] * size * excess) / (1 + size * Math.abs(excess));
      const price = raised > least ? raised : least;
      const ahead = price + momentum * (price - old);
      uphill += excess * (price - old);
      residual += Math.abs(excess * (price - old));
      anchor[at] = price;
      values[at] = ahead > least ? ahead : least;
    }
    this.uphill += uphill;
    this.residual += residual;
  }
}
