import type { CompiledCall, Problem } from '../problem/problem.js';

/** Which slots get one crane more, when the work does not divide evenly. */
export const EXTRAS = { first: 0, last: 1, whereIdle: 2 } as const;

/**
 * The cheapest crane counts for a stay. Work is concave in the count, so they are as level as the free cranes allow: every slot has `level`
 * cranes or all that are free, and `extras` slots have one more.
 */
export class CraneProfile {
  private slots = 0;
  private readonly free: Uint8Array;
  private readonly slotsWithFree: Int32Array;
  private readonly rate: Float64Array;
  private level = 0;
  private extras = 0;

  constructor(problem: Problem) {
    this.rate = problem.craneRate;
    this.free = new Uint8Array(problem.horizon + 1);
    this.slotsWithFree = new Int32Array(problem.craneRate.length);
  }

  reset(): void {
    this.slots = 0;
    for (let count = 0; count < this.slotsWithFree.length; count++) this.slotsWithFree[count] = 0;
  }

  /** Lengthens the stay by a slot with `free` cranes, of which the call may use `usable`. Returns the most work that the slot can do. */
  extend(free: number, usable: number): number {
    this.free[this.slots++] = free;
    this.slotsWithFree[usable]++;
    return this.rate[usable];
  }

  /** Levels the counts for `work`, which the slots must be able to do. Returns the crane slots used. */
  balance(call: CompiledCall, work: number): number {
    const { rate, slotsWithFree } = this;
    let level = call.minCranes;
    let open = this.slots;
    let craneSlots = open * level;
    let left = work - open * rate[level];
    this.extras = 0;
    while (left > 0 && level < call.maxCranes) {
      open -= slotsWithFree[level];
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
    const { free, slots } = this;
    const level = Math.min(cap, this.level);
    for (let slot = 0; slot < slots; slot++)
      counts[from + slot] = free[slot] < level ? free[slot] : level;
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
