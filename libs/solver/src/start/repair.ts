import type { PreviousAssignment } from '#contracts';
import { compileStay } from '../problem/given-stay.js';
import {
  type CompiledCall,
  type GivenStay,
  NEVER,
  type Problem,
  UNPLACED,
} from '../problem/problem.js';
import { nextSailing } from '../problem/stay.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { Merger } from '../schedule/merger.js';
import { isCheaper, Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import type { Prepared } from './prepare.js';

/** For each call, its stay in some plan. */
export type GivenPlan = (GivenStay | undefined)[];

/** By default, the previous plan. */
export function givenPlan(problem: Problem, assignments?: PreviousAssignment[]): GivenPlan {
  if (!assignments) return problem.calls.map(({ previous }) => previous);
  const byCall = new Map(assignments.map((assignment) => [assignment.call, assignment]));
  return problem.calls.map((call) => {
    const assignment = byCall.get(call.source.id);
    return assignment && compileStay(problem, call, assignment);
  });
}

/**
 * The warm start: part by part, the best of three ways to mend `plan`. Unless it is to be kept
 * `exactly`, a stay that is longer than its work needs is shortened where that pays.
 */
export function repair(
  prepared: Prepared,
  plan = givenPlan(prepared.problem),
  exactly = false,
): Solution {
  const filled = new Repairer(prepared, plan);
  const intact = filled.fillGaps();
  const solution = filled.finish(exactly);
  if (intact || !plan.some(Boolean)) return solution;
  const merger = new Merger(prepared.problem);
  merger.improve(solution, pushLater(prepared, plan, exactly), exactly);
  if (!filled.breaksRequired) return solution;
  const spared = new Repairer(prepared, plan);
  if (spared.spareTheOthers()) merger.improve(solution, spared.finish(exactly), true);
  return solution;
}

/**
 * What a planner does by hand: each vessel keeps its place and its turn, and starts later if it
 * must.
 */
export function pushLater(
  prepared: Prepared,
  plan = givenPlan(prepared.problem),
  exactly = false,
): Solution {
  const repairer = new Repairer(prepared, plan);
  repairer.push();
  return repairer.finish(exactly);
}

/** Mends a plan once, in one of its three ways. */
class Repairer {
  private readonly board: Board;
  private readonly inserter: Inserter;
  private readonly draft: Solution;
  /** The calls that are not required, in the order of the plan. */
  private readonly others: CompiledCall[];
  /** The required calls whose stays no longer hold. */
  private readonly broken: CompiledCall[];

  constructor(
    private readonly prepared: Prepared,
    private readonly plan: GivenPlan,
  ) {
    const { problem } = prepared;
    this.board = new Board(problem);
    this.inserter = new Inserter(this.board, new Random(1), stayPolicy({ thorough: false }));
    this.draft = new Solution(problem);
    this.broken = problem.calls.filter((call) => call.required && !this.keep(call));
    const startOf = ({ index, eta }: CompiledCall) => plan[index]?.start ?? eta;
    this.others = problem.calls
      .filter((call) => !call.required && call.soloCost < Infinity)
      .sort((a, b) => startOf(a) - startOf(b));
  }

  get breaksRequired(): boolean {
    return this.broken.length > 0;
  }

  /**
   * Keeps every stay that still holds, and gives each other call the cheapest that is left. True if
   * all held.
   */
  fillGaps(): boolean {
    this.placeRequired();
    const broken = this.others.filter((call) => !this.keep(call));
    for (const call of broken) this.placeAgain(call);
    return [...this.broken, ...broken].every(({ index }) => !this.plan[index]);
  }

  push(): void {
    this.placeRequired();
    for (const call of this.others) {
      if (this.keep(call)) continue;
      const { place = -1, start = 0 } = this.plan[call.index] ?? {};
      const pushed =
        place >= 0 && this.inserter.insertFirst(call.index, Math.ceil(start), NEVER, place);
      if (!pushed) this.inserter.insert(call.index);
    }
  }

  /**
   * As `fillGaps`, but berthed and pinned calls make do with the cranes that the others leave.
   * False if they cannot.
   */
  spareTheOthers(): boolean {
    const broken = this.others.filter((call) => !this.keep(call));
    if (!this.broken.every((call) => this.placeAgain(call))) return false;
    for (const call of broken) this.placeAgain(call);
    return true;
  }

  finish(exactly: boolean): Solution {
    const { board, draft } = this;
    const { solution } = board;
    for (const call of exactly ? [] : board.problem.calls) {
      const { index } = call;
      const [place, cost] = [solution.place[index], solution.cost[index]];
      if (place === UNPLACED || place !== this.plan[index]?.place) continue;
      // Only a limit on movements makes the draft depend on whether the call is on the board.
      if (!board.movements.limited && !this.shorteningPays(call, cost)) continue;
      board.remove(index);
      if (this.shorteningPays(call, cost) && board.fits(draft, index)) board.put(draft, index);
      else board.putBack(index, place, cost);
    }
    return solution;
  }

  /** Drafts the shortest stay. At equal cost only cranes that have nothing left to do are news. */
  private shorteningPays(call: CompiledCall, cost: number): boolean {
    const { draft } = this;
    const { index } = call;
    if (!this.draftShortest(call)) return false;
    const hasSpareCranes = draft.workSlots[index] < this.board.solution.workSlots[index];
    return hasSpareCranes
      ? !isCheaper(cost, draft.cost[index])
      : isCheaper(draft.cost[index], cost);
  }

  private placeRequired(): void {
    if (!this.broken.every((call) => this.placeAgain(call)))
      this.board.load(this.prepared.required);
  }

  /** Keeps the stay as it is given or, failing that, as far as its work needs. */
  private keep(call: CompiledCall): boolean {
    const { board, draft } = this;
    const given = this.plan[call.index];
    if (!given?.cranes && call.maxCranes > 0) return this.keepPlaceAndStart(call);
    const asGiven = given?.end !== undefined && draft.setGivenStay(call.index, given, given.end);
    const fits = (drafted: boolean) => drafted && board.fits(draft, call.index);
    if (!fits(asGiven) && !fits(this.draftShortest(call))) return false;
    board.put(draft, call.index);
    return true;
  }

  private placeAgain(call: CompiledCall): boolean {
    return this.keepPlaceAndStart(call) || this.inserter.insert(call.index);
  }

  private keepPlaceAndStart({ index, berthed }: CompiledCall): boolean {
    const { place, start } = this.plan[index] ?? { place: berthed ? 0 : -1, start: 0 };
    return (
      place >= 0 &&
      Number.isInteger(start) &&
      this.inserter.insertFirst(index, start | 0, start | 0, place)
    );
  }

  /**
   * Drafts the given stay with its cranes only until the work is done, sailing as soon as it can.
   */
  private draftShortest(call: CompiledCall): boolean {
    const given = this.plan[call.index];
    const { places, mooringSlots, unmooringSlots } = call;
    if (!given || given.place < 0 || !Number.isInteger(given.start) || given.start < 0)
      return false;
    const { cranes = [], cranesFrom, place, start } = given;
    let used = 0;
    for (let done = 0; call.maxCranes > 0 && done < places.work[place]; used++) {
      if (used === cranes.length) return false;
      done += this.board.problem.craneRate[cranes[used].length];
    }
    const workSlots = used && cranesFrom + used - start - mooringSlots;
    const stay = Math.max(places.shortestStay[place], mooringSlots + workSlots + unmooringSlots);
    const end = nextSailing(
      call,
      this.board.movements.left[places.quay[place]],
      (start + stay) | 0,
    );
    return this.draft.setGivenStay(call.index, given, end, workSlots);
  }
}
