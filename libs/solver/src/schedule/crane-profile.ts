import type { CompiledCall, Problem } from '../problem/problem.js';

/** Which slots get one crane more, when the work does not divide evenly. */
export const EXTRAS = { first: 0, last: 1, whereIdle: 2 } as const;

/**
 * The cheapest crane counts for a stay. Work is concave in the count, so they are as level as the free cranes allow: every slot has `level`
 * cranes or all that are free, and `extras` slots have one more.
 */
export class CraneProfile {
  private slots = 0;
  /** For each slot, the cranes that are free and those that the call needs. */
  readonly free: Uint8Array;
  readonly least: Uint8Array;
  /** By level: how many more slots can go above it than could go above the level before. */
  private readonly opening: Int32Array;
  private leastWork = 0;
  private leastSlots = 0;
  private readonly rate: Float64Array;
  private level = 0;
  private extras = 0;

  constructor(problem: Problem) {
    this.rate = problem.craneRate;
    this.free = new Uint8Array(problem.horizon + 1);
    this.least = new Uint8Array(problem.horizon + 1);
    this.opening = new Int32Array(problem.craneRate.length);
  }

  reset(): void {
    this.slots = this.leastWork = this.leastSlots = 0;
    for (let level = 0; level < this.opening.length; level++) this.opening[level] = 0;
  }

  /**
   * Lengthens the stay by a slot with `free` cranes, of which the call needs `least` and may use
   * `usable`. Returns the most work that the slot can do.
   */
  extend(free: number, least: number, usable: number): number {
    this.least[this.slots] = least;
    this.free[this.slots++] = free;
    this.opening[least]++;
    this.opening[usable]--;
    this.leastWork += this.rate[least];
    this.leastSlots += least;
    return this.rate[usable];
  }

  /** The most cranes that the balanced counts have in a slot. */
  get peak(): number {
    return this.level + (this.extras > 0 ? 1 : 0);
  }

  /** Levels the counts for `work`, which the slots must be able to do. Returns the crane slots used. */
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

  /** Writes the balanced counts, none above `cap`, and returns the slots up to the last that has a crane. */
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
