import { boxOf, lingerSlots, mayClash, mayCompete } from '../problem/interaction.js';
import { type Problem, UNPLACED } from '../problem/problem.js';

import { isCheaper, type Solution } from './solution.js';

/**
 * Combines two valid solutions. The calls on which they differ fall into groups that cannot hinder
 * each other, so each group can be taken from whichever solution serves it better. This is
 * partition crossover, and its result is never worse than either parent.
 */
export class Merger {
  private readonly differing: Int32Array;
  private readonly parent: Int32Array;
  private readonly baseCost: Float64Array;
  private readonly donorCost: Float64Array;
  private readonly morePlaced: Int32Array;
  private readonly linger: number;

  constructor(private readonly problem: Problem) {
    const count = problem.calls.length;
    this.differing = new Int32Array(count);
    this.parent = new Int32Array(count);
    this.baseCost = new Float64Array(count);
    this.donorCost = new Float64Array(count);
    this.morePlaced = new Int32Array(count);
    this.linger = lingerSlots(problem);
  }

  /**
   * Takes into `base` each group that is better in `donor`, or as good if `onTies`. True if it took
   * any.
   */
  improve(base: Solution, donor: Solution, onTies = false): boolean {
    const { differing, parent, baseCost, donorCost, morePlaced } = this;
    let count = 0;
    for (let call = 0; call < differing.length; call++) {
      if (base.hasSameStay(donor, call)) continue;
      differing[count++] = parent[call] = call;
      baseCost[call] = donorCost[call] = morePlaced[call] = 0;
    }
    for (let at = 0; at < count; at++) this.linkRivals(base, donor, differing[at], count);
    for (let at = 0; at < count; at++) {
      const call = differing[at];
      const group = this.groupOf(call);
      baseCost[group] += base.cost[call];
      donorCost[group] += donor.cost[call];
      morePlaced[group] +=
        Number(base.place[call] === UNPLACED) - Number(donor.place[call] === UNPLACED);
    }
    let took = false;
    for (let at = 0; at < count; at++) {
      const group = this.groupOf(differing[at]);
      const cheaper = onTies
        ? !isCheaper(baseCost[group], donorCost[group])
        : isCheaper(donorCost[group], baseCost[group]);
      if (morePlaced[group] === 0 ? !cheaper : morePlaced[group] < 0) continue;
      base.copyStay(donor, differing[at]);
      took = true;
    }
    return took;
  }

  /** Joins a call with each whose stay in `base` might not go with its own stay in `donor`. */
  private linkRivals(base: Solution, donor: Solution, index: number, count: number): void {
    const place = donor.place[index];
    if (place === UNPLACED) return;
    const { problem, linger } = this;
    const start = donor.start[index];
    const end = donor.end[index];
    const own = boxOf(problem.calls[index], place, start, end);
    for (let at = 0; at < count; at++) {
      const other = this.differing[at];
      const apart = base.start[other] >= end + linger || base.end[other] + linger <= start;
      if (apart || base.place[other] === UNPLACED) continue;
      const rival = boxOf(
        problem.calls[other],
        base.place[other],
        base.start[other],
        base.end[other],
      );
      if (mayClash(own, rival) || mayCompete(problem, own, rival))
        this.parent[this.groupOf(other)] = this.groupOf(index);
    }
  }

  private groupOf(call: number): number {
    const { parent } = this;
    let group = call;
    while (parent[group] !== group) group = parent[group] = parent[parent[group]];
    return group;
  }
}
