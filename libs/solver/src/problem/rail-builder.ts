import type { Outage, Quay } from '#contracts';
import { toggleSet, wordsFor } from './crane-set.js';
import type { Rail, Reach } from './problem.js';
import type { RailLimits } from './rail-limits.js';
import type { SlotClock } from './slot-clock.js';

const MIN_OVERLAP_M = 30;

interface CraneState {
  fromM: number;
  toM: number;
  out: boolean;
}

/**
 * Compiles one quay's cranes and outages, and gives each hull the index of the cranes that reach
 * it.
 */
export class RailBuilder {
  readonly rail: Rail;
  private readonly states: CraneState[][] = [];
  private readonly reachEnds: number[];
  private readonly reachStarts: number[];
  private readonly byBand = new Map<number | string, number>();
  private readonly byContent = new Map<string, number>();

  constructor(
    private readonly quay: Quay,
    outages: Outage[],
    limits: RailLimits,
    clock: SlotClock,
    horizon: number,
  ) {
    const stateAt = this.findStates(quay, outages, clock, horizon);
    const working = Int32Array.from(this.states, (state) => state.filter(({ out }) => !out).length);
    this.rail = {
      craneCount: quay.cranes?.length ?? 0,
      pooled: true,
      stateAt,
      working,
      reaches: [],
      ...limits,
    };
    this.reachEnds = [...new Set(this.states.flat().map(({ toM }) => toM))];
    this.reachStarts = [...new Set(this.states.flat().map(({ fromM }) => fromM))];
  }

  /** `usable` names the only cranes that may work the hull. */
  reachOf(lowM: number, highM: number, usable?: string[]): number {
    // Hulls that lie between the same ends of crane reaches are served by the same cranes.
    let band = 0;
    for (const toM of this.reachEnds)
      if (toM - lowM >= MIN_OVERLAP_M) band += this.reachStarts.length + 1;
    for (const fromM of this.reachStarts) if (highM - fromM >= MIN_OVERLAP_M) band++;
    if (highM - lowM < MIN_OVERLAP_M) band = -1;
    const key = usable ? JSON.stringify([band, usable]) : band;
    let index = this.byBand.get(key);
    if (index === undefined) {
      index = this.intern(this.buildReach(lowM, highM, usable));
      this.byBand.set(key, index);
    }
    return index;
  }

  private findStates(quay: Quay, outages: Outage[], clock: SlotClock, horizon: number): Int32Array {
    const cranes = quay.cranes ?? [];
    const own = outages
      .map(({ crane, from, until, blocksAtM }) => ({
        crane: cranes.findIndex(({ id }) => id === crane),
        from: Math.max(0, clock.floor(from)),
        until:
          from && until && Date.parse(until) <= Date.parse(from)
            ? 0
            : Math.min(horizon, clock.ceil(until)),
        blocksAtM,
      }))
      .filter(({ crane, from, until }) => crane >= 0 && from < until);
    const marks = [
      ...new Set([0, horizon, ...own.flatMap(({ from, until }) => [from, until])]),
    ].sort((a, b) => a - b);
    const stateAt = new Int32Array(horizon);
    const known = new Map<string, number>();
    for (const [at, mark] of marks.slice(0, -1).entries()) {
      const state = cranes.map(({ fromM = 0, toM = quay.lengthM }) => ({ fromM, toM, out: false }));
      for (const { crane, from, until, blocksAtM } of own) {
        if (mark < from || mark >= until) continue;
        state[crane].out = true;
        if (blocksAtM === undefined) continue;
        for (const other of state.slice(0, crane)) other.toM = Math.min(other.toM, blocksAtM);
        for (const other of state.slice(crane + 1)) other.fromM = Math.max(other.fromM, blocksAtM);
      }
      const key = JSON.stringify(state);
      if (!known.has(key)) known.set(key, this.states.push(state) - 1);
      stateAt.fill(known.get(key)!, mark, marks[at + 1]);
    }
    return stateAt;
  }

  private buildReach(lowM: number, highM: number, usable: string[] | undefined): Reach {
    const words = wordsFor(this.rail.craneCount);
    const mayWork = (this.quay.cranes ?? []).map(({ id }) => usable?.includes(id) ?? true);
    const stride = this.rail.craneCount + 1;
    const reach = {
      before: new Int16Array(this.states.length * stride),
      cranes: new Int16Array(this.states.length * stride),
      words: new Int32Array(this.states.length * words),
      most: 0,
    };
    this.states.forEach((state, stateIndex) => {
      const row = stateIndex * stride;
      let count = 0;
      state.forEach(({ fromM, toM, out }, crane) => {
        const reaches = Math.min(toM, highM) - Math.max(fromM, lowM) >= MIN_OVERLAP_M;
        if (!out && reaches && mayWork[crane]) {
          reach.cranes[row + count++] = crane;
          toggleSet(reach.words, stateIndex * words, crane, 1);
        }
        reach.before[row + crane + 1] = count;
      });
      reach.most = Math.max(reach.most, count);
      if (count < this.rail.working[stateIndex]) this.rail.pooled = false;
    });
    return reach;
  }

  private intern(reach: Reach): number {
    const key = reach.before.join();
    if (!this.byContent.has(key)) this.byContent.set(key, this.rail.reaches.push(reach) - 1);
    return this.byContent.get(key)!;
  }
}
