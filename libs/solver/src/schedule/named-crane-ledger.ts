import {
  below,
  highestOf,
  lowestOf,
  setFrom,
  setOf,
  toggleSet,
  wordsFor,
} from '../problem/crane-set.js';
import type { CompiledCall, Problem, Rail } from '../problem/problem.js';

const KEY = 0;
const LOWEST = 1;
const HIGHEST = 2;
const FIELDS = 3;

/**
 * Which cranes of one rail are taken in each slot. It takes the place of the CraneLedger where
 * cranes are named.
 */
export class NamedCraneLedger {
  /** Not 0 in each slot whose free cranes may differ from those of the slot before. */
  readonly changes: Int16Array;
  private readonly words: number;
  private readonly working: Int32Array;

  /**
   * For each slot, the vessels being worked: each with its key, and its lowest and highest crane.
   */
  private readonly rows: Int32Array;
  private readonly sizes: Uint8Array;
  private readonly rowLength: number;

  private readonly transferSlots: number;
  /** Until this slot some crane is still on its way from where it last worked. */
  private readonly arrivingUntil: number;

  constructor(
    private readonly rail: Rail,
    { horizon, transferSlots }: Problem,
  ) {
    this.transferSlots = transferSlots;
    this.words = wordsFor(rail.craneCount);
    const slots = horizon + transferSlots + 1;
    this.working = new Int32Array(slots * this.words);
    this.changes = new Int16Array(slots);
    this.rowLength = rail.craneCount * FIELDS;
    this.rows = new Int32Array(horizon * this.rowLength);
    this.sizes = new Uint8Array(horizon);
    this.arrivingUntil = rail.lastWorked.reduce(
      (last, { freeFrom }) => Math.max(last, freeFrom),
      0,
    );
    for (let slot = 1; slot < horizon; slot++) {
      this.changes[slot] = Number(
        rail.stateAt[slot] !== rail.stateAt[slot - 1] || slot <= this.arrivingUntil,
      );
    }
  }

  /** The set of cranes that a call off the board could have in `slot`. See `railKey` for `key`. */
  freeSet(call: CompiledCall, place: number, key: number, slot: number): number {
    const { rail, rows, words } = this;
    const firstCrane = call.places.firstCrane[place];
    const reach = rail.reaches[call.places.reach[place]];
    let free = setFrom(reach.words, rail.stateAt[slot] * words, firstCrane);
    free &= ~this.reservedAt(slot, firstCrane);
    // Cranes do not pass each other, so only those between its neighbours' can come.
    for (
      let at = slot * this.rowLength, stop = at + this.sizes[slot] * FIELDS;
      at < stop;
      at += FIELDS
    ) {
      if (rows[at + KEY] < key) free &= ~below(rows[at + HIGHEST] + 1 - firstCrane);
      else free &= below(rows[at + LOWEST] - firstCrane);
    }
    return slot < this.arrivingUntil ? free & ~this.stillOnTheirWay(call, firstCrane, slot) : free;
  }

  /** Whether some crane becomes free at `slot`. */
  opensAt(slot: number): boolean {
    if (this.changes[slot] === 0) return false;
    const { working, words } = this;
    const left = slot - this.transferSlots;
    for (let at = left * words, stop = at + words; left > 0 && at < stop; at++) {
      if ((working[at - words] & ~working[at]) !== 0) return true;
    }
    return slot <= this.arrivingUntil;
  }

  /** Takes `sets[offset + slot]` in each slot from `from` up to `until`. */
  take(
    key: number,
    firstCrane: number,
    sets: Int32Array,
    offset: number,
    from: number,
    until: number,
  ): void {
    const { rows, sizes, rowLength } = this;
    for (let slot = from; slot < until; slot++) {
      const set = sets[offset + slot];
      if (set === 0) continue;
      const at = slot * rowLength + sizes[slot]++ * FIELDS;
      rows[at + KEY] = key;
      rows[at + LOWEST] = firstCrane + lowestOf(set);
      rows[at + HIGHEST] = firstCrane + highestOf(set);
    }
    this.toggle(firstCrane, sets, offset, from, until, 1);
  }

  release(
    key: number,
    firstCrane: number,
    sets: Int32Array,
    offset: number,
    from: number,
    until: number,
  ): void {
    const { rows, sizes, rowLength } = this;
    for (let slot = from; slot < until; slot++) {
      if (sets[offset + slot] === 0) continue;
      let at = slot * rowLength;
      const last = at + --sizes[slot] * FIELDS;
      while (rows[at + KEY] !== key) at += FIELDS;
      rows[at + KEY] = rows[last + KEY];
      rows[at + LOWEST] = rows[last + LOWEST];
      rows[at + HIGHEST] = rows[last + HIGHEST];
    }
    this.toggle(firstCrane, sets, offset, from, until, -1);
  }

  private toggle(
    firstCrane: number,
    sets: Int32Array,
    offset: number,
    from: number,
    until: number,
    sign: number,
  ): void {
    const { working, words, changes, transferSlots } = this;
    for (let slot = from, before = 0; slot <= until; slot++) {
      const set = slot < until ? sets[offset + slot] : 0;
      if (set !== 0) toggleSet(working, slot * words, firstCrane, set);
      if (set === before) continue;
      before = set;
      changes[Math.max(0, slot - transferSlots)] += sign;
      changes[slot] += sign;
      changes[slot + transferSlots] += sign;
    }
  }

  /**
   * The cranes that work within a transfer's time of a slot, and so can serve no other call in it.
   */
  private reservedAt(slot: number, firstCrane: number): number {
    const { working, words, transferSlots } = this;
    let reserved = 0;
    for (let near = Math.max(0, slot - transferSlots); near <= slot + transferSlots; near++) {
      reserved |= setFrom(working, near * words, firstCrane);
    }
    return reserved;
  }

  private stillOnTheirWay({ index }: CompiledCall, firstCrane: number, slot: number): number {
    const away = this.rail.lastWorked.filter(
      ({ call, freeFrom }) => call !== index && slot < freeFrom,
    );
    return setOf(
      away.map(({ crane }) => crane),
      firstCrane,
    );
  }
}
