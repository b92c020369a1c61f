import type { CompiledCall } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';
import type { Guide } from '../schedule/stay-policy.js';
import type { PriceRows } from './price-rows.js';

/**
 * A price for each row in each slot of a stretch of time, and the sums that price a stay. Outside
 * the stretch every price is 0.
 */
export class Prices implements Guide {
  /** `rows.stride` for each slot, none negative. After changing them, call `sum`. */
  values: Float64Array;
  /** What all of the quay and cranes would cost. */
  total = ZERO;
  /** The price of the cells before `cell` in the slots before `slot`, at `slot * width + cell`. */
  readonly cellSums: Float64Array;
  readonly width: number;
  /** The price of one crane for each reach, in a row of `slots + 1`. */
  readonly cranePrices: Float64Array;
  private readonly craneSums: Float64Array;

  constructor(
    readonly rows: PriceRows,
    readonly firstSlot: number,
    readonly slots: number,
  ) {
    this.values = new Float64Array(slots * rows.stride);
    this.width = rows.problem.cellCount + 1;
    this.cellSums = new Float64Array((slots + 1) * this.width);
    this.cranePrices = new Float64Array((slots + 1) * rows.reachCount);
    this.craneSums = new Float64Array((slots + 1) * rows.reachCount);
  }

  /** Takes the `values` of prices over the same slots, such as another thread's. */
  load(values: Float64Array): void {
    this.values.set(values);
    this.sum();
  }

  /**
   * Each long loop has a method to itself: V8 compiles a loop while it runs, and throws that away
   * on reaching code that has not yet run.
   */
  sum(): void {
    this.sumCells();
    this.total = this.cellTotal;
    if (this.rows.craneRows.length === 0) return;
    this.cranePrices.fill(0);
    for (let row = 0; row < this.rows.craneRows.length; row++) this.addCraneRow(row);
    if (this.rows.problem.capacities.length > 0) this.waiveStops();
    this.sumCranes();
  }

  /** What all of the quay and cranes cost in each slot. */
  bySlot(): Float64Array {
    const { craneRows, stride, problem } = this.rows;
    return Float64Array.from({ length: this.slots }, (_, offset) => {
      const slot = this.firstSlot + offset;
      const priceOf = (row: number) => this.values[offset * stride + problem.cellCount + row];
      const cells = Math.max(0, this.ofCells(0, problem.cellCount, slot, slot + 1));
      return craneRows.reduce(
        (sum, { stateAt, capacity }, row) => sum + priceOf(row) * capacity[stateAt[slot]],
        cells,
      );
    });
  }

  get cellTotal(): number {
    return this.cellSums[this.cellSums.length - 1];
  }

  /** The slot counted from `firstSlot`, and held within the stretch. */
  offsetOf(slot: number): number {
    const offset = slot - this.firstSlot;
    return offset < 0 ? 0 : offset < this.slots ? offset : this.slots;
  }

  ofCells(cellFrom: number, cellTo: number, start: number, end: number): number {
    const { cellSums } = this;
    const before = this.offsetOf(start) * this.width;
    const after = this.offsetOf(end) * this.width;
    return (
      cellSums[after + cellTo] -
      cellSums[after + cellFrom] -
      cellSums[before + cellTo] +
      cellSums[before + cellFrom]
    );
  }

  cranePriceAt(reach: number, slot: number): number {
    const offset = slot - this.firstSlot;
    return offset >= 0 && offset < this.slots
      ? this.cranePrices[reach * (this.slots + 1) + offset]
      : 0;
  }

  /** One crane from `start` to `end`, for a reach numbered across all rails. */
  ofCrane(reach: number, start: number, end: number): number {
    const row = reach * (this.slots + 1);
    return this.craneSums[row + this.offsetOf(end)] - this.craneSums[row + this.offsetOf(start)];
  }

  /** For steering a search: it takes the cranes to be spread evenly over the stay. */
  priceOf(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
  ): number {
    const { places } = call;
    let price = this.ofCells(
      places.cellFrom[place],
      places.cellTo[place],
      start,
      end + call.turnoverSlots,
    );
    if (craneSlots > 0) {
      const from = start + call.mooringSlots;
      const until = end - call.unmooringSlots;
      price +=
        (this.ofCrane(this.rows.reachOf(call, place), from, until) * craneSlots) / (until - from);
    }
    return price > 0 ? price : 0;
  }

  private sumCells(): void {
    const { values, cellSums, width, slots } = this;
    const { stride } = this.rows;
    for (let slot = 0; slot < slots; slot++) {
      let inSlot = 0;
      for (
        let from = slot * stride, at = slot * width + 1, stop = at + width - 1;
        at < stop;
        at++, from++
      ) {
        inSlot += values[from];
        cellSums[at + width] = cellSums[at] + inSlot;
      }
    }
  }

  private addCraneRow(row: number): void {
    const { values, cranePrices, slots, firstSlot } = this;
    const { craneRows, stride, problem } = this.rows;
    const { stateAt, capacity, reaches } = craneRows[row];
    for (let slot = 0, at = problem.cellCount + row; slot < slots; slot++, at += stride) {
      const price = values[at];
      if (price === 0) continue;
      const state = stateAt[firstSlot + slot];
      const drawing = reaches[state];
      this.total += price * capacity[state];
      for (let reach = 0; reach < drawing.length; reach++)
        cranePrices[drawing[reach] * (slots + 1) + slot] += price;
    }
  }

  /** No crane works during a stop, so a sum over a stay must not count its price. */
  private waiveStops(): void {
    const { cranePrices, slots, firstSlot } = this;
    let reach = 0;
    for (const { craneLimit, reaches } of this.rows.problem.rails) {
      for (let slot = 0; slot < slots; slot++) {
        if (craneLimit[firstSlot + slot] > 0) continue;
        for (let own = reach; own < reach + reaches.length; own++)
          cranePrices[own * (slots + 1) + slot] = 0;
      }
      reach += reaches.length;
    }
  }

  private sumCranes(): void {
    const { cranePrices, craneSums, slots } = this;
    for (let row = 0; row < craneSums.length; row += slots + 1) {
      for (let at = row; at < row + slots; at++)
        craneSums[at + 1] = craneSums[at] + cranePrices[at];
    }
  }
}
