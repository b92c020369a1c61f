import { type Problem, UNPLACED } from '../../problem/problem.js';
import type { Run } from '../../run/method.js';
import { Board } from '../../schedule/board.js';
import { Inserter } from '../../schedule/inserter.js';
import { isCheaper, type Solution } from '../../schedule/solution.js';
import { stayPolicy } from '../../schedule/stay-policy.js';
import { Objective } from '../parts/objective.js';
import type { Position } from './decoder.js';
import { cheapestTogether } from './group-search.js';
import { PositionLists } from './position-lists.js';

/**
 * A part of the plane: the slots from `start` up to `end`, and the cells from `low` up to `high`.
 */
export interface Region {
  start: number;
  end: number;
  low: number;
  high: number;
}

/**
 * The solution that the four searches work on. It keeps every rule: cranes are added as each vessel
 * takes its position.
 */
export class Allocation {
  readonly problem: Problem;
  readonly board: Board;
  readonly solution: Solution;
  readonly lists: PositionLists;
  readonly objective: Objective;
  private readonly inserter: Inserter;
  private readonly saved: Solution;

  constructor({ problem, start, random }: Pick<Run, 'problem' | 'start' | 'random'>) {
    this.problem = problem;
    this.board = new Board(problem);
    this.solution = this.board.solution;
    this.lists = new PositionLists(problem);
    this.objective = new Objective(start);
    this.inserter = new Inserter(this.board, random, stayPolicy({ thorough: false }));
    this.saved = start.clone();
    this.board.load(start);
  }

  cost(): number {
    return this.objective.of(this.solution);
  }

  costOf(call: number): number {
    return this.objective.ofCall(this.solution, call);
  }

  /**
   * The paper's ωS: those of `calls` that are not at their most preferred position, costliest
   * first.
   */
  notPreferred(calls: Iterable<number> = this.objective.placeable): number[] {
    return [...calls]
      .filter((call) =>
        isCheaper(
          this.problem.calls[call].soloCost,
          Math.min(this.costOf(call), this.objective.penalty),
        ),
      )
      .sort((a, b) => this.costOf(b) - this.costOf(a));
  }

  takeAt({ call, place, start }: Position): boolean {
    return this.inserter.insertFirst(call, start, start, place);
  }

  takeCheapest(call: number, cutoff = Infinity): boolean {
    return this.inserter.insert(call, cutoff);
  }

  /** Allocates unplaced calls at the least cost for the group. */
  takeTogether(group: number[]): void {
    if (group.length > 1)
      for (const position of cheapestTogether(this.board, this.lists, group)) this.takeAt(position);
    for (const call of group) if (this.solution.place[call] === UNPLACED) this.takeCheapest(call);
  }

  /** Moves a call to the cheapest free position, if that is better than its own. */
  settle(call: number): boolean {
    const cost = this.costOf(call);
    this.saved.copyStay(this.solution, call);
    this.board.remove(call);
    if (this.takeCheapest(call, cost * (1 - 1e-7) - 1e-7)) return true;
    this.board.put(this.saved, call);
    return false;
  }

  /**
   * Moves calls to decoded positions, if they are still cheaper there once they have their cranes.
   */
  improveTo(positions: Position[]): boolean {
    const { board, saved } = this;
    const total = () => positions.reduce((sum, { call }) => sum + this.costOf(call), 0);
    const before = total();
    for (const { call } of positions) {
      saved.copyStay(this.solution, call);
      board.remove(call);
    }
    for (const { call } of positions.filter((position) => !this.takeAt(position)))
      this.takeCheapest(call);
    if (total() < Infinity && isCheaper(total(), before)) return true;
    for (const { call } of positions) board.remove(call);
    for (const { call } of positions) board.put(saved, call);
    return false;
  }

  /**
   * The region that holds a call's own position and its cheaper ones, of which it looks at `most`.
   */
  regionWantedBy(call: number, most: number): Region {
    const { length, place, start, end, cost } = this.lists.of(call);
    const { cellFrom, cellTo } = this.problem.calls[call].places;
    const own = this.costOf(call);
    const region = { start: Infinity, end: 0, low: Infinity, high: 0 };
    const include = (place: number, start: number, end: number) => {
      region.start = Math.min(region.start, start);
      region.end = Math.max(region.end, end);
      region.low = Math.min(region.low, cellFrom[place]);
      region.high = Math.max(region.high, cellTo[place]);
    };
    for (let at = 0; at < length && at < most && cost[at] < own; at++)
      include(place[at], start[at], end[at]);
    if (this.solution.place[call] !== UNPLACED)
      include(this.solution.place[call], this.solution.start[call], this.solution.end[call]);
    return region;
  }

  /** The calls that lie in a region, in part or whole. */
  callsIn(region: Region): number[] {
    const { place, start, end } = this.solution;
    const inside: number[] = [];
    for (let call = 0; call < place.length; call++) {
      if (start[call] >= region.end || end[call] <= region.start || place[call] === UNPLACED)
        continue;
      const { cellFrom, cellTo } = this.problem.calls[call].places;
      if (cellFrom[place[call]] < region.high && cellTo[place[call]] > region.low)
        inside.push(call);
    }
    return inside;
  }
}
