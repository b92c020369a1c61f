import { NEVER, type Problem } from '../problem/problem.js';
import type { BeamNode } from './beam-node.js';
import type { ReducedCosts } from './reduced-costs.js';

/**
 * What the calls to come lose because a partial plan leaves them no room yet. Prices do not show
 * that a gap is too short for a hull, or that too few cranes are left to begin with.
 */
export class Foresight {
  // The stays alongside, in quay order.
  private readonly cellFrom: Int32Array;
  private readonly cellTo: Int32Array;
  private readonly end: Int32Array;
  private readonly cranes: Float64Array;
  private count = 0;
  // The steps in which they leave: from each slot on, the longest gap and the free cranes.
  private readonly stepFrom: Int32Array;
  private readonly longestGap: Int32Array;
  private readonly freeCranes: Float64Array;
  private readonly craneCount: number;

  constructor(private readonly problem: Problem) {
    const most = problem.calls.length + 1;
    this.cellFrom = new Int32Array(most);
    this.cellTo = new Int32Array(most);
    this.end = new Int32Array(most);
    this.cranes = new Float64Array(most);
    this.stepFrom = new Int32Array(most);
    this.longestGap = new Int32Array(most);
    this.freeCranes = new Float64Array(most);
    this.craneCount = problem.rails.reduce((sum, { craneCount }) => sum + craneCount, 0);
  }

  /** If `next` takes this stay. `queue` holds all the calls, by earliest start. */
  lossAfter(
    { alongside, waiting, released }: BeamNode,
    queue: ReducedCosts[],
    next: ReducedCosts,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
  ): number {
    this.count = 0;
    this.add(next.call.index, place, end, craneSlots / (end - start));
    for (let at = 0; at < alongside.length; at++) {
      const stay = alongside[at];
      if (stay.end > start) this.add(stay.call, stay.place, stay.end, stay.meanCranes);
    }
    const steps = this.findSteps(start);
    const emptyFrom = this.stepFrom[steps - 1];
    let loss = 0;
    for (let at = 0; at < waiting.length; at++)
      if (waiting[at] !== next) loss += this.lossOf(waiting[at], start, steps);
    for (let at = released; at < queue.length && queue[at].call.earliestStart < emptyFrom; at++)
      if (queue[at] !== next) loss += this.lossOf(queue[at], start, steps);
    return loss;
  }

  private add(call: number, place: number, until: number, meanCranes: number): void {
    const { cellFrom, cellTo, end, cranes } = this;
    const { places, turnoverSlots } = this.problem.calls[call];
    let at = this.count++;
    for (; at > 0 && cellFrom[at - 1] > places.cellFrom[place]; at--) {
      cellFrom[at] = cellFrom[at - 1];
      cellTo[at] = cellTo[at - 1];
      end[at] = end[at - 1];
      cranes[at] = cranes[at - 1];
    }
    cellFrom[at] = places.cellFrom[place];
    cellTo[at] = places.cellTo[place];
    end[at] = until + turnoverSlots;
    cranes[at] = meanCranes;
  }

  /** Returns their number. In the last, the quay is empty. */
  private findSteps(first: number): number {
    const { cellFrom, cellTo, end, cranes, count } = this;
    for (let step = 0, slot = first; ; step++) {
      let longest = 0;
      let gapFrom = 0;
      let free = this.craneCount;
      let nextEnd = NEVER;
      for (let at = 0; at < count; at++) {
        if (end[at] <= slot) continue;
        longest = Math.max(longest, cellFrom[at] - gapFrom);
        gapFrom = cellTo[at];
        free -= cranes[at];
        nextEnd = Math.min(nextEnd, end[at]);
      }
      this.stepFrom[step] = slot;
      this.longestGap[step] = Math.max(longest, this.problem.cellCount - gapFrom);
      this.freeCranes[step] = free;
      if (nextEnd === NEVER) return step + 1;
      slot = nextEnd;
    }
  }

  private lossOf(other: ReducedCosts, slot: number, steps: number): number {
    const { longestGap, freeCranes } = this;
    const { minCranes, earliestStart } = other.call;
    // The free cranes are a mean over some slots, so they are rounded.
    const cranes = minCranes - 0.5;
    let step = 0;
    while (step < steps - 1 && (longestGap[step] < other.cells || freeCranes[step] < cranes))
      step++;
    const ready = Math.max(slot, earliestStart);
    return this.stepFrom[step] > ready ? other.from(this.stepFrom[step]) - other.from(ready) : 0;
  }
}
