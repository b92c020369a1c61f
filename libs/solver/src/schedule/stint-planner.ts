import { below, highestOf, lowestOf, sizeOf } from '../problem/crane-set.js';
import { craneSetsOf } from '../problem/given-stay.js';
import type { CompiledCall, Problem } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';
import { type CraneProfile, EXTRAS, STOP } from './crane-profile.js';
import type { StayPolicy } from './stay-policy.js';
import { carriedCranes } from './stints.js';

/** Work that is never given up, so that adding it in another order still finds it done. */
const SAFETY = 1e-10;
/** No stay has more stints than are worth a look for dropping. */
const MOST_STINTS = 64;

/**
 * Chooses which cranes work a stay, so that few stints begin. It fills every slot, keeping each
 * crane for as long as it is free and adding those that stay free longest. It then spends the spare
 * work on dropping whole stints, the shortest first, and on shortening the others. This is a
 * heuristic.
 */
export class StintPlanner {
  /** The result: the set and its size in each of `slots` slots. */
  readonly sets: Int32Array;
  readonly counts: Uint8Array;
  slots = 0;
  craneSlots = 0;
  private readonly free: Int32Array;
  private spareWork = ZERO;
  private favourites = 0;
  private centre = 0;
  /** Each as `length << 5 | crane`, with its first slot. */
  private readonly stints = new Int32Array(MOST_STINTS);
  private readonly stintFrom = new Int32Array(MOST_STINTS);
  private stintCount = 0;

  /** `profile` holds how many cranes each slot needs and can have. */
  constructor(
    private readonly problem: Problem,
    private readonly profile: CraneProfile,
  ) {
    this.free = profile.freeSets;
    this.sets = new Int32Array(problem.horizon + 1);
    this.counts = new Uint8Array(problem.horizon + 1);
  }

  /**
   * Plans `slots` slots from `workStart`, in which at most `most` cranes at once can do the work.
   */
  plan(
    call: CompiledCall,
    place: number,
    workStart: number,
    slots: number,
    most: number,
    policy: StayPolicy,
  ): void {
    const { places, previous } = call;
    this.slots = slots;
    this.centre = places.nearestCrane[place] - places.firstCrane[place] + policy.craneShift;
    // A crew that was told of this call is the first choice, though a change costs the same either
    // way.
    const told = previous?.quay === places.quay[place] && policy.craneShift === 0;
    this.favourites = told ? Math.max(0, craneSetsOf(previous, places, place)[0] ?? 0) : 0;
    this.spareWork =
      this.fill(carriedCranes(this.problem, call, place, workStart), most) - places.work[place];
    if (call.stintCost > 0) this.dropStints();
    if (call.craneSlotCost > 0 || policy.frugal)
      this.shortenStints(most, policy.extras === EXTRAS.last);
    this.endWhenDone(places.work[place]);
  }

  /** Returns the work done. */
  private fill(carried: number, most: number): number {
    const { free, sets, counts, slots } = this;
    const { craneRate } = this.problem;
    let working = carried;
    let count = sizeOf(carried);
    let done = 0;
    this.stintCount = 0;
    for (let at = 0; at < slots; at++) {
      if (free[at] === STOP) {
        sets[at] = counts[at] = 0;
        continue;
      }
      const wanted = Math.max(this.profile.least[at], Math.min(most, this.profile.free[at]));
      if ((working & ~free[at]) !== 0) count = sizeOf((working &= free[at]));
      if (count > wanted) working = this.longestFree(working, wanted, at);
      else if (count < wanted) {
        const added = this.longestFree(free[at] & ~working, wanted - count, at);
        for (let rest = added; rest !== 0 && this.stintCount < MOST_STINTS; rest &= rest - 1) {
          this.stints[this.stintCount] = lowestOf(rest);
          this.stintFrom[this.stintCount++] = at;
        }
        working |= added;
      }
      sets[at] = working;
      counts[at] = count = wanted;
      done += craneRate[count];
    }
    return done;
  }

  /** The `wanted` cranes of a set that stay free longest after `from`. */
  private longestFree(set: number, wanted: number, from: number): number {
    const { free, slots } = this;
    let tied = set;
    for (let at = from + 1; at < slots; at++) {
      const lasting = tied & free[at];
      if (lasting === tied) continue;
      const size = sizeOf(lasting);
      if (size <= wanted) return lasting | this.nearest(tied & ~lasting, wanted - size);
      tied = lasting;
    }
    return this.nearest(tied, wanted);
  }

  /** The `wanted` cranes of a set that are favourites, or else nearest to the centre. */
  private nearest(set: number, wanted: number): number {
    const { centre } = this;
    let chosen = 0;
    for (let count = 0; count < wanted; count++) {
      const pool = set & ~chosen & this.favourites || set & ~chosen;
      const lower = pool & below(centre);
      const upper = pool & ~lower;
      const takesLower =
        upper === 0 || (lower !== 0 && centre - highestOf(lower) <= lowestOf(upper) - centre);
      chosen |= 1 << (takesLower ? highestOf(lower) : lowestOf(upper));
    }
    return chosen;
  }

  private dropStints(): void {
    const { stints, stintFrom, sets, free, slots } = this;
    for (let stint = 0; stint < this.stintCount; stint++) {
      const crane = stints[stint];
      const from = stintFrom[stint];
      let until = from + 1;
      while (until < slots && ((sets[until] >> crane) & 1 || free[until] === STOP)) until++;
      const key = ((until - from) << 5) | crane;
      let rank = stint;
      for (; rank > 0 && stints[rank - 1] > key; rank--) {
        stints[rank] = stints[rank - 1];
        stintFrom[rank] = stintFrom[rank - 1];
      }
      stints[rank] = key;
      stintFrom[rank] = from;
    }
    for (let stint = 0; stint < this.stintCount; stint++) {
      this.tryDropping(
        1 << (stints[stint] & 31),
        stintFrom[stint],
        stintFrom[stint] + (stints[stint] >> 5),
      );
    }
  }

  /** Takes one crane out of these slots, if the work and the minimum allow. */
  private tryDropping(crane: number, from: number, until: number): boolean {
    const { sets, counts } = this;
    const { craneRate } = this.problem;
    let spare = this.spareWork;
    for (let at = from; at < until; at++) {
      const count = counts[at];
      if (count === 0) continue;
      spare -= craneRate[count] - craneRate[count - 1];
      if (spare < SAFETY || count <= this.profile.least[at]) return false;
    }
    for (let at = from; at < until; at++) {
      if (counts[at] === 0) continue;
      sets[at] &= ~crane;
      counts[at]--;
    }
    this.spareWork = spare;
    return true;
  }

  /** Where `most` cranes work, lets one leave sooner or, with `fromStart`, come later. */
  private shortenStints(most: number, fromStart: boolean): void {
    const { sets, counts, slots } = this;
    let beside = 0;
    for (let step = 0; step < slots; step++) {
      const at = fromStart ? step : slots - 1 - step;
      if (this.free[at] === STOP) continue;
      const ending = sets[at] & ~beside;
      if (ending !== 0 && counts[at] >= most) {
        const farthest = ending & ~this.nearest(ending, sizeOf(ending) - 1);
        if (!this.tryDropping(farthest, at, at + 1)) return;
      }
      beside = sets[at];
    }
  }

  private endWhenDone(work: number): void {
    const { counts } = this;
    const { craneRate } = this.problem;
    let slots = 0;
    this.craneSlots = 0;
    for (let done = 0; done < work && slots < this.slots; slots++) {
      done += craneRate[counts[slots]];
      this.craneSlots += counts[slots];
    }
    this.slots = slots;
  }
}
