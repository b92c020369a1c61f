import type { CraneShift, PreviousAssignment } from '#contracts';
import { type CompiledCall, NEVER, UNPLACED } from '../problem/problem.js';
import { nextEnd } from '../problem/stay.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { Merger } from '../schedule/merger.js';
import { Solution } from '../schedule/solution.js';
import type { Prepared } from './prepare.js';

/** The warm start: part by part, the better of two ways to mend `plan`. */
export function repair(prepared: Prepared, plan = prepared.problem.scenario.previous): Solution {
  const solution = fillGaps(prepared, plan);
  if (plan.length > 0) new Merger(prepared.problem).improve(solution, pushLater(prepared, plan));
  return solution;
}

/** Every stay that still holds is kept, and each other call takes the cheapest stay that is left. */
function fillGaps(prepared: Prepared, plan: PreviousAssignment[]): Solution {
  const repairer = new Repairer(prepared, plan);
  const broken = repairer.others.filter((call) => !repairer.keep(call));
  for (const call of broken)
    if (!repairer.keepPlaceAndStart(call)) repairer.inserter.insert(call.index);
  return repairer.board.solution;
}

/** What a planner does by hand: each vessel keeps its place and its turn, and starts later if it must. */
export function pushLater(prepared: Prepared, plan = prepared.problem.scenario.previous): Solution {
  const repairer = new Repairer(prepared, plan);
  const { inserter } = repairer;
  for (const call of repairer.others) {
    if (repairer.keep(call)) continue;
    const pushed =
      call.previousPlace >= 0 &&
      inserter.insertFirst(call.index, Math.ceil(call.previousStart), NEVER, call.previousPlace);
    if (!pushed) inserter.insert(call.index);
  }
  return repairer.board.solution;
}

interface OldStay {
  /** -1 if its place or start is no longer allowed. */
  place: number;
  start: number;
  cranes?: CraneShift[];
}

/** Begins with the required calls on the board. */
class Repairer {
  readonly board: Board;
  readonly inserter: Inserter;
  /** The calls still to place, in the order of the old plan. */
  readonly others: CompiledCall[];
  private readonly draft: Solution;
  private readonly old: OldStay[];

  constructor({ problem, compiler, required }: Prepared, plan: PreviousAssignment[]) {
    this.board = new Board(problem);
    this.inserter = new Inserter(this.board, new Random(1));
    this.inserter.thorough = false;
    this.draft = new Solution(problem);
    const byCall = new Map(plan.map((assignment) => [assignment.call, assignment]));
    this.old = problem.calls.map((call) => {
      const assignment = byCall.get(call.source.id);
      if (call.berthed) return { place: 0, start: 0, cranes: assignment?.cranes };
      if (!assignment) return { place: -1, start: call.eta };
      const start = problem.clock.exact(assignment.start);
      const allowed =
        Number.isInteger(start) && start >= call.earliestStart && start <= call.latestStart;
      return {
        place: allowed ? compiler.placeOf(call.places, assignment) : -1,
        start,
        cranes: assignment.cranes,
      };
    });
    const broken = problem.calls.filter((call) => call.required && !this.keep(call));
    if (!broken.every((call) => this.keepPlaceAndStart(call) || this.inserter.insert(call.index)))
      this.board.load(required);
    this.others = problem.calls
      .filter(
        (call) => call.soloCost < Infinity && this.board.solution.place[call.index] === UNPLACED,
      )
      .sort((a, b) => this.old[a.index].start - this.old[b.index].start);
  }

  /** Keeps the old stay with its crane counts, where the old plan gave them. */
  keep(call: CompiledCall): boolean {
    const { place, start, cranes } = this.old[call.index];
    if (call.maxCranes === 0 || place < 0 || !cranes) return this.keepPlaceAndStart(call);
    const workSlots = this.copyCounts(call, place, start + call.mooringSlots, cranes);
    const stay = Math.max(
      call.places.shortestStay[place],
      call.mooringSlots + workSlots + call.unmooringSlots,
    );
    this.draft.setStay(call.index, place, start, nextEnd(call, start + stay), workSlots);
    if (!this.board.fits(this.draft, call.index)) return false;
    this.board.put(this.draft, call.index);
    return true;
  }

  keepPlaceAndStart({ index }: CompiledCall): boolean {
    const { place, start } = this.old[index];
    return place >= 0 && this.inserter.insertFirst(index, start | 0, start | 0, place);
  }

  /** Copies counts into the draft until the work is done, and returns how many slots that took. */
  private copyCounts(
    { index, places }: CompiledCall,
    place: number,
    workStart: number,
    shifts: CraneShift[],
  ): number {
    const { clock, profileFrom, craneRate } = this.board.problem;
    const counts = this.draft.cranes.subarray(profileFrom[index], profileFrom[index + 1]).fill(0);
    for (const { from, until, ids } of shifts) {
      const stop = Math.min(counts.length, clock.floor(until) - workStart);
      for (let at = Math.max(0, clock.ceil(from) - workStart); at < stop; at++)
        counts[at] += ids.length;
    }
    let slots = 0;
    for (let done = 0; done < places.work[place] && slots < counts.length; slots++)
      done += craneRate[counts[slots]];
    return slots;
  }
}
