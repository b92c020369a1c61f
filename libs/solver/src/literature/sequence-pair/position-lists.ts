import type { CompiledCall, Problem } from '../../problem/problem.js';
import { leastTimeCost, nextStart } from '../../problem/stay.js';
import { quickestCost, quickestEnd } from '../parts/quickest-stay.js';

/** A list is cut to about this many positions, but has at least this many starts. */
const MOST_POSITIONS = 2048;
const LEAST_STARTS = 24;
/** The slots around the ETA in which starts are listed. They bound the work on a long horizon. */
const START_WINDOW = { before: MOST_POSITIONS / 8, after: MOST_POSITIONS / 4 };

/** One call's positions in the plane of quay and time, cheapest first: the paper's ξ list. */
export interface PositionList {
  length: number;
  place: Int32Array;
  start: Int32Array;
  end: Int32Array;
  cost: Float64Array;
}

/** Builds each call's list when it is first asked for. */
export class PositionLists {
  private readonly lists: (PositionList | undefined)[];

  constructor(readonly problem: Problem) {
    this.lists = problem.calls.map(() => undefined);
  }

  of(call: number): PositionList {
    return (this.lists[call] ??= this.build(this.problem.calls[call]));
  }

  /** The cost at the call's most preferred position. */
  leastCost(call: number): number {
    const list = this.of(call);
    return list.length > 0 ? list.cost[0] : this.problem.calls[call].soloCost;
  }

  private build(call: CompiledCall): PositionList {
    const places: number[] = [];
    const starts: number[] = [];
    const costs: number[] = [];
    const wanted = Math.max(MOST_POSITIONS, LEAST_STARTS * call.places.count);
    for (const start of this.startsByCost(call)) {
      for (let place = 0; place < call.places.count; place++) {
        const cost = quickestCost(this.problem, call, place, start);
        if (cost === Infinity) continue;
        places.push(place);
        starts.push(start);
        costs.push(cost);
      }
      if (costs.length >= wanted) break;
    }
    const order = costs.map((_, at) => at).sort((a, b) => costs[a] - costs[b]);
    const { length } = order;
    const list = {
      length,
      place: new Int32Array(length),
      start: new Int32Array(length),
      end: new Int32Array(length),
      cost: new Float64Array(length),
    };
    order.forEach((from, at) => {
      list.place[at] = places[from];
      list.start[at] = starts[from];
      list.end[at] = quickestEnd(call, places[from], starts[from]);
      list.cost[at] = costs[from];
    });
    return list;
  }

  /** The starts within reach of its ETA, from the cheapest. */
  private startsByCost(call: CompiledCall): number[] {
    const eta = Math.min(call.latestStart, Math.max(call.earliestStart, Math.round(call.eta)));
    const starts: { start: number; cost: number }[] = [];
    const first = Math.max(call.earliestStart, eta - START_WINDOW.before);
    const last = Math.min(call.latestStart, eta + START_WINDOW.after);
    for (let start = first; start <= last; start++) {
      if (nextStart(call, start) !== start) continue;
      starts.push({ start, cost: leastTimeCost(call, start) });
    }
    return starts.sort((a, b) => a.cost - b.cost).map(({ start }) => start);
  }
}
