import { type CompiledCall, type Problem, UNPLACED } from '../problem/problem.js';
import { closedUntil, nextEnd, nextStart, placesClash } from '../problem/stay.js';
import { CellGrid } from './cell-grid.js';
import { CraneLedger } from './crane-ledger.js';
import { Solution } from './solution.js';

/** Orders vessels along a rail. Berthed vessels that were reported at one position are told apart by their call. */
export function railKey({ places, index }: CompiledCall, place: number): number {
  return (places.cellFrom[place] << 14) | (index & 0x3fff);
}

/** A valid solution, with the quay and cranes that it takes. Change the solution only through the board. */
export class Board {
  readonly solution: Solution;
  readonly grid: CellGrid;
  readonly ledgers: CraneLedger[];
  /** Nothing has ever been on the board from this slot on. */
  emptyFrom = 0;
  private readonly berthedCalls: number[];

  constructor(readonly problem: Problem) {
    this.solution = new Solution(problem);
    this.grid = new CellGrid(problem.cellCount, problem.horizon);
    this.ledgers = problem.rails.map((rail) => new CraneLedger(rail, problem.horizon));
    this.berthedCalls = problem.calls.filter(({ berthed }) => berthed).map(({ index }) => index);
  }

  /** Puts an unplaced call where `source` has it, unchecked. */
  put(source: Solution, index: number): void {
    this.solution.copyStay(source, index);
    if (source.place[index] !== UNPLACED) this.occupy(index);
  }

  /** Takes the quay and cranes for a stay that was just set in `solution`. */
  occupy(index: number): void {
    const { solution } = this;
    const call = this.problem.calls[index];
    const place = solution.place[index];
    this.takeCells(index);
    if (solution.end[index] > this.emptyFrom) this.emptyFrom = solution.end[index];
    const ledger = this.ledgers[call.places.quay[place]];
    const key = railKey(call, place);
    const reach = call.places.reach[place];
    const profile = this.problem.profileFrom[index];
    const workStart = solution.start[index] + call.mooringSlots;
    for (let at = solution.workSlots[index] - 1; at >= 0; at--)
      ledger.take(workStart + at, key, reach, solution.cranes[profile + at]);
  }

  remove(index: number): void {
    const { solution } = this;
    const place = solution.place[index];
    if (place === UNPLACED) return;
    const call = this.problem.calls[index];
    this.grid.release(
      call.places.cellFrom[place],
      call.places.cellTo[place],
      solution.start[index],
      solution.end[index],
    );
    const ledger = this.ledgers[call.places.quay[place]];
    const key = railKey(call, place);
    const profile = this.problem.profileFrom[index];
    const workStart = solution.start[index] + call.mooringSlots;
    for (let at = solution.workSlots[index] - 1; at >= 0; at--)
      ledger.release(workStart + at, key, solution.cranes[profile + at]);
    solution.unplace(index);
    // Berthed vessels may share cells.
    if (call.berthed)
      for (const other of this.berthedCalls)
        if (solution.place[other] !== UNPLACED) this.takeCells(other);
  }

  /** Undoes `remove`, given the place and cost that the call had, if it has not been placed since. */
  putBack(index: number, place: number, cost: number): void {
    this.solution.place[index] = place;
    this.solution.cost[index] = cost;
    this.occupy(index);
  }

  /** Makes the board hold `source`, which must be valid. */
  load(source: Solution): void {
    const count = this.problem.calls.length;
    for (let index = 0; index < count; index++)
      if (!this.solution.hasSameStay(source, index)) this.remove(index);
    for (let index = 0; index < count; index++)
      if (this.solution.place[index] === UNPLACED) this.put(source, index);
  }

  clear(): void {
    for (let index = 0; index < this.problem.calls.length; index++) this.remove(index);
  }

  /** The first slot from `start` in which an unplaced call would run into another vessel, or `end`. */
  freeUntil(call: CompiledCall, place: number, start: number, end: number): number {
    if (!call.berthed)
      return this.grid.freeUntil(
        call.places.cellFrom[place],
        call.places.cellTo[place],
        start,
        end,
      );
    const { solution } = this;
    let until = end;
    for (let other = 0; other < solution.place.length; other++) {
      if (solution.place[other] === UNPLACED || solution.start[other] >= until) continue;
      if (placesClash(call, place, this.problem.calls[other], solution.place[other]))
        until = solution.start[other];
    }
    return until;
  }

  /** Whether the stay that `source` has for an unplaced call keeps every rule, given what is on the board. */
  fits(source: Solution, index: number): boolean {
    const call = this.problem.calls[index];
    const { places } = call;
    const place = source.place[index];
    const start = source.start[index];
    const end = source.end[index];
    return (
      start >= call.earliestStart &&
      start <= call.latestStart &&
      end <= call.latestEnd &&
      end - start >=
        Math.max(
          places.shortestStay[place],
          call.mooringSlots + source.workSlots[index] + call.unmooringSlots,
        ) &&
      nextStart(call, start) === start &&
      nextEnd(call, end) === end &&
      closedUntil(this.problem.closureSets[places.closureSet[place]], start, end) === 0 &&
      this.freeUntil(call, place, start, end) === end &&
      (call.maxCranes === 0 || this.cranesFit(source, call))
    );
  }

  private cranesFit(source: Solution, call: CompiledCall): boolean {
    const { index, places } = call;
    const place = source.place[index];
    const ledger = this.ledgers[places.quay[place]];
    const workStart = source.start[index] + call.mooringSlots;
    let done = 0;
    for (let at = 0; at < source.workSlots[index]; at++) {
      const count = source.cranes[this.problem.profileFrom[index] + at];
      if (count < call.minCranes || count > call.maxCranes) return false;
      if (count > ledger.free(workStart + at, railKey(call, place), places.reach[place]))
        return false;
      done += this.problem.craneRate[count];
    }
    return done >= places.work[place];
  }

  private takeCells(index: number): void {
    const { places } = this.problem.calls[index];
    const place = this.solution.place[index];
    this.grid.take(
      places.cellFrom[place],
      places.cellTo[place],
      this.solution.start[index],
      this.solution.end[index],
    );
  }
}
