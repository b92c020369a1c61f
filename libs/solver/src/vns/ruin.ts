import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { placesClash } from '../problem/stay.js';
import { ZERO } from '../problem/zero.js';
import type { Random } from '../random/random.js';
import type { Solution } from '../schedule/solution.js';

/**
 * Distances are blurred by up to so many typical stays, so that the same neighbours are not always
 * chosen.
 */
const BLUR_STAYS = 1.5;

/** Chooses the calls that a move lifts off the quay. */
export class Ruin {
  readonly calls: Int32Array;
  count = 0;
  private readonly problem: Problem;
  private placeable: Int32Array;
  private readonly chosen: Uint8Array;
  private readonly ranks: Float64Array;
  /** Slots that are as far as one cell: a typical stay for a typical hull. */
  private readonly slotsPerCell: number = ZERO;
  private readonly typicalStay: number = ZERO;

  constructor(
    private readonly solution: Solution,
    placeable: CompiledCall[],
    private readonly random: Random,
  ) {
    const problem = (this.problem = solution.problem);
    this.placeable = Int32Array.from(placeable, ({ index }) => index);
    this.calls = new Int32Array(problem.calls.length + 1);
    this.chosen = new Uint8Array(problem.calls.length);
    this.ranks = new Float64Array(problem.calls.length + 1);
    const mean = (of: (call: CompiledCall) => number) =>
      placeable.reduce((sum, call) => sum + of(call), 0) / placeable.length;
    this.typicalStay = mean(({ shortestStay }) => shortestStay);
    this.slotsPerCell =
      this.typicalStay / mean(({ places }) => places.cellTo[0] - places.cellFrom[0]);
  }

  /** From now on it chooses only among these calls. */
  focusOn(calls: CompiledCall[]): void {
    this.placeable = Int32Array.from(calls, ({ index }) => index);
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
    const { turnoverSlots } = call;
    for (let at = 0; at < placeable.length; at++) {
      const other = placeable[at];
      if (
        solution.start[other] >= end + turnoverSlots ||
        solution.end[other] + turnoverSlots <= start ||
        solution.place[other] === UNPLACED
      )
        continue;
      if (placesClash(call, place, this.problem.calls[other], solution.place[other]))
        this.add(other);
    }
  }

  /**
   * Adds, up to `most` in all, those that berth behind a chosen call within `slack` slots of its
   * end, and those behind them.
   */
  addFollowers(slack: number, most: number): void {
    const { solution } = this;
    for (let at = 0; at < this.count && this.count < most; at++) {
      const call = this.calls[at];
      if (solution.place[call] === UNPLACED) continue;
      this.addClashing(
        this.problem.calls[call],
        solution.place[call],
        solution.end[call],
        solution.end[call] + slack + 1,
      );
    }
  }

  /**
   * Adds the `wanted` calls that lie nearest to a stay, blurred by chance. Calls that wait for that
   * time count as near too.
   */
  addNearest(call: CompiledCall, place: number, start: number, end: number, wanted: number): void {
    const { solution, placeable, random, calls, ranks } = this;
    const cellFrom = call.places.cellFrom[place];
    const cellTo = call.places.cellTo[place];
    const perCell = this.slotsPerCell * random.next();
    const blur = this.typicalStay * BLUR_STAYS;
    const waiting = random.chance(0.5);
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
        distance +=
          perCell *
          Math.max(
            0,
            rival.places.cellFrom[rivalPlace] - cellTo,
            cellFrom - rival.places.cellTo[rivalPlace],
          );
      }
      distance += blur * random.next();
      if (distance >= farthest) continue;
      let rank = count < stop ? count++ : count - 1;
      for (; rank > first && ranks[rank - 1] > distance; rank--) {
        ranks[rank] = ranks[rank - 1];
        calls[rank] = calls[rank - 1];
      }
      ranks[rank] = distance;
      calls[rank] = other;
      if (count === stop) farthest = ranks[count - 1];
    }
    for (; this.count < count; this.count++) this.chosen[calls[this.count]] = 1;
  }

  /**
   * Orders the calls from position `first` on: berthed ones first, and then by turn, by size or at
   * random.
   */
  order(first: number, byTurn: boolean): void {
    const { calls, ranks, solution, random } = this;
    const rule = byTurn ? 0 : random.below(5);
    for (let at = first; at < this.count; at++) {
      const call = this.problem.calls[calls[at]];
      const { index, shortestStay, places } = call;
      let key = random.next();
      if (call.berthed) key = -NEVER * (1 + key);
      else if (rule === 0)
        key =
          solution.place[index] === UNPLACED
            ? call.earliestStart
            : solution.start[index] + (byTurn ? key : key * shortestStay);
      else if (rule <= 2)
        key = -shortestStay * (places.cellTo[0] - places.cellFrom[0]) * (0.5 + key);
      let rank = at;
      for (; rank > first && ranks[rank - 1] > key; rank--) {
        calls[rank] = calls[rank - 1];
        ranks[rank] = ranks[rank - 1];
      }
      calls[rank] = index;
      ranks[rank] = key;
    }
  }
}
