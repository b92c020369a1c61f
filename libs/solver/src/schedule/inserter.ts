import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { endCost, nextStart, startCost } from '../problem/stay.js';
import type { Random } from '../random/random.js';
import type { Board } from './board.js';
import { nextCell } from './cell-grid.js';
import { PlaceIndex } from './place-index.js';
import { StayPicker } from './stay-picker.js';

export const ANYWHERE = -1;

/** Puts an unplaced call into the free quay and cranes of a board, under every rule. `picker` says how a stay is chosen. */
export class Inserter {
  readonly picker: StayPicker;
  /** Tries every place and start, and so finds the cheapest stay for certain. Otherwise it tries only where something has changed. */
  thorough = true;
  private readonly problem: Problem;
  private readonly indexes: (PlaceIndex | undefined)[];
  private readonly taken: Int32Array;
  /** 1 for each slot in which a closure ends or a rail changes state. */
  private readonly scheduledChange: Uint8Array;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const problem = (this.problem = board.problem);
    this.picker = new StayPicker(board, random);
    this.indexes = problem.calls.map(() => undefined);
    this.taken = new Int32Array(board.grid.words);
    this.scheduledChange = new Uint8Array(problem.horizon + 1);
    for (const set of problem.closureSets)
      for (let at = 1; at < set.length; at += 2) this.scheduledChange[set[at]] = 1;
    for (const { stateAt } of problem.rails) {
      for (let slot = 1; slot <= problem.steadyFrom; slot++)
        if (stateAt[slot] !== stateAt[slot - 1]) this.scheduledChange[slot] = 1;
    }
  }

  /** Takes the best stay that costs less than `cutoff`, at `place` if one is given. False if there is none. */
  insert(index: number, cutoff = Infinity, place = ANYWHERE): boolean {
    const call = this.problem.calls[index];
    if (call.places.count === 0 || call.earliestStart > call.latestStart) return false;
    const { picker } = this;
    const { leastCost } = this.indexOf(call);
    const late = Math.ceil(
      call.changeCost > 0 || call.shiftRate > 0 ? Math.max(call.eta, call.previousStart) : call.eta,
    );
    const early =
      call.changeCost > 0 || call.shiftRate > 0 ? Math.min(call.eta, call.previousStart) : call.eta;
    const first = Math.min(call.latestStart, Math.max(call.earliestStart, Math.floor(early)));
    const last = Math.min(
      call.latestStart,
      Math.max(late, first, this.problem.steadyFrom + 1, this.board.emptyFrom),
    );
    picker.begin(cutoff);
    let skipped = true;
    for (let start = first; start <= last; start++) {
      if (nextStart(call, start) !== start) {
        skipped = true;
        continue;
      }
      if (!(
        skipped ||
        this.thorough ||
        start <= late ||
        start === last ||
        this.isOpening(call, start)
      ))
        continue;
      skipped = false;
      const change = start === call.previousStart ? 0 : call.changeCost;
      if (
        leastCost + startCost(call, start) + endCost(call, start + call.shortestStay) + change <
        picker.cutoff
      )
        this.tryStart(call, place, start);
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
  insertFirst(index: number, from: number, until = NEVER, place = ANYWHERE): boolean {
    const call = this.problem.calls[index];
    const first = Math.max(from, call.earliestStart);
    const last = Math.min(
      until,
      call.latestStart,
      Math.max(first, this.problem.steadyFrom + 1, this.board.emptyFrom),
    );
    this.picker.begin(Infinity);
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
    if (this.scheduledChange[start] === 1 || this.board.grid.opensAt(start)) return true;
    if (call.maxCranes === 0) return false;
    const slot = start + call.mooringSlots;
    const { ledgers } = this.board;
    for (let quay = 0; quay < ledgers.length; quay++)
      if (ledgers[quay].idle[slot] > ledgers[quay].idle[slot - 1]) return true;
    return false;
  }

  private tryStart(call: CompiledCall, place: number, start: number): void {
    const { picker, taken } = this;
    if (place !== ANYWHERE || call.berthed)
      return picker.offer(call, call.berthed ? 0 : place, start, start);
    // A stay that is longer than the shortest can run into a vessel that narrows the gap, so look again with that vessel in view.
    for (let end = start + call.shortestStay; end <= call.latestEnd; end = picker.blockedAt + 1) {
      picker.blockedAt = NEVER;
      this.board.grid.takenDuring(taken, start, end);
      this.tryGaps(call, start, end);
      if (this.thorough || call.places.count < 24) return;
    }
  }

  private tryGaps(call: CompiledCall, start: number, end: number): void {
    const { picker, taken, thorough } = this;
    const { cellCount, rails } = this.problem;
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
          !rails[call.places.quay[first]].pooled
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
      : (this.indexes[call.index] = new PlaceIndex(this.problem, call));
  }
}
