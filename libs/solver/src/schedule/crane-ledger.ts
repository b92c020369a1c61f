import type { Rail } from '../problem/problem.js';

const KEY = 0;
const REACH = 1;
const COUNT = 2;
const LEFT = 3;
const RIGHT = 4;
const FIELDS = 5;

/**
 * The cranes in use on one rail. Cranes cannot pass each other, so counts are enough: pack the
 * vessels on the left leftwards and those on the right rightwards, and the cranes between are free
 * for a vessel in the middle.
 *
 * Each slot has a row of the vessels being worked, in quay order. An entry holds the vessel's key,
 * reach and count, and the free range `[LEFT, RIGHT)` of the gap before it. One more entry holds
 * the gap after the last vessel.
 */
export class CraneLedger {
  /** The cranes in service and not in use in each slot, wherever they are. */
  readonly idle: Int16Array;
  private readonly stride: number;
  private readonly rowLength: number;
  private readonly sizes: Int16Array;
  private readonly rows: Int32Array;
  private readonly before: Int16Array;
  private readonly serving: Int16Array;
  private readonly reachLength: number;

  constructor(
    private readonly rail: Rail,
    horizon: number,
  ) {
    this.stride = rail.craneCount + 1;
    this.rowLength = this.stride * FIELDS;
    this.idle = new Int16Array(horizon + 1);
    for (let slot = 0; slot < horizon; slot++) this.idle[slot] = rail.working[rail.stateAt[slot]];
    this.sizes = new Int16Array(rail.pooled ? 0 : horizon);
    this.rows = new Int32Array(rail.pooled ? 0 : horizon * this.rowLength);
    this.reachLength = rail.working.length * this.stride;
    this.before = new Int16Array(rail.reaches.length * this.reachLength);
    this.serving = new Int16Array(rail.reaches.length * this.reachLength);
    rail.reaches.forEach((reach, index) => {
      this.before.set(reach.before, index * this.reachLength);
      this.serving.set(reach.cranes, index * this.reachLength);
    });
  }

  /**
   * How many cranes a vessel could have in `slot`. Its `key` orders it along the quay; see
   * `railKey`.
   */
  free(slot: number, key: number, reach: number): number {
    if (this.rail.pooled) return this.idle[slot];
    const table = reach * this.reachLength + this.rail.stateAt[slot] * this.stride;
    const size = this.sizes[slot];
    if (size === 0) return this.before[table + this.stride - 1];
    const entry = this.entryFor(slot, key);
    const count =
      this.before[table + this.rows[entry + RIGHT]] - this.before[table + this.rows[entry + LEFT]];
    return count > 0 ? count : 0;
  }

  /** Whether some crane becomes free at `slot`. */
  opensAt(slot: number): boolean {
    return this.idle[slot] > this.idle[slot - 1];
  }

  take(slot: number, key: number, reach: number, count: number): void {
    this.idle[slot] -= count;
    if (this.rail.pooled || count === 0) return;
    const { rows } = this;
    const entry = this.entryFor(slot, key);
    for (let at = slot * this.rowLength + this.sizes[slot]++ * FIELDS; at > entry; at -= FIELDS)
      this.moveEntry(at - FIELDS, at);
    rows[entry + KEY] = key;
    rows[entry + REACH] = reach * this.reachLength + this.rail.stateAt[slot] * this.stride;
    rows[entry + COUNT] = count;
    this.pack(slot);
  }

  release(slot: number, key: number, count: number): void {
    this.idle[slot] += count;
    if (this.rail.pooled || count === 0) return;
    const last = slot * this.rowLength + (this.sizes[slot] - 1) * FIELDS;
    for (let at = this.entryFor(slot, key); at < last; at += FIELDS)
      this.moveEntry(at + FIELDS, at);
    this.sizes[slot]--;
    this.pack(slot);
  }

  private entryFor(slot: number, key: number): number {
    let entry = slot * this.rowLength;
    for (
      const stop = entry + this.sizes[slot] * FIELDS;
      entry < stop && this.rows[entry + KEY] < key;
    )
      entry += FIELDS;
    return entry;
  }

  private moveEntry(from: number, to: number): void {
    const { rows } = this;
    rows[to + KEY] = rows[from + KEY];
    rows[to + REACH] = rows[from + REACH];
    rows[to + COUNT] = rows[from + COUNT];
  }

  private pack(slot: number): void {
    const { rows, before, serving } = this;
    const first = slot * this.rowLength;
    const last = first + this.sizes[slot] * FIELDS;
    let left = 0;
    for (let entry = first; entry < last; entry += FIELDS) {
      rows[entry + LEFT] = left;
      const table = rows[entry + REACH];
      left = serving[table + before[table + left] + rows[entry + COUNT] - 1] + 1;
    }
    rows[last + LEFT] = left;
    let right = this.stride - 1;
    rows[last + RIGHT] = right;
    for (let entry = last - FIELDS; entry >= first; entry -= FIELDS) {
      const table = rows[entry + REACH];
      rows[entry + RIGHT] = right = serving[table + before[table + right] - rows[entry + COUNT]];
    }
  }
}
