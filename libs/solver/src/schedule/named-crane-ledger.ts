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

/** Which cranes of one rail are taken in each slot. It takes the place of the CraneLedger where cranes are named. */
export class NamedCraneLedger {
  private readonly words: number;
  private readonly working: Int32Array;
  /** The cranes that work within a transfer's time of each slot, and so can serve no other call in it. */
  private readonly reserved: Int32Array;
  /** For each slot, the vessels being worked: each with its key, and its lowest and highest crane. */
  private readonly rows: Int32Array;
  private readonly sizes: Uint8Array;
  private readonly rowLength: number;
  private readonly horizon: number;
  private readonly transferSlots: number;
  /** Until this slot some crane is still on its way from where it last worked. */
  private readonly arrivingUntil: number;

  constructor(
    private readonly rail: Rail,
    { horizon, transferSlots }: Problem,
  ) {
    this.horizon = horizon;
    this.transferSlots = transferSlots;
    this.words = wordsFor(rail.craneCount);
    this.working = new Int32Array((horizon + 1) * this.words);
    this.reserved = new Int32Array((horizon + 1) * this.words);
    this.rowLength = rail.craneCount * FIELDS;
    this.rows = new Int32Array(horizon * this.rowLength);
    this.sizes = new Uint8Array(horizon);
    this.arrivingUntil = rail.lastWorked.reduce(
      (last, { freeFrom }) => Math.max(last, freeFrom),
      0,
    );
  }

  /** The set of cranes that a call off the board could have in `slot`. See `railKey` for `key`. */
  freeSet(call: CompiledCall, place: number, key: number, slot: number): number {
    const { rail, rows, words } = this;
    const firstCrane = call.places.firstCrane[place];
    const reach = rail.reaches[call.places.reach[place]];
    let free = setFrom(reach.words, rail.stateAt[slot] * words, firstCrane);
    free &= ~setFrom(this.reserved, slot * words, firstCrane);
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
    const { reserved, words } = this;
    for (let at = slot * words, stop = at + words; at < stop; at++) {
      if ((reserved[at - words] & ~reserved[at]) !== 0) return true;
    }
    return slot <= this.arrivingUntil;
  }

  /** After the last `take` or `release` of a stay, call `reserve` for its slots. */
  take(slot: number, key: number, firstCrane: number, set: number): void {
    if (set === 0) return;
    toggleSet(this.working, slot * this.words, firstCrane, set);
    const at = slot * this.rowLength + this.sizes[slot]++ * FIELDS;
    this.rows[at + KEY] = key;
    this.rows[at + LOWEST] = firstCrane + lowestOf(set);
    this.rows[at + HIGHEST] = firstCrane + highestOf(set);
  }

  release(slot: number, key: number, firstCrane: number, set: number): void {
    if (set === 0) return;
    const { rows } = this;
    toggleSet(this.working, slot * this.words, firstCrane, set);
    let at = slot * this.rowLength;
    const last = at + --this.sizes[slot] * FIELDS;
    while (rows[at + KEY] !== key) at += FIELDS;
    for (let field = 0; field < FIELDS; field++) rows[at + field] = rows[last + field];
  }

  reserve(from: number, until: number): void {
    const { working, reserved, words, transferSlots } = this;
    const span = transferSlots * words;
    const stop = Math.min(this.horizon + 1, until + transferSlots) * words;
    for (let at = Math.max(0, from - transferSlots) * words; at < stop; at++) {
      let any = working[at];
      for (let apart = words; apart <= span; apart += words) {
        if (at >= apart) any |= working[at - apart];
        if (at + apart < working.length) any |= working[at + apart];
      }
      reserved[at] = any;
    }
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
