import { sizeOf } from '../problem/crane-set.js';
import { lingerSlots } from '../problem/interaction.js';
import { type CompiledCall, type Problem, UNPLACED } from '../problem/problem.js';
import {
  closedUntil,
  isStranded,
  leastCranes,
  nextEnd,
  nextStart,
  placesClash,
} from '../problem/stay.js';
import { CapacityLedger } from './capacity-ledger.js';
import { CellGrid } from './cell-grid.js';
import { CraneLedger } from './crane-ledger.js';
import { NamedCraneLedger } from './named-crane-ledger.js';
import { Solution } from './solution.js';

/** Orders vessels along a rail. Berthed vessels at one position are told apart by their call. */
export function railKey({ places, index }: CompiledCall, place: number): number {
  return (places.cellFrom[place] << 14) | (index & 0x3fff);
}

const TAKE = 1;
const RELEASE = -1;
const ONE = Uint8Array.of(1);

/**
 * A valid solution, with the quay, cranes, gangs and movements that it takes. Change the solution
 * only through the board. `fits` is the solver's one test of whether a stay keeps every rule.
 */
export class Board {
  readonly solution: Solution;
  readonly grid: CellGrid;
  /** One for each rail, of the one kind or the other as the problem counts or names its cranes. */
  readonly ledgers: CraneLedger[] = [];
  readonly namedLedgers: NamedCraneLedger[] = [];
  readonly gangs: CapacityLedger;
  readonly movements: CapacityLedger;
  /** No stay has ever taken anything from this slot on. */
  emptyFrom = 0;
  private readonly berthedCalls: number[];
  private readonly linger: number;

  constructor(readonly problem: Problem) {
    const { calls, rails, horizon } = problem;
    this.solution = new Solution(problem);
    this.grid = new CellGrid(problem.cellCount, horizon + (calls[0]?.turnoverSlots ?? 0));
    for (const rail of rails) {
      if (problem.namesCranes) this.namedLedgers.push(new NamedCraneLedger(rail, problem));
      else this.ledgers.push(new CraneLedger(rail, horizon));
    }
    this.gangs = new CapacityLedger(problem, 'cranes');
    this.movements = new CapacityLedger(problem, 'movements');
    this.berthedCalls = calls.filter(({ berthed }) => berthed).map(({ index }) => index);
    this.linger = lingerSlots(problem);
  }

  /** Puts an unplaced call where `source` has it, unchecked. */
  put(source: Solution, index: number): void {
    this.solution.copyStay(source, index);
    if (source.place[index] !== UNPLACED) this.occupy(index);
  }

  /** Takes what a stay needs that was just set in `solution`. */
  occupy(index: number): void {
    this.takeCells(index);
    this.book(this.problem.calls[index], TAKE);
    this.emptyFrom = Math.max(this.emptyFrom, this.solution.end[index] + this.linger);
  }

  remove(index: number): void {
    const { solution } = this;
    const place = solution.place[index];
    if (place === UNPLACED) return;
    const call = this.problem.calls[index];
    const { cellFrom, cellTo } = call.places;
    this.grid.release(
      cellFrom[place],
      cellTo[place],
      solution.start[index],
      solution.end[index] + call.turnoverSlots,
    );
    this.book(call, RELEASE);
    solution.unplace(index);
    if (!call.berthed) return;
    // Berthed vessels may share cells.
    for (const other of this.berthedCalls)
      if (solution.place[other] !== UNPLACED) this.takeCells(other);
  }

  /**
   * Undoes `remove`, given the place and cost that the call had, if it has not been placed since.
   */
  putBack(index: number, place: number, cost: number): void {
    this.solution.place[index] = place;
    this.solution.cost[index] = cost;
    this.occupy(index);
  }

  /** Makes the board hold `source`, which must be valid. */
  load(source: Solution): void {
    const count = this.problem.calls.length;
    for (let index = 0; index < count; index++) {
      if (!this.solution.hasSameStay(source, index)) this.remove(index);
    }
    for (let index = 0; index < count; index++) {
      if (this.solution.place[index] === UNPLACED) this.put(source, index);
    }
  }

  clear(): void {
    for (let index = 0; index < this.problem.calls.length; index++) this.remove(index);
  }

  /**
   * The first slot from `start` in which an unplaced call would run into another vessel, or `end`.
   */
  freeUntil(call: CompiledCall, place: number, start: number, end: number): number {
    const { cellFrom, cellTo } = call.places;
    if (!call.berthed) return this.grid.freeUntil(cellFrom[place], cellTo[place], start, end);
    const { solution } = this;
    let until = end;
    for (let other = 0; other < solution.place.length; other++) {
      if (solution.place[other] === UNPLACED || solution.start[other] >= until) continue;
      if (placesClash(call, place, this.problem.calls[other], solution.place[other]))
        until = solution.start[other];
    }
    return until;
  }

  /** Whether the limits on movements let a call sail at `end`. */
  hasMovementAt(call: CompiledCall, place: number, end: number): boolean {
    return this.movements.left[call.places.quay[place]][end] > 0 || isStranded(call, end);
  }

  /** Whether some crane or gang becomes free at `slot`. */
  cranesOpenAt(slot: number): boolean {
    const ledgers = this.problem.namesCranes ? this.namedLedgers : this.ledgers;
    for (let quay = 0; quay < ledgers.length; quay++) if (ledgers[quay].opensAt(slot)) return true;
    return this.gangs.opensAt(slot);
  }

  /** Whether the stay that `source` has for an unplaced call keeps every rule, given the board. */
  fits(source: Solution, index: number): boolean {
    const call = this.problem.calls[index];
    const { places } = call;
    const place = source.place[index];
    const start = source.start[index];
    const end = source.end[index];
    const worked = call.mooringSlots + source.workSlots[index] + call.unmooringSlots;
    const clear = end + call.turnoverSlots;
    return (
      start >= call.earliestStart &&
      start <= call.latestStart &&
      end <= call.latestEnd &&
      end - start >= Math.max(places.shortestStay[place], worked) &&
      nextStart(call, start) === start &&
      nextEnd(call, end) === end &&
      (call.berthed || this.movements.left[places.quay[place]][start] > 0) &&
      this.hasMovementAt(call, place, end) &&
      closedUntil(this.problem.closureSets[places.closureSet[place]], start, end) === 0 &&
      this.freeUntil(call, place, start, clear) === clear &&
      (call.maxCranes === 0 || this.cranesFit(source, call))
    );
  }

  private cranesFit(source: Solution, call: CompiledCall): boolean {
    const { problem } = this;
    const { index, places } = call;
    const place = source.place[index];
    const quay = places.quay[place];
    const key = railKey(call, place);
    const from = problem.profileFrom[index];
    let done = 0;
    for (
      let at = 0, slot = source.start[index] + call.mooringSlots;
      at < source.workSlots[index];
      at++, slot++
    ) {
      const count = source.cranes[from + at];
      if (count > call.maxCranes || count > this.gangs.left[quay][slot]) return false;
      if (done < places.work[place] && count < leastCranes(call, problem.rails[quay], slot))
        return false;
      if (problem.namesCranes) {
        const free = this.namedLedgers[quay].freeSet(call, place, key, slot);
        const set = source.craneSets[from + at];
        if ((set & ~free) !== 0 || sizeOf(set) !== count) return false;
      } else if (count > this.ledgers[quay].free(slot, key, places.reach[place])) return false;
      done += problem.craneRate[count];
    }
    return done >= places.work[place];
  }

  private takeCells(index: number): void {
    const { places, turnoverSlots } = this.problem.calls[index];
    const { place, start, end } = this.solution;
    this.grid.take(
      places.cellFrom[place[index]],
      places.cellTo[place[index]],
      start[index],
      end[index] + turnoverSlots,
    );
  }

  /** Takes or releases the movements, gangs and cranes of a call's stay. */
  private book(call: CompiledCall, sign: number): void {
    const { solution, problem } = this;
    const { index, places } = call;
    const place = solution.place[index];
    const quay = places.quay[place];
    const start = solution.start[index];
    const end = solution.end[index];
    if (this.movements.limited) {
      if (!call.berthed) this.movements.take(quay, start, start + 1, ONE, 0, sign);
      if (!isStranded(call, end)) this.movements.take(quay, end, end + 1, ONE, 0, sign);
    }
    const { cranes, craneSets } = solution;
    const key = railKey(call, place);
    const workStart = start + call.mooringSlots;
    const workEnd = workStart + solution.workSlots[index];
    const offset = problem.profileFrom[index] - workStart;
    if (this.gangs.limited)
      this.gangs.take(quay, workStart, workEnd, cranes, offset + workStart, sign);
    if (problem.namesCranes) {
      const ledger = this.namedLedgers[quay];
      if (sign === TAKE)
        ledger.take(key, places.firstCrane[place], craneSets, offset, workStart, workEnd);
      else ledger.release(key, places.firstCrane[place], craneSets, offset, workStart, workEnd);
    } else if (sign === TAKE)
      this.ledgers[quay].take(key, places.reach[place], cranes, offset, workStart, workEnd);
    else this.ledgers[quay].release(key, cranes, offset, workStart, workEnd);
  }
}
