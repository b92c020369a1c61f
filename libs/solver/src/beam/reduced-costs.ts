import type { Prices } from '../bound/index.js';
import { type CompiledCall, NEVER } from '../problem/problem.js';
import { endCost, nextStart, startCost } from '../problem/stay.js';
import { ZERO } from '../problem/zero.js';
import type { Inserter } from '../schedule/inserter.js';
import { stayPolicy, type StayPolicy } from '../schedule/stay-policy.js';

/**
 * Of a continuous quay, about this many places are tried at each start, other ones each time,
 * besides the landmarks.
 */
const SAMPLED_PLACES = 16;
/**
 * A call that misses its latest start loses this many times the most that a late one is counted to.
 */
const LEFT_OUT = 4;

/**
 * What one call loses by each start, in cost and prices together, against its best stay of all. It
 * is the beam's view of the calls that are still to come. It guides a search and proves nothing.
 */
export class ReducedCosts {
  /** The cost and price of the best stay. */
  readonly bestValue: number = ZERO;
  /** The fewest that its hull covers. */
  readonly cells: number;
  private readonly atStart: Float32Array;
  private readonly fromStart: Float32Array;
  /** For each slot after the tables. */
  private readonly slope: number = ZERO;

  /**
   * `inserter` is on a board without the call. A start that loses more than `most` is not worked
   * out.
   */
  constructor(
    readonly call: CompiledCall,
    inserter: Inserter,
    prices: Prices,
    most: number,
  ) {
    const { earliestStart, latestStart, shortestStay } = call;
    const { cellFrom, cellTo } = call.places;
    this.cells = cellFrom.reduce((least, from, at) => Math.min(least, cellTo[at] - from), NEVER);
    const { leastCost } = inserter.indexOf(call);
    const unpriced = (start: number) =>
      leastCost + startCost(call, start) + endCost(call, start + shortestStay);
    const onTime = Math.max(earliestStart, call.startCostRisesFrom);
    const policy = stayPolicy({ guide: prices, guideWeight: 1 });
    const values: number[] = [];
    let best = Infinity;
    const lastTabulated = Math.min(latestStart, Math.max(onTime, prices.slots));
    for (let start = earliestStart; start <= lastTabulated; start++) {
      const hopeless = unpriced(start) >= best + most;
      if (hopeless && start > onTime) break;
      const near = values.at(-1) ?? Infinity;
      values.push(
        hopeless || nextStart(call, start) !== start
          ? Infinity
          : bestValueAt(call, start, inserter, policy, near + most),
      );
      best = Math.min(best, values.at(-1)!);
    }
    this.bestValue = best < Infinity ? best : call.soloCost;
    const last = earliestStart + values.length;
    this.slope = unpriced(last + 1) - unpriced(last);
    this.atStart = Float32Array.from(values, (value) => value - this.bestValue);
    this.fromStart = new Float32Array(values.length + 1);
    this.fromStart[values.length] =
      last > latestStart ? LEFT_OUT * most : Math.max(0, unpriced(last) - this.bestValue);
    for (let at = values.length - 1; at >= 0; at--)
      this.fromStart[at] = Math.min(this.atStart[at], this.fromStart[at + 1]);
  }

  /** If it starts in this slot, which is not before its earliest. */
  at(slot: number): number {
    const offset = slot - this.call.earliestStart;
    return offset < this.atStart.length ? this.atStart[offset] : this.from(slot);
  }

  /** If it starts in this slot or later. */
  from(slot: number): number {
    const offset = slot - this.call.earliestStart;
    const { length } = this.atStart;
    return offset < length
      ? this.fromStart[offset]
      : this.fromStart[length] + (offset - length) * this.slope;
  }
}

function bestValueAt(
  call: CompiledCall,
  start: number,
  inserter: Inserter,
  policy: StayPolicy,
  limit: number,
): number {
  const { picker } = inserter;
  const { nextLandmark } = inserter.indexOf(call);
  const { count } = call.places;
  const step = Math.ceil(count / SAMPLED_PLACES);
  picker.beginBelow(limit, policy);
  for (let place = 0; place < count; place = nextLandmark[place + 1])
    picker.offer(call, place, start, start);
  for (let place = start % step; place < count; place += step)
    if (nextLandmark[place] !== place) picker.offer(call, place, start, start);
  return picker.score;
}
