import { sizeOf } from '../problem/crane-set.js';
import type { CompiledCall } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';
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
  /** The slots that `opening`, `leastWork` and `leastSlots` count so far. */
  private tallied = 0;
  private leastWork = ZERO;
  private leastSlots = 0;
  private readonly rate: Float64Array;
  private level = 0;
  private extras = 0;

  // The stay in hand.
  private call!: CompiledCall;
  private place = 0;
  private key = 0;
  private reach = 0;
  private minCranes = 0;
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
    this.reach = call.places.reach[place];
    this.minCranes = call.minCranes;
    this.workStart = workStart;
    this.cap = cap;
    this.share = share;
    this.limit = board.problem.rails[quay].craneLimit;
    this.gangs = board.gangs.left[quay];
    if (board.problem.namesCranes) this.namedLedger = board.namedLedgers[quay];
    else this.ledger = board.ledgers[quay];
    this.slots = this.tallied = 0;
  }

  /** Adds a slot. Returns the cranes that the call can use in it, or -1 if they are too few. */
  extend(): number {
    const at = this.slots++;
    const slot = this.workStart + at;
    const onRail =
      this.namedLedger === undefined
        ? this.ledger.free(slot, this.key, this.reach)
        : this.freeByName(this.namedLedger, at, slot);
    const free = (this.free[at] = Math.min(this.gangs[slot], onRail));
    if (free < this.minCranes && this.limit[slot] >= this.minCranes) return -1;
    return free < this.cap ? free : this.cap;
  }

  private freeByName(ledger: NamedCraneLedger, at: number, slot: number): number {
    if (at === 0 || ledger.changes[slot] !== 0 || this.share !== null) {
      this.set = ledger.freeSet(this.call, this.place, this.key, slot);
      if (this.share !== null) this.keepToShare(this.share, slot);
      this.onRail = sizeOf(this.set);
    }
    this.freeSets[at] = this.limit[slot] === 0 ? STOP : this.set;
    return this.onRail;
  }

  /** Most stays are given up before they are balanced, so `extend` leaves this for later. */
  private tally(): void {
    const { opening, free, least, limit, minCranes, cap, rate, slots, workStart } = this;
    if (this.tallied === 0) {
      this.leastSlots = this.leastWork = 0;
      for (let level = 0; level <= this.call.maxCranes; level++) opening[level] = 0;
    }
    for (let at = this.tallied; at < slots; at++) {
      const needed = (least[at] = limit[workStart + at] < minCranes ? 0 : minCranes);
      opening[needed]++;
      opening[free[at] < cap ? free[at] : cap]--;
      this.leastWork += rate[needed];
      this.leastSlots += needed;
    }
    this.tallied = slots;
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
    this.tally();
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
