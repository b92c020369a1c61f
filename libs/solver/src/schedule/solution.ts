import { type Problem, UNPLACED } from '../problem/problem.js';
import { stayCost } from '../problem/stay.js';

/** Costs that differ by less than this share are equal. */
const COST_TOLERANCE = 1e-9;

export function isCheaper(cost: number, than: number): boolean {
  return cost < than - COST_TOLERANCE * (1 + Math.abs(cost));
}

/** A stay for each call. Cranes are only counted here; they get their names when the solution becomes a plan. */
export class Solution {
  /** All the arrays below are views of these bytes, so that one copy moves a solution between threads. */
  readonly bytes: Uint8Array;
  /** 0 for a call that is unplaced. */
  readonly cost: Float64Array;
  /** An index into the call's places, or UNPLACED. */
  readonly place: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** The length of the call's crane profile, which begins after mooring. 0 without cranes. */
  readonly workSlots: Int32Array;
  /** The cranes in each slot of each profile; see `Problem.profileFrom`. */
  readonly cranes: Uint8Array;

  constructor(readonly problem: Problem) {
    const count = problem.calls.length;
    const buffer = new ArrayBuffer(24 * count + problem.profileFrom[count]);
    this.bytes = new Uint8Array(buffer);
    this.cost = new Float64Array(buffer, 0, count);
    this.place = new Int32Array(buffer, 8 * count, count).fill(UNPLACED);
    this.start = new Int32Array(buffer, 12 * count, count);
    this.end = new Int32Array(buffer, 16 * count, count);
    this.workSlots = new Int32Array(buffer, 20 * count, count);
    this.cranes = new Uint8Array(buffer, 24 * count);
  }

  /** Sets a stay and its cost. With cranes, write the profile into `cranes` first. It checks no rule: `Board.fits` does. */
  setStay(call: number, place: number, start: number, end: number, workSlots: number): void {
    this.place[call] = place;
    this.start[call] = start;
    this.end[call] = end;
    this.workSlots[call] = workSlots;
    this.cost[call] = stayCost(this.problem.calls[call], place, start, end, this.craneSlots(call));
  }

  unplace(call: number): void {
    this.place[call] = UNPLACED;
    this.cost[call] = 0;
  }

  craneSlots(call: number): number {
    const from = this.problem.profileFrom[call];
    let sum = 0;
    for (let at = from + this.workSlots[call] - 1; at >= from; at--) sum += this.cranes[at];
    return sum;
  }

  totalCost(): number {
    let sum = 0;
    for (let call = 0; call < this.cost.length; call++) sum += this.cost[call];
    return sum;
  }

  /** Calls that fit nowhere even on an empty quay are not counted: no solution places them. */
  unplacedCount(): number {
    let count = 0;
    for (let call = 0; call < this.place.length; call++) {
      if (this.place[call] === UNPLACED && this.problem.calls[call].soloCost < Infinity) count++;
    }
    return count;
  }

  /** It places more calls, or as many for less. */
  isBetterThan(other: Solution): boolean {
    const more = other.unplacedCount() - this.unplacedCount();
    return more === 0 ? isCheaper(this.totalCost(), other.totalCost()) : more > 0;
  }

  hasSameStay(other: Solution, call: number): boolean {
    if (this.place[call] !== other.place[call]) return false;
    if (this.place[call] === UNPLACED) return true;
    if (this.start[call] !== other.start[call] || this.end[call] !== other.end[call]) return false;
    if (this.workSlots[call] !== other.workSlots[call]) return false;
    const from = this.problem.profileFrom[call];
    for (let at = from + this.workSlots[call] - 1; at >= from; at--)
      if (this.cranes[at] !== other.cranes[at]) return false;
    return true;
  }

  copyStay(other: Solution, call: number): void {
    this.place[call] = other.place[call];
    this.start[call] = other.start[call];
    this.end[call] = other.end[call];
    this.cost[call] = other.cost[call];
    this.workSlots[call] = other.workSlots[call];
    const from = this.problem.profileFrom[call];
    for (let at = from + other.workSlots[call] - 1; at >= from; at--)
      this.cranes[at] = other.cranes[at];
  }

  copyFrom(other: Solution): this {
    this.bytes.set(other.bytes);
    return this;
  }

  clone(): Solution {
    return new Solution(this.problem).copyFrom(this);
  }
}
