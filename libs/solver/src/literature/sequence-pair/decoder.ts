import { NEVER, UNPLACED } from '../../problem/problem.js';
import { firstOpenStart } from '../../problem/stay.js';
import { quickestCost } from '../parts/quickest-stay.js';
import type { PositionLists } from './position-lists.js';
import type { Rectangles } from './rectangles.js';
import type { SequencePair } from './sequence-pair.js';

export const NOBODY = -1;

/**
 * A vessel pushes only those within this many ranks of it in H, and one decoding makes at most this
 * many shifts.
 */
const REACH = 12;
const MOST_SHIFTS = 48;
/** A moved vessel tries at most this many of its positions. */
const MOST_TRIED = 32;

export interface Position {
  call: number;
  place: number;
  start: number;
}

/**
 * Finds the cheapest allocation for a sequence pair in which one or two vessels have been moved.
 * Each of those tries its positions from the cheapest, and the others are pushed just far enough,
 * in the direction that the pair gives, to keep the pair's order.
 */
export class Decoder {
  private readonly shiftedCall = new Int32Array(MOST_SHIFTS);
  private readonly oldPlace = new Int32Array(MOST_SHIFTS);
  private readonly oldStart = new Int32Array(MOST_SHIFTS);
  private readonly oldCost = new Float64Array(MOST_SHIFTS);
  private shifts = 0;
  /**
   * The rise in cost so far, with a vessel that is still lifted at its least cost, and the rise
   * that it must stay under.
   */
  private rise = 0;
  private ceiling = 0;
  private best: Position[] | undefined;

  constructor(
    private readonly rectangles: Rectangles,
    private readonly pair: SequencePair,
    private readonly lists: PositionLists,
  ) {}

  /**
   * The positions that change, if the allocation is cheaper than the rectangles as they lie. It
   * leaves those as they are.
   */
  decode(moved: number, alsoMoved = NOBODY): Position[] | undefined {
    this.best = undefined;
    this.rise = 0;
    this.ceiling = -1e-7 * (1 + this.rectangles.cost[moved]);
    this.lift(moved);
    if (alsoMoved !== NOBODY) this.lift(alsoMoved);
    this.tryPositions(moved, alsoMoved);
    this.undoTo(0);
    return this.best;
  }

  private lift(call: number): void {
    this.rise += this.lists.leastCost(call) - this.rectangles.cost[call];
    this.shift(call, UNPLACED, 0, 0);
  }

  private tryPositions(call: number, next: number): void {
    const { length, place, start, cost } = this.lists.of(call);
    const { rise, shifts } = this;
    if (shifts === MOST_SHIFTS) return;
    for (let at = 0; at < length && at < MOST_TRIED; at++) {
      this.rise = rise + cost[at] - cost[0];
      if (this.rise >= this.ceiling) return;
      this.shift(call, place[at], start[at], cost[at]);
      if (this.pushOthers(call)) {
        if (next === NOBODY) this.keepAsBest();
        else this.tryPositions(next, NOBODY);
      }
      this.undoTo(shifts);
    }
  }

  /** False if a vessel cannot give way, or if that costs too much. */
  private pushOthers(call: number): boolean {
    const { place, start, end, low, high } = this.rectangles;
    const { h, v } = this.pair;
    const rankH = h.rank[call];
    const rankV = v.rank[call];
    for (let at = rankH - 1, stop = Math.max(0, rankH - REACH); at >= stop; at--) {
      const other = h.calls[at];
      if (place[other] === UNPLACED) continue;
      if (v.rank[other] < rankV) {
        if (
          end[other] > start[call] &&
          !this.push(other, place[other], start[other] - end[other] + start[call])
        )
          return false;
      } else if (low[other] < high[call] && !this.pushAlong(other, 1, high[call], NEVER))
        return false;
    }
    for (let at = rankH + 1, stop = Math.min(h.length - 1, rankH + REACH); at <= stop; at++) {
      const other = h.calls[at];
      if (place[other] === UNPLACED) continue;
      if (v.rank[other] > rankV) {
        if (start[other] < end[call] && !this.pushLater(other, end[call])) return false;
      } else if (high[other] > low[call] && !this.pushAlong(other, -1, 0, low[call])) return false;
    }
    return true;
  }

  private pushLater(index: number, slot: number): boolean {
    const { problem, place } = this.rectangles;
    const call = problem.calls[index];
    return this.push(
      index,
      place[index],
      firstOpenStart(problem, call, place[index], slot, call.places.shortestStay[place[index]]),
    );
  }

  /** To its nearest place, up or down the quay, within the cells from `low` up to `high`. */
  private pushAlong(index: number, step: number, low: number, high: number): boolean {
    const { count, cellFrom, cellTo } = this.rectangles.problem.calls[index].places;
    for (
      let place = this.rectangles.place[index] + step;
      place >= 0 && place < count;
      place += step
    ) {
      if (cellFrom[place] >= low && cellTo[place] <= high)
        return this.push(index, place, this.rectangles.start[index]);
    }
    return false;
  }

  private push(call: number, place: number, start: number): boolean {
    const { problem } = this.rectangles;
    const cost = quickestCost(problem, problem.calls[call], place, start);
    this.rise += cost - this.rectangles.cost[call];
    if (this.rise >= this.ceiling || this.shifts === MOST_SHIFTS) return false;
    this.shift(call, place, start, cost);
    return this.pushOthers(call);
  }

  private shift(call: number, place: number, start: number, cost: number): void {
    const { rectangles } = this;
    const at = this.shifts++;
    this.shiftedCall[at] = call;
    this.oldPlace[at] = rectangles.place[call];
    this.oldStart[at] = rectangles.start[call];
    this.oldCost[at] = rectangles.cost[call];
    rectangles.set(call, place, start, cost);
  }

  private undoTo(shifts: number): void {
    while (this.shifts > shifts) {
      const at = --this.shifts;
      this.rectangles.set(
        this.shiftedCall[at],
        this.oldPlace[at],
        this.oldStart[at],
        this.oldCost[at],
      );
    }
  }

  private keepAsBest(): void {
    const { place, start } = this.rectangles;
    this.ceiling = this.rise - 1e-9;
    this.best = [...new Set(this.shiftedCall.subarray(0, this.shifts))].map((call) => ({
      call,
      place: place[call],
      start: start[call],
    }));
  }
}
