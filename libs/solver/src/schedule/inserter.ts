import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { endCost, lastUsefulStart, leastTimeCost, nextStart, startCost } from '../problem/stay.js';
import type { Random } from '../random/random.js';
import type { Board } from './board.js';
import { nextCell } from './cell-grid.js';
import { PlaceIndex } from './place-index.js';
import { StayPicker } from './stay-picker.js';
import { stayPolicy, type StayPolicy } from './stay-policy.js';

export const ANYWHERE = -1;
/** With fewer places than this, nearly every one is tried at the first look. */
const FEW_PLACES = 24;

function costFallsAt(call: CompiledCall, start: number): boolean {
  return start === call.previousStart || startCost(call, start) < startCost(call, start - 1);
}

/** Puts an unplaced call into the free quay and cranes of a board, under every rule.  */
export class Inserter {
  readonly picker: StayPicker;
  private thorough = true;
  private readonly problem: Problem;
  private readonly indexes: (PlaceIndex | undefined)[];
  private readonly taken: Int32Array;
  /** 1 for each slot in which a closure ends, or a rail changes its state or its limit. */
  private readonly scheduledChange: Uint8Array;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
    private readonly policy = stayPolicy(),
  ) {
    const problem = (this.problem = board.problem);
    this.picker = new StayPicker(board, random);
    this.indexes = problem.calls.map(() => undefined);
    this.taken = new Int32Array(board.grid.words);
    this.scheduledChange = new Uint8Array(problem.horizon + 1);
    for (const set of problem.closureSets)
      for (let at = 1; at < set.length; at += 2) this.scheduledChange[set[at]] = 1;
    const lastChange = problem.repeatSlots > 0 ? problem.horizon : problem.steadyFrom;
    for (const { stateAt, craneLimit } of problem.rails) {
      for (let slot = 1; slot <= lastChange; slot++) {
        const changes =
          stateAt[slot] !== stateAt[slot - 1] || craneLimit[slot] !== craneLimit[slot - 1];
        if (changes) this.scheduledChange[slot] = 1;
      }
    }
  }

  /**
   * Takes the best stay that costs less than `cutoff`, at `place` if one is given. False if there
   * is none.
   */
  insert(index: number, cutoff = Infinity, place = ANYWHERE, policy = this.policy): boolean {
    const call = this.problem.calls[index];
    if (call.places.count === 0 || call.earliestStart > call.latestStart) return false;
    const { picker } = this;
    const { leastCost } = this.indexOf(call);
    const late = call.startCostRisesFrom;
    const early = Math.floor(call.startCostFallsUntil);
    const first = Math.min(call.latestStart, Math.max(call.earliestStart, early));
    const last = lastUsefulStart(this.problem, call, Math.max(late, this.board.emptyFrom));
    this.begin(cutoff, policy);
    if (place === ANYWHERE || place === call.previous?.place) picker.offerPrevious(call);
    let skipped = true;
    for (let start = first; start <= last; start++) {
      if (nextStart(call, start) !== start) {
        skipped = true;
        continue;
      }
      if (!(
        skipped ||
        this.thorough ||
        (start <= late && costFallsAt(call, start)) ||
        start === last ||
        this.isOpening(call, start)
      ))
        continue;
      skipped = false;
      if (leastCost + leastTimeCost(call, start) < picker.cutoff) this.tryStart(call, place, start);
      else if (start > late) break;
    }
    for (let start = first - 1; start >= call.earliestStart; start--) {
      const least = leastCost + startCost(call, start) + call.changeCost;
      if (least >= picker.cutoff) break;
      if (
        least + endCost(call, start + call.shortestStay) < picker.cutoff &&
        nextStart(call, start) === start
      )
        this.tryStart(call, place, start);
    }
    return picker.commit(call);
  }

  /** Takes the best stay at the first start from `from` to `until` that has one. */
  insertFirst(
    index: number,
    from: number,
    until = NEVER,
    place = ANYWHERE,
    policy = this.policy,
  ): boolean {
    const call = this.problem.calls[index];
    const first = Math.max(from, call.earliestStart);
    const last = Math.min(
      until,
      lastUsefulStart(this.problem, call, Math.max(first, this.board.emptyFrom)),
    );
    this.begin(Infinity, policy);
    for (
      let start = nextStart(call, first);
      start <= last && this.picker.place === UNPLACED;
      start = nextStart(call, start + 1)
    ) {
      this.tryStart(call, place, start);
    }
    return this.picker.commit(call);
  }

  /** Whether starting here can be better than starting one slot sooner. */
  isOpening(call: CompiledCall, start: number): boolean {
    const { grid, movements } = this.board;
    if (this.scheduledChange[start] === 1 || grid.opensAt(start) || movements.opensAt(start))
      return true;
    return call.maxCranes > 0 && this.board.cranesOpenAt(start + call.mooringSlots);
  }

  private begin(cutoff: number, policy: StayPolicy): void {
    this.thorough = policy.thorough;
    this.picker.begin(cutoff, policy);
  }

  private tryStart(call: CompiledCall, place: number, start: number): void {
    const { picker, taken } = this;
    if (place !== ANYWHERE || call.berthed)
      return picker.offer(call, call.berthed ? 0 : place, start, start);
    // A stay that is longer than the shortest can run into a vessel that narrows the gap, so look
    // again with that vessel in view.
    const lastClear = call.latestEnd + call.turnoverSlots;
    for (
      let clear = start + call.shortestStay + call.turnoverSlots;
      clear <= lastClear;
      clear = picker.blockedAt + 1
    ) {
      picker.blockedAt = NEVER;
      this.board.grid.takenDuring(taken, start, clear);
      this.tryGaps(call, start, clear);
      if (this.thorough || call.places.count < FEW_PLACES) return;
    }
  }

  private tryGaps(call: CompiledCall, start: number, end: number): void {
    const { picker, taken, thorough } = this;
    const { cellCount, rails, namesCranes } = this.problem;
    const { firstFrom, lastUntil, nextLandmark } = this.indexOf(call);
    for (let cell = nextCell(taken, 0, -1, cellCount); cell < cellCount;) {
      const gapEnd = nextCell(taken, cell, 0, cellCount);
      const first = firstFrom[cell];
      const last = lastUntil[gapEnd];
      if (first <= last) {
        for (
          let place = first;
          place < last;
          place = thorough ? place + 1 : nextLandmark[place + 1]
        )
          picker.offer(call, place, start, end);
        picker.offer(call, last, start, end);
        // Where reach matters, any place can have more cranes than its neighbours.
        if (
          !thorough &&
          last - first > 1 &&
          call.maxCranes > 0 &&
          (namesCranes || !rails[call.places.quay[first]].pooled)
        ) {
          picker.offer(call, this.random.between(first + 1, last - 1), start, end);
        }
      }
      cell = nextCell(taken, gapEnd, -1, cellCount);
    }
  }

  indexOf(call: CompiledCall): PlaceIndex {
    const known = this.indexes[call.index];
    return known !== undefined && known.call === call
      ? known
      : (this.indexes[call.index] = PlaceIndex.of(this.problem, call));
  }
}
