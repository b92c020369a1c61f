import { craneSetsOf } from '../problem/given-stay.js';
import { type GivenStay, type Problem, UNPLACED } from '../problem/problem.js';
import { isAsPlanned, stayCost } from '../problem/stay.js';
import { countRises, countStints, cranesDiffer } from './stints.js';

/** Costs that differ by less than this share are equal. */
const COST_TOLERANCE = 1e-9;

export function isCheaper(cost: number, than: number): boolean {
  return cost < than - COST_TOLERANCE * (1 + Math.abs(cost));
}

/**
 * A stay for each call. Unless the problem `namesCranes`, cranes are only counted here, and get
 * their names when the solution becomes a plan.
 */
export class Solution {
  /**
   * All the arrays below are views of these bytes, so that one copy moves a solution between
   * threads.
   */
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
  /** Which cranes those are, if the problem names them; see `crane-set.ts`. */
  readonly craneSets: Int32Array;

  constructor(readonly problem: Problem) {
    const count = problem.calls.length;
    const sets = problem.namesCranes ? problem.profileFrom[count] : 0;
    const buffer = new ArrayBuffer(24 * count + 4 * sets + problem.profileFrom[count]);
    this.bytes = new Uint8Array(buffer);
    this.cost = new Float64Array(buffer, 0, count);
    this.place = new Int32Array(buffer, 8 * count, count).fill(UNPLACED);
    this.start = new Int32Array(buffer, 12 * count, count);
    this.end = new Int32Array(buffer, 16 * count, count);
    this.workSlots = new Int32Array(buffer, 20 * count, count);
    this.craneSets = new Int32Array(buffer, 24 * count, sets);
    this.cranes = new Uint8Array(buffer, 24 * count + 4 * sets);
  }

  /**
   * Sets a stay and its cost. With cranes, write the profile into `cranes` first. It checks no
   * rule: `Board.fits` does.
   */
  setStay(call: number, place: number, start: number, end: number, workSlots: number): void {
    this.place[call] = place;
    this.start[call] = start;
    this.end[call] = end;
    this.workSlots[call] = workSlots;
    const { problem } = this;
    const compiled = problem.calls[call];
    let cost = stayCost(compiled, place, start, end, this.craneSlots(call));
    if (end < compiled.previousEnd) cost += compiled.soonerEndCost;
    if (compiled.stintCost > 0) cost += compiled.stintCost * this.stints(call);
    if (compiled.craneChangeCost > 0 && this.changesOnlyCranes(call))
      cost += compiled.craneChangeCost;
    this.cost[call] = cost;
  }

  /** 0 where cranes are only counted. */
  stints(index: number): number {
    const { problem, cranes, craneSets } = this;
    const call = problem.calls[index];
    const place = this.place[index];
    const start = this.start[index];
    const from = problem.profileFrom[index];
    const slots = this.workSlots[index];
    if (problem.namesCranes)
      return countStints(problem, call, place, start, craneSets, from, slots);
    return problem.pricesCounts ? countRises(problem, call, place, start, cranes, from, slots) : 0;
  }

  /** Whether a call has the place and times of the previous plan, but other cranes. */
  changesOnlyCranes(index: number): boolean {
    const { namesCranes, pricesCounts, calls, profileFrom } = this.problem;
    const call = calls[index];
    const place = this.place[index];
    const start = this.start[index];
    const cranes = namesCranes ? this.craneSets : this.cranes;
    return (
      (namesCranes || pricesCounts) &&
      isAsPlanned(call, place, start, this.end[index]) &&
      cranesDiffer(call, place, start, cranes, profileFrom[index], this.workSlots[index])
    );
  }

  /**
   * Sets a stay of some plan, with its cranes up to `workSlots`, or all of them. False if it cannot
   * be written down, since its place, times or cranes are gone.
   */
  setGivenStay(index: number, given: GivenStay, end: number, workSlots?: number): boolean {
    const { problem } = this;
    const call = problem.calls[index];
    const { place, start, cranes = [] } = given;
    const inTime = start >= call.earliestStart && end <= call.latestEnd;
    if (place < 0 || !inTime || !Number.isInteger(start) || !Number.isInteger(end)) return false;
    const from = problem.profileFrom[index];
    const idle = cranes.length > 0 ? given.cranesFrom - start - call.mooringSlots : 0;
    const slots = call.maxCranes > 0 ? (workSlots ?? idle + cranes.length) : 0;
    if (idle < 0 || slots > problem.profileFrom[index + 1] - from) return false;
    const sets = problem.namesCranes ? craneSetsOf(given, call.places, place) : undefined;
    for (let at = 0; at < slots; at++) {
      this.cranes[from + at] = at < idle ? 0 : cranes[at - idle].length;
      if (sets) this.craneSets[from + at] = at < idle ? 0 : sets[at - idle];
    }
    this.setStay(index, place, start | 0, end | 0, slots);
    return true;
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
    if (!this.problem.namesCranes) return true;
    for (let at = from + this.workSlots[call] - 1; at >= from; at--)
      if (this.craneSets[at] !== other.craneSets[at]) return false;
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
    if (!this.problem.namesCranes) return;
    for (let at = from + other.workSlots[call] - 1; at >= from; at--)
      this.craneSets[at] = other.craneSets[at];
  }

  copyFrom(other: Solution): this {
    this.bytes.set(other.bytes);
    return this;
  }

  clone(): Solution {
    return new Solution(this.problem).copyFrom(this);
  }
}
