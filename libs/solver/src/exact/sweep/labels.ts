import type { Timetable } from './timetable.js';

/** The latest slot that a skyline can hold. */
export const HIGHEST = 0xffff;

/**
 * Partial plans that have placed the same calls. The calls to come see only a label's skyline: for
 * each cell, the first slot from which they may have it.
 */
export class Labels {
  count = 0;
  /** `cells` for each label. */
  skylines: Uint16Array;
  cost = new Float64Array(1);
  /** The label that it extends, as a step of the sweep's trail. */
  origin = new Int32Array(1);
  /** The stay that it adds, times the number of calls, plus the index of its call. */
  stay = new Int32Array(1);

  constructor(
    /** The calls still to place, by first start. */
    readonly open: Timetable[],
    readonly cells: number,
  ) {
    this.skylines = new Uint16Array(cells);
  }

  static bytesForEach(cells: number): number {
    return 2 * cells + 8 + 4 + 4;
  }

  /** Returns where its skyline begins, for the caller to write. */
  add(cost: number, origin: number, stay: number): number {
    if (this.count === this.cost.length) this.grow(2 * this.count);
    this.cost[this.count] = cost;
    this.origin[this.count] = origin;
    this.stay[this.count] = stay;
    return this.cells * this.count++;
  }

  private grow(capacity: number): void {
    const { skylines, cost, origin, stay } = this;
    (this.skylines = new Uint16Array(capacity * this.cells)).set(skylines);
    (this.cost = new Float64Array(capacity)).set(cost);
    (this.origin = new Int32Array(capacity)).set(origin);
    (this.stay = new Int32Array(capacity)).set(stay);
  }
}
