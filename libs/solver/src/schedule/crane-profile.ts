import { sizeOf } from '../problem/crane-set.js';
import type { CompiledCall } from '../problem/problem.js';
import { type Board, railKey } from './board.js';
import type { CraneLedger } from './crane-ledger.js';
import type { NamedCraneLedger } from './named-crane-ledger.js';

/** Stands for the free cranes during a stop. It has every bit, so a stop ends no crane's run. */
export const STOP = -1;

/** The crane sets that are meant for one call. */
export interface CraneShare {
  from: number;
  sets: Int32Array;
}

/** Which slots get one crane more, when the work does not divide evenly. */
export const EXTRAS = { first: 0, last: 1, whereIdle: 2 } as const;

/**
 * The cheapest crane counts for a stay. Work is concave in the count, so they are as level as the
 * free cranes allow: every slot has `level` cranes or all that are free, and `extras` slots have
 * one more.
 */
export class CraneProfile {
  private slots = 0;
  /** For each slot, the cranes that are free and those that the call needs. */
  readonly free: Uint8Array;
  readonly least: Uint8Array;
  /** Which cranes are free, if the problem names them. */
  readonly freeSets: Int32Array;
  /** By level: how many more slots can go above it than could go above the level before. */
  private readonly opening: Int32Array;
  private leastWork = 0;
  private leastSlots = 0;
  private readonly rate: Float64Array;
  private level = 0;
  private extras = 0;

  // The stay in hand.
  private call!: CompiledCall;
  private place = 0;
  private key = 0;
  private workStart = 0;
  private cap = 0;
  private share: CraneShare | null = null;
  private limit!: Int16Array;
  private gangs!: Int16Array;
  private ledger!: CraneLedger;
  private namedLedger: NamedCraneLedger | undefined;
  /** The cranes that the rail has free in the last slot. */
  private set = 0;
  private onRail = 0;

  constructor(private readonly board: Board) {
    const { craneRate, horizon, namesCranes } = board.problem;
    this.rate = craneRate;
    this.free = new Uint8Array(horizon + 1);
    this.least = new Uint8Array(horizon + 1);
    this.freeSets = new Int32Array(namesCranes ? horizon + 1 : 0);
    this.opening = new Int32Array(craneRate.length);
  }

  /** Begins a stay with no slots yet, in which the call takes at most `cap` cranes. */
  begin(
    call: CompiledCall,
    place: number,
    workStart: number,
    cap: number,
    share: CraneShare | null,
  ): void {
    const { board } = this;
    const quay = call.places.quay[place];
    this.call = call;
    this.place = place;
    this.key = railKey(call, place);
    this.workStart = workStart;
    this.cap = cap;
    this.share = share;
    this.limit = board.problem.rails[quay].craneLimit;
    this.gangs = board.gangs.left[quay];
    if (board.problem.namesCranes) this.namedLedger = board.namedLedgers[quay];
    else this.ledger = board.ledgers[quay];
    this.slots = this.leastWork = this.leastSlots = 0;
    for (let level = 0; level < this.opening.length; level++) this.opening[level] = 0;
  }

  /**
   * Adds a slot. Returns the most work that it can do, or -1 if the call cannot have its minimum.
   */
  extend(): number {
    const { call, place, namedLedger } = this;
    const at = this.slots++;
    const slot = this.workStart + at;
    const limit = this.limit[slot];
    if (namedLedger === undefined)
      this.onRail = this.ledger.free(slot, this.key, call.places.reach[place]);
    else {
      if (at === 0 || namedLedger.changes[slot] !== 0 || this.share !== null) {
        this.set = namedLedger.freeSet(call, place, this.key, slot);
        if (this.share !== null) this.keepToShare(this.share, slot);
        this.onRail = sizeOf(this.set);
      }
      this.freeSets[at] = limit === 0 ? STOP : this.set;
    }
    const free = this.gangs[slot] < this.onRail ? this.gangs[slot] : this.onRail;
    const least = limit < call.minCranes ? 0 : call.minCranes;
    if (free < least) return -1;
    const usable = free < this.cap ? free : this.cap;
    this.free[at] = free;
    this.least[at] = least;
    this.opening[least]++;
    this.opening[usable]--;
    this.leastWork += this.rate[least];
    this.leastSlots += least;
    return this.rate[usable];
  }

  private keepToShare({ from, sets }: CraneShare, slot: number): void {
    if (slot - from >= sets.length) return;
    const own = this.set & sets[slot - from];
    if (sizeOf(own) >= this.call.minCranes) this.set = own;
  }

  /** The most cranes that the balanced counts have in a slot. */
  get peak(): number {
    return this.level + (this.extras > 0 ? 1 : 0);
  }

  /**
   * Levels the counts for `work`, which the slots must be able to do. Returns the crane slots used.
   */
  balance(call: CompiledCall, work: number): number {
    const { rate, opening } = this;
    let level = 0;
    let open = 0;
    let craneSlots = this.leastSlots;
    let left = work - this.leastWork;
    this.extras = 0;
    while (left > 0 && level < call.maxCranes) {
      open += opening[level];
      const gain = rate[level + 1] - rate[level];
      if (left <= open * gain) {
        this.extras = Math.ceil(left / gain);
        break;
      }
      left -= open * gain;
      craneSlots += open;
      level++;
    }
    this.level = level;
    return craneSlots + this.extras;
  }

  /**
   * Writes the balanced counts, none above `cap`, and returns the slots up to the last that has a
   * crane.
   */
  write(counts: Uint8Array, from: number, cap: number, where: number): number {
    const { free, least, slots } = this;
    const level = Math.min(cap, this.level);
    for (let slot = 0; slot < slots; slot++)
      counts[from + slot] = Math.max(least[slot], Math.min(free[slot], level));
    let needed = level + 1;
    if (where === EXTRAS.whereIdle)
      for (let slot = 0; slot < slots; slot++) if (free[slot] > needed) needed = free[slot];
    for (let extras = this.extras; extras > 0 && needed > level; needed--) {
      for (let step = 0; step < slots && extras > 0; step++) {
        const slot = where === EXTRAS.last ? slots - 1 - step : step;
        if (free[slot] < needed || counts[from + slot] > level) continue;
        counts[from + slot]++;
        extras--;
      }
    }
    let used = slots;
    while (counts[from + used - 1] === 0) used--;
    return used;
  }
}
