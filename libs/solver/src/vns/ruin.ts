import { type CompiledCall, type Problem, UNPLACED } from '../problem/problem.js';
import { placesClash } from '../problem/stay.js';
import type { Random } from '../run/random.js';
import type { Solution } from '../schedule/solution.js';
const P = (globalThis as any).P ?? {};

/** Chooses the calls that a move lifts off the quay. */
export class Ruin {
  readonly calls: Int32Array;
  count = 0;
  private readonly chosen: Uint8Array;
  private readonly distances: Float64Array;
  /** Slots that are as far as one cell: a typical stay for a typical hull. */
  private readonly slotsPerCell: number;
  private readonly typicalStay: number;

  constructor(
    private readonly problem: Problem,
    private readonly solution: Solution,
    private readonly placeable: Int32Array,
    private readonly random: Random,
  ) {
    this.calls = new Int32Array(problem.calls.length + 1);
    this.chosen = new Uint8Array(problem.calls.length);
    this.distances = new Float64Array(problem.calls.length + 1);
    const mean = (of: (call: CompiledCall) => number) => placeable.reduce((sum, call) => sum + of(problem.calls[call]), 0) / placeable.length;
    this.typicalStay = mean(({ shortestStay }) => shortestStay);
    this.slotsPerCell = this.typicalStay / mean(({ places }) => places.cellTo[0] - places.cellFrom[0]);
  }

  begin(seed: number): void {
    for (let at = 0; at < this.count; at++) this.chosen[this.calls[at]] = 0;
    this.count = 0;
    this.add(seed);
  }

  add(call: number): void {
    if (this.chosen[call] === 1) return;
    this.chosen[call] = 1;
    this.calls[this.count++] = call;
  }

  /** Adds those that a stay would run into. */
  addClashing(call: CompiledCall, place: number, start: number, end: number): void {
    const { solution, placeable } = this;
    for (let at = 0; at < placeable.length; at++) {
      const other = placeable[at];
      if (solution.start[other] >= end || solution.end[other] <= start || solution.place[other] === UNPLACED) continue;
      if (placesClash(call, place, this.problem.calls[other], solution.place[other])) this.add(other);
    }
  }

  /** Adds, up to `most` in all, those that berth behind a chosen call within `slack` slots of its end, and those behind them. */
  addFollowers(slack: number, most: number): void {
    const { solution } = this;
    for (let at = 0; at < this.count && this.count < most; at++) {
      const call = this.calls[at];
      if (solution.place[call] === UNPLACED) continue;
      this.addClashing(this.problem.calls[call], solution.place[call], solution.end[call], solution.end[call] + slack + 1);
    }
  }

  /** Adds the `wanted` calls that lie nearest to a stay, blurred by chance. Calls that wait for that time count as near too. */
  addNearest(call: CompiledCall, place: number, start: number, end: number, wanted: number): void {
    const { solution, placeable, random, calls, distances } = this;
    const cellFrom = call.places.cellFrom[place];
    const cellTo = call.places.cellTo[place];
    const perCell = this.slotsPerCell * random.next() * (P.space ?? 1);
    const blur = this.typicalStay * (P.blur ?? 1.5);
    const waiting = random.chance(P.waiting ?? 0.5);
    const first = this.count;
    const stop = first + wanted;
    let count = first;
    let farthest = wanted > 0 ? Infinity : -Infinity;
    for (let at = 0; at < placeable.length; at++) {
      const other = placeable[at];
      const rival = this.problem.calls[other];
      const rivalPlace = solution.place[other];
      const from = waiting || rivalPlace === UNPLACED ? rival.earliestStart : solution.start[other];
      const until = rivalPlace === UNPLACED ? rival.latestEnd : solution.end[other];
      let distance = Math.max(0, from - end, start - until);
      if (distance >= farthest || this.chosen[other] === 1) continue;
      if (rivalPlace !== UNPLACED) {
        distance += perCell * Math.max(0, rival.places.cellFrom[rivalPlace] - cellTo, cellFrom - rival.places.cellTo[rivalPlace]);
      }
      distance += blur * random.next();
      if (distance >= farthest) continue;
      let rank = count < stop ? count++ : count - 1;
      for (; rank > first && distances[rank - 1] > distance; rank--) {
        distances[rank] = distances[rank - 1];
        calls[rank] = calls[rank - 1];
      }
      distances[rank] = distance;
      calls[rank] = other;
      if (count === stop) farthest = distances[count - 1];
    }
    for (; this.count < count; this.count++) this.chosen[calls[this.count]] = 1;
  }

  /** Sorts the calls from position `first` on by rising `keys[call]`. */
  sort(keys: Float64Array, first: number): void {
    const { calls } = this;
    for (let at = first + 1; at < this.count; at++) {
      const call = calls[at];
      let rank = at;
      for (; rank > first && keys[calls[rank - 1]] > keys[call]; rank--) calls[rank] = calls[rank - 1];
      calls[rank] = call;
    }
  }
}
