import type { Prices } from '../../bound/prices.js';
import { END, FIELDS, PLACE, START, type StayList } from '../../bound/stay-list.js';
import { type CompiledCall, NEVER } from '../../problem/problem.js';
import { cellPrice } from '../benders/rounding.js';
import { type CompiledStay, stayAt } from '../stay.js';

/** The stay that stands for none. It starts never, and its cost is infinite. */
export const NO_STAY = 0;

/**
 * The listed stays of one call, by place and then by start. Places count only those that are
 * listed, and slots count from the first slot of the prices.
 */
export class Timetable {
  readonly call: CompiledCall;
  readonly firstStart: number;
  // For each place.
  readonly cellFrom: Int32Array;
  readonly cellTo: Int32Array;
  // For each stay.
  readonly start: Int32Array;
  /** When its place is free again. */
  readonly clear: Int32Array;
  /** With the outer prices. */
  readonly cost: Float64Array;
  /** With all the prices. */
  readonly value: Float64Array;
  /** The least value of this stay and the later ones at its place. */
  readonly valueOnwards: Float64Array;
  /** The first later stay at its place that costs less. */
  readonly nextCheaper: Int32Array;
  private readonly listed: Int32Array;
  // For each slot from the first start until after the last.
  private readonly slots: number;
  private readonly firstStays: Int32Array;
  private readonly leastValues: Float64Array;
  private readonly leastCosts: Float64Array;

  constructor(
    private readonly list: StayList,
    prices: Prices,
    outer: Prices,
  ) {
    const { fields, count, call } = list;
    const placeOf = (stay: number) => fields[stay * FIELDS + PLACE];
    const startOf = (stay: number) => fields[stay * FIELDS + START] - prices.firstSlot;
    const order = Array.from({ length: count }, (_, stay) => stay);
    order.sort((a, b) => placeOf(a) - placeOf(b) || startOf(a) - startOf(b));
    const places = [...new Set(order.map(placeOf))];
    this.call = call;
    this.cellFrom = Int32Array.from(places, (place) => call.places.cellFrom[place]);
    this.cellTo = Int32Array.from(places, (place) => call.places.cellTo[place]);
    this.firstStart = order.reduce((first, stay) => Math.min(first, startOf(stay)), NEVER);
    const lastStart = order.reduce((last, stay) => Math.max(last, startOf(stay)), 0);
    this.slots = lastStart - this.firstStart + 2;
    this.listed = new Int32Array(count + 1);
    this.listed.set(order, 1);
    this.start = new Int32Array(count + 1).fill(NEVER);
    this.clear = new Int32Array(count + 1);
    this.cost = new Float64Array(count + 1).fill(Infinity);
    this.value = this.cost.slice();
    this.valueOnwards = this.cost.slice();
    this.nextCheaper = new Int32Array(count + 1);
    this.firstStays = new Int32Array(places.length * this.slots);
    this.leastValues = new Float64Array(this.slots).fill(Infinity);
    this.leastCosts = this.leastValues.slice();

    for (let stay = count, place = places.length - 1, later = NO_STAY; stay > 0; later = stay--) {
      const own = this.listed[stay];
      if (placeOf(own) !== places[place]) [place, later] = [place - 1, NO_STAY];
      this.start[stay] = startOf(own);
      this.clear[stay] = fields[own * FIELDS + END] - prices.firstSlot;
      this.cost[stay] = list.cost[own] + cellPrice(stayAt(list, own), outer);
      this.value[stay] = list.cost[own] + cellPrice(stayAt(list, own), prices);
      this.link(place, stay, later);
    }
    this.fillEarlierSlots();
  }

  /** The first stay at a place that starts in this slot or later. */
  firstStay(place: number, slot: number): number {
    return this.firstStays[place * this.slots + this.offsetOf(slot)];
  }

  /** Of the stays at any place that start in this slot or later. */
  leastValueFrom(slot: number): number {
    return this.leastValues[this.offsetOf(slot)];
  }

  leastCostFrom(slot: number): number {
    return this.leastCosts[this.offsetOf(slot)];
  }

  compiled(stay: number): CompiledStay {
    return stayAt(this.list, this.listed[stay]);
  }

  private offsetOf(slot: number): number {
    const offset = slot - this.firstStart;
    return offset < 0 ? 0 : offset < this.slots ? offset : this.slots - 1;
  }

  /** `later` is the next stay at the same place. */
  private link(place: number, stay: number, later: number): void {
    const { cost, value, valueOnwards, nextCheaper, leastValues, leastCosts } = this;
    valueOnwards[stay] = Math.min(value[stay], valueOnwards[later]);
    let cheaper = later;
    while (cheaper !== NO_STAY && cost[cheaper] >= cost[stay]) cheaper = nextCheaper[cheaper];
    nextCheaper[stay] = cheaper;
    const offset = this.offsetOf(this.start[stay]);
    this.firstStays[place * this.slots + offset] = stay;
    leastValues[offset] = Math.min(leastValues[offset], value[stay]);
    leastCosts[offset] = Math.min(leastCosts[offset], cost[stay]);
  }

  private fillEarlierSlots(): void {
    const { firstStays, leastValues, leastCosts, slots } = this;
    for (let offset = slots - 2; offset >= 0; offset--) {
      leastValues[offset] = Math.min(leastValues[offset], leastValues[offset + 1]);
      leastCosts[offset] = Math.min(leastCosts[offset], leastCosts[offset + 1]);
      for (let at = offset; at < firstStays.length; at += slots)
        if (firstStays[at] === NO_STAY) firstStays[at] = firstStays[at + 1];
    }
  }
}
