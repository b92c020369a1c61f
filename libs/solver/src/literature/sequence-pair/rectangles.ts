import { type Problem, UNPLACED } from '../../problem/problem.js';
import type { Solution } from '../../schedule/solution.js';
import { quickestCost, quickestEnd } from '../parts/quickest-stay.js';

/**
 * An allocation as rectangles in the plane: time runs from left to right, and the quay's cells from
 * `low` up to `high`.
 */
export class Rectangles {
  readonly place: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly low: Int32Array;
  readonly high: Int32Array;
  readonly cost: Float64Array;

  constructor(readonly problem: Problem) {
    const count = problem.calls.length;
    this.place = new Int32Array(count).fill(UNPLACED);
    this.start = new Int32Array(count);
    this.end = new Int32Array(count);
    this.low = new Int32Array(count);
    this.high = new Int32Array(count);
    this.cost = new Float64Array(count);
  }

  set(index: number, place: number, start: number, cost: number): void {
    this.place[index] = place;
    if (place === UNPLACED) return;
    const call = this.problem.calls[index];
    this.start[index] = start;
    this.end[index] = quickestEnd(call, place, start);
    this.low[index] = call.places.cellFrom[place];
    this.high[index] = call.places.cellTo[place];
    this.cost[index] = cost;
  }

  load({ place, start, cost }: Solution): void {
    for (const call of this.problem.calls) {
      const { index } = call;
      if (place[index] === UNPLACED) this.place[index] = UNPLACED;
      else if (place[index] !== this.place[index] || start[index] !== this.start[index]) {
        this.set(
          index,
          place[index],
          start[index],
          Math.min(cost[index], quickestCost(this.problem, call, place[index], start[index])),
        );
      }
    }
  }
}
