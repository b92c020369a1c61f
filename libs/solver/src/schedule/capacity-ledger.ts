import { covers } from '../problem/capacities.js';
import type { Capacity, Problem } from '../problem/problem.js';

/** What is left of the capacities of one kind: gangs, or movements. */
export class CapacityLedger {
  /** For each quay and slot, the least that is left of the capacities that cover it. */
  readonly left: Int16Array[];
  readonly limited: boolean;
  /** For each quay, what is left of each capacity that covers it. */
  private readonly covering: Int16Array[][];

  constructor({ capacities, rails }: Problem, on: Capacity['on']) {
    const own = capacities.filter((capacity) => capacity.on === on);
    const counts = own.map(({ count }) => count.slice());
    this.limited = own.length > 0;
    this.covering = rails.map((_, quay) => counts.filter((_, at) => covers(own[at], quay)));
    this.left = rails.map((rail, quay) => {
      const limit = on === 'cranes' ? rail.craneLimit : rail.movementLimit;
      const covering = this.covering[quay];
      // With no capacity it never changes, and with one it is that one.
      return covering.length > 1 ? limit.slice() : (covering[0] ?? limit);
    });
  }

  /**
   * Takes `counts`, from index `from` on, in the slots from `start` up to `end`. A `sign` of -1
   * gives back.
   */
  take(
    quay: number,
    start: number,
    end: number,
    counts: Uint8Array,
    from: number,
    sign: number,
  ): void {
    const { covering, left } = this;
    for (const own of covering[quay]) {
      for (let slot = start, at = from; slot < end; slot++, at++) own[slot] -= sign * counts[at];
    }
    for (let other = 0; other < covering.length; other++) {
      // A quay has at most its own capacity and the terminal's.
      const both = covering[other];
      if (both.length < 2) continue;
      for (let slot = start; slot < end; slot++)
        left[other][slot] = Math.min(both[0][slot], both[1][slot]);
    }
  }

  /** Whether some quay has more left in `slot` than in the one before. */
  opensAt(slot: number): boolean {
    if (this.limited) for (const left of this.left) if (left[slot] > left[slot - 1]) return true;
    return false;
  }
}
