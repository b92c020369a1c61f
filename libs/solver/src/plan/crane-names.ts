import { type CompiledCall, type GivenStay, type Reach, UNPLACED } from '../problem/problem.js';
import { railKey } from '../schedule/board.js';
import type { Solution } from '../schedule/solution.js';

const IDLE = -1;
const SWEEPS = 4;

// What giving a crane to a call in a slot is worth. Each kind outweighs those below it.
const AS_PUBLISHED = 1000;
const AS_IN_NEXT_DOOR_SLOT = 10;

export type KnownCranes = Pick<GivenStay, 'quay' | 'cranesFrom' | 'cranes'>;

interface Demand {
  call: CompiledCall;
  key: number;
  count: number;
  reach: Reach;
  /** Where the hull's middle lies along the rail, in cranes. */
  middle: number;
}

/**
 * Names the cranes of one rail, for a solution that only counts them. It keeps the cranes of a
 * given plan first, and then keeps each crane on its vessel.
 */
export class RailNamer {
  private readonly craneCount: number;
  /** One entry for each crane wanted in a slot, in quay order. */
  private readonly demands: Demand[][] = [];
  /** The call that each crane serves in each slot, in this plan and in the previous one. */
  private readonly serves: Int32Array;
  private readonly published: Int32Array;
  private readonly worth: Float64Array;

  constructor(
    private readonly solution: Solution,
    private readonly quay: number,
    private readonly given: (KnownCranes | undefined)[],
  ) {
    this.craneCount = solution.problem.rails[quay].craneCount;
    const calls = solution.problem.calls.filter(
      ({ index, places }) =>
        solution.place[index] !== UNPLACED &&
        solution.workSlots[index] > 0 &&
        places.quay[solution.place[index]] === quay,
    );
    const slots = calls.reduce((last, { index }) => Math.max(last, solution.end[index]), 0);
    for (let slot = 0; slot < slots; slot++) this.demands.push([]);
    this.serves = new Int32Array((slots + 1) * this.craneCount).fill(IDLE);
    this.published = this.serves.slice();
    this.worth = new Float64Array((this.craneCount + 1) ** 2);
    for (const call of calls) this.addCall(call);
    for (const demands of this.demands) demands.sort((a, b) => a.key - b.key);

    // A slot needs another look only once a neighbour has changed, and none if it is as published.
    const due = new Uint8Array(slots).fill(1);
    const settled = new Uint8Array(slots);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const forwards = sweep % 2 === 0;
      for (let step = 0; step < slots; step++) {
        const slot = forwards ? step : slots - 1 - step;
        if (due[slot] === 0 || settled[slot] === 1) continue;
        due[slot] = 0;
        if (!this.assign(slot, forwards ? -1 : 1)) continue;
        due.fill(1, Math.max(0, slot - 1), slot).fill(1, slot + 1, slot + 2);
        settled[slot] = Number(this.isAsPublished(slot));
      }
    }
  }

  cranesOf(call: number, slot: number): number[] {
    const cranes = [];
    for (let crane = 0; crane < this.craneCount; crane++) {
      if (this.serves[slot * this.craneCount + crane] === call) cranes.push(crane);
    }
    return cranes;
  }

  private addCall(call: CompiledCall): void {
    const { solution } = this;
    const { problem } = solution;
    const { index, places, source } = call;
    const place = solution.place[index];
    const reach = problem.rails[this.quay].reaches[places.reach[place]];
    const middleM = places.positionM[place] + (source.vessel?.lengthM ?? 0) / 2;
    const middle = (middleM / problem.layouts[this.quay].quay.lengthM) * this.craneCount - 0.5;
    for (let at = 0; at < solution.workSlots[index]; at++) {
      const demand = {
        call,
        key: railKey(call, place),
        count: solution.cranes[problem.profileFrom[index] + at],
        reach,
        middle,
      };
      for (let crane = 0; crane < demand.count; crane++)
        this.demands[solution.start[index] + call.mooringSlots + at].push(demand);
    }
    const { quay, cranes = [], cranesFrom = 0 } = this.given[index] ?? {};
    for (const [at, own] of quay === this.quay ? cranes.entries() : []) {
      if (cranesFrom + at >= this.demands.length) break;
      for (const crane of own)
        if (crane >= 0) this.published[(cranesFrom + at) * this.craneCount + crane] = index;
    }
  }

  /**
   * Matches the slot's demands to cranes in rail order, for the greatest worth. The slot at offset
   * `behind` was matched just before. True if that changed the slot.
   */
  private assign(slot: number, behind: number): boolean {
    const demands = this.demands[slot];
    if (demands.length === 0) return false;
    const { worth, serves, published } = this;
    const cranes = this.craneCount;
    const stride = cranes + 1;
    const state = this.solution.problem.rails[this.quay].stateAt[slot] * stride;
    const row = slot * cranes;
    const before = row + behind * cranes;
    const after = row - behind * cranes;
    for (let met = 0; met < demands.length; met++) {
      const { call, reach, middle } = demands[met];
      const { index } = call;
      const at = (met + 1) * stride;
      worth[at] = -Infinity;
      for (let crane = 0; crane < cranes; crane++) {
        let gain = -Infinity;
        if (reach.before[state + crane + 1] > reach.before[state + crane]) {
          gain = worth[at - stride + crane] - Math.abs(crane - middle) / cranes;
          if (published[row + crane] === index) gain += AS_PUBLISHED;
          if (before >= 0 && serves[before + crane] === index) gain += AS_IN_NEXT_DOOR_SLOT * 1.2;
          if (after >= 0 && serves[after + crane] === index) gain += AS_IN_NEXT_DOOR_SLOT;
        }
        worth[at + crane + 1] = gain > worth[at + crane] ? gain : worth[at + crane];
      }
    }
    let changed = false;
    for (let crane = cranes - 1, met = demands.length; crane >= 0; crane--) {
      const used = met > 0 && worth[met * stride + crane + 1] > worth[met * stride + crane];
      const call = used ? demands[--met].call.index : IDLE;
      changed ||= serves[row + crane] !== call;
      serves[row + crane] = call;
    }
    return changed;
  }

  private isAsPublished(slot: number): boolean {
    const { serves, published, craneCount } = this;
    for (let at = slot * craneCount; at < (slot + 1) * craneCount; at++)
      if (serves[at] !== IDLE && serves[at] !== published[at]) return false;
    return true;
  }
}
