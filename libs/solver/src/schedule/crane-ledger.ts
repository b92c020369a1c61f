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
  /** 1 for a slot whose free ranges are out of date. Most change again before they are read. */
  private readonly stale: Uint8Array;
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
    this.stale = new Uint8Array(this.sizes.length);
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
    return this.rail.pooled ? this.idle[slot] : this.freeInGap(slot, key, reach);
  }

  private freeInGap(slot: number, key: number, reach: number): number {
    const table = reach * this.reachLength + this.rail.stateAt[slot] * this.stride;
    const size = this.sizes[slot];
    if (size === 0) return this.before[table + this.stride - 1];
    if (this.stale[slot] === 1) this.pack(slot);
    const entry = this.entryFor(slot, key);
    const count =
      this.before[table + this.rows[entry + RIGHT]] - this.before[table + this.rows[entry + LEFT]];
    return count > 0 ? count : 0;
  }

  /** Whether some crane becomes free at `slot`. */
  opensAt(slot: number): boolean {
    return this.idle[slot] > this.idle[slot - 1];
  }

  /** Takes `counts[offset + slot]` cranes in each slot from `from` up to `until`. */
  take(
    key: number,
    reach: number,
    counts: Uint8Array,
    offset: number,
    from: number,
    until: number,
  ): void {
    const { idle, rows, sizes, rail } = this;
    for (let slot = from; slot < until; slot++) idle[slot] -= counts[offset + slot];
    if (rail.pooled) return;
    for (let slot = from; slot < until; slot++) {
      if (counts[offset + slot] === 0) continue;
      const entry = this.entryFor(slot, key);
      for (let at = slot * this.rowLength + sizes[slot]++ * FIELDS; at > entry; at -= FIELDS)
        this.moveEntry(at - FIELDS, at);
      rows[entry + KEY] = key;
      rows[entry + REACH] = reach * this.reachLength + rail.stateAt[slot] * this.stride;
      rows[entry + COUNT] = counts[offset + slot];
      this.stale[slot] = 1;
    }
  }

  release(key: number, counts: Uint8Array, offset: number, from: number, until: number): void {
    const { idle, sizes } = this;
    for (let slot = from; slot < until; slot++) idle[slot] += counts[offset + slot];
    if (this.rail.pooled) return;
    for (let slot = from; slot < until; slot++) {
      if (counts[offset + slot] === 0) continue;
      const last = slot * this.rowLength + --sizes[slot] * FIELDS;
      for (let at = this.entryFor(slot, key); at < last; at += FIELDS)
        this.moveEntry(at + FIELDS, at);
      this.stale[slot] = 1;
    }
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
    this.stale[slot] = 0;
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
