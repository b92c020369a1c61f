import type { CompiledCall } from '../problem/problem.js';
import type { Prices } from './prices.js';
import type { ProfilePricer } from './profile-pricer.js';

export const PLACE = 0;
export const START = 1;
/** When its place is free again: its end and the turnover. */
export const END = 2;
export const WORK_SLOTS = 3;
export const CELL_FROM = 4;
export const CELL_TO = 5;
export const FIELDS = 6;

/** Some of the stays that one call can have, each with its crane counts left open. */
export class StayList {
  count = 0;
  /** FIELDS for each stay. */
  fields = new Int32Array(0);
  /** Without the cost of crane slots, and with the least that its stints can cost. */
  cost = new Float64Array(0);
  /**
   * The cost with cranes and prices, as last priced. Where that was above the margin asked for, it
   * is only a lower bound.
   */
  value = new Float64Array(0);
  /** How many stays each stands for, if the list is a sample. */
  standsFor = new Float64Array(0);
  /** How much of the call lies on each stay; see `Demand`. */
  share = new Float64Array(0);
  /** The stay with the least value, and that value. */
  best = -1;
  least = Infinity;

  constructor(readonly call: CompiledCall) {}

  clear(): void {
    this.count = 0;
    this.best = -1;
    this.least = Infinity;
  }

  add(
    place: number,
    start: number,
    end: number,
    workSlots: number,
    cellFrom: number,
    cost: number,
    value: number,
  ): void {
    if (this.count === this.cost.length) this.grow(2 * this.count + 16);
    const { fields } = this;
    const at = this.count * FIELDS;
    fields[at + PLACE] = place;
    fields[at + START] = start;
    fields[at + END] = end;
    fields[at + WORK_SLOTS] = workSlots;
    fields[at + CELL_FROM] = cellFrom;
    fields[at + CELL_TO] = this.call.places.cellTo[place];
    this.cost[this.count] = cost;
    this.value[this.count] = value;
    this.standsFor[this.count] = 1;
    if (value < this.least) {
      this.least = value;
      this.best = this.count;
    }
    this.count++;
  }

  /** `source` can be this list after `clear`, which filters it in place. */
  addFrom(source: StayList, stay: number): void {
    const { fields } = source;
    const at = stay * FIELDS;
    const { cost, value } = source;
    this.add(
      fields[at],
      fields[at + START],
      fields[at + END],
      fields[at + WORK_SLOTS],
      fields[at + CELL_FROM],
      cost[stay],
      value[stay],
    );
  }

  copy(source: StayList): void {
    const { count } = source;
    if (this.cost.length < count) this.grow(count + (count >> 1));
    this.fields.set(source.fields.subarray(0, count * FIELDS));
    this.cost.set(source.cost.subarray(0, count));
    this.count = count;
    this.best = source.best;
  }

  /** Becomes the stays of `source` whose value is at most `limit`. */
  takeUpTo(source: StayList, limit: number): this {
    const { count, value } = source;
    this.clear();
    for (let stay = 0; stay < count; stay++) if (value[stay] <= limit) this.addFrom(source, stay);
    return this;
  }

  /** Finds `best`, and the exact value of every stay within `margin` of it. */
  price(prices: Prices, profiles: ProfilePricer | undefined, margin: number): void {
    if (this.call.maxCranes > 0) return this.priceWithCranes(prices, profiles!, margin);
    const { fields, cost, value, count } = this;
    let least = Infinity;
    let best = -1;
    for (let stay = 0, at = 0; stay < count; stay++, at += FIELDS) {
      const own =
        cost[stay] +
        prices.ofCells(
          fields[at + CELL_FROM],
          fields[at + CELL_TO],
          fields[at + START],
          fields[at + END],
        );
      value[stay] = own;
      if (own < least) {
        least = own;
        best = stay;
      }
    }
    this.least = least;
    this.best = best;
  }

  /** Leaves `profiles` at the cranes of this stay. */
  priceCranes(profiles: ProfilePricer, stay: number): void {
    const { fields, call } = this;
    const at = stay * FIELDS;
    profiles.open(
      call,
      fields[at + PLACE],
      fields[at + START] + call.mooringSlots,
      fields[at + WORK_SLOTS],
    );
    profiles.ask(call.places.work[fields[at + PLACE]]);
  }

  private priceWithCranes(prices: Prices, profiles: ProfilePricer, margin: number): void {
    const { fields, cost, value, count, call } = this;
    const { work, reach, quay, fewestCraneSlots } = call.places;
    let best = this.best;
    let least = Infinity;
    if (best >= 0) {
      const at = best * FIELDS;
      this.priceCranes(profiles, best);
      least =
        cost[best] +
        prices.ofCells(
          fields[at + CELL_FROM],
          fields[at + CELL_TO],
          fields[at + START],
          fields[at + END],
        ) +
        profiles.price;
    }
    // Stays in one window follow each other by rising work, so the cranes of one bound those of the
    // next.
    let cranesAtLeast = 0;
    for (let stay = 0, at = 0, before = -1; stay < count; stay++, at += FIELDS) {
      const place = fields[at + PLACE];
      const start = fields[at + START];
      const slots = fields[at + WORK_SLOTS];
      const sameWindow =
        before >= 0 &&
        start === fields[at - FIELDS + START] &&
        slots === fields[at - FIELDS + WORK_SLOTS];
      if (
        !sameWindow ||
        reach[place] !== reach[before] ||
        quay[place] !== quay[before] ||
        work[place] < work[before]
      ) {
        const from = start + call.mooringSlots;
        const oneCrane = prices.ofCrane(prices.rows.reachOf(call, place), from, from + slots);
        cranesAtLeast = oneCrane * call.sureCranes + fewestCraneSlots[place] * call.craneSlotCost;
      }
      before = place;
      const own =
        cost[stay] +
        prices.ofCells(fields[at + CELL_FROM], fields[at + CELL_TO], start, fields[at + END]);
      if (own + cranesAtLeast <= least + margin) {
        this.priceCranes(profiles, stay);
        cranesAtLeast = profiles.price;
        if (own + cranesAtLeast < least) {
          least = own + cranesAtLeast;
          best = stay;
        }
      }
      value[stay] = own + cranesAtLeast;
    }
    this.least = least;
    this.best = best;
    if (best >= 0) value[best] = least;
  }

  private grow(capacity: number): void {
    const { fields, cost, value, standsFor } = this;
    this.share = new Float64Array(capacity);
    (this.standsFor = new Float64Array(capacity)).set(standsFor);
    (this.fields = new Int32Array(capacity * FIELDS)).set(fields);
    (this.cost = new Float64Array(capacity)).set(cost);
    (this.value = new Float64Array(capacity)).set(value);
  }
}
