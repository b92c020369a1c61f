import type { CraneShift } from '#contracts';
import { type CompiledCall, NEVER, UNPLACED } from '../problem/problem.js';
import { nextEnd } from '../problem/stay.js';
import { Random } from '../run/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { Solution } from '../schedule/solution.js';
import type { Prepared } from './prepare.js';

/** The warm start: every previous stay that still holds is kept, and each other call takes the cheapest stay that is left. */
export function repair(prepared: Prepared): Solution {
  const repairer = new Repairer(prepared);
  const broken = repairer.others.filter((call) => !repairer.keep(call));
  for (const call of broken) if (!repairer.keepPlaceAndStart(call)) repairer.inserter.insert(call.index);
  return repairer.board.solution;
}

/** What a planner does by hand: each vessel keeps its place and its turn, and starts later if it must. */
export function pushLater(prepared: Prepared): Solution {
  const repairer = new Repairer(prepared);
  for (const call of repairer.others) {
    if (repairer.keep(call)) continue;
    const pushed =
      call.previousPlace >= 0 && repairer.inserter.insertFirst(call.index, Math.ceil(call.previousStart), NEVER, call.previousPlace);
    if (!pushed) repairer.inserter.insert(call.index);
  }
  return repairer.board.solution;
}

/** Begins with the required calls on the board. */
class Repairer {
  readonly board: Board;
  readonly inserter: Inserter;
  /** The calls still to place, in the order of the previous plan. */
  readonly others: CompiledCall[];
  private readonly draft: Solution;

  constructor(private readonly prepared: Prepared) {
    const { problem, compiler } = prepared;
    this.board = new Board(problem);
    this.inserter = new Inserter(this.board, new Random(1));
    this.inserter.thorough = false;
    this.draft = new Solution(problem);
    const broken = problem.calls.filter((call) => call.required && !this.keep(call));
    if (!broken.every((call) => this.keepPlaceAndStart(call) || this.inserter.insert(call.index))) this.board.load(prepared.required);
    const turn = (call: CompiledCall) => (compiler.previous.has(call.source.id) ? call.previousStart : call.eta);
    this.others = problem.calls
      .filter((call) => call.soloCost < Infinity && this.board.solution.place[call.index] === UNPLACED)
      .sort((a, b) => turn(a) - turn(b));
  }

  /** Keeps the previous stay with its crane counts, where the previous plan gave them. */
  keep(call: CompiledCall): boolean {
    const previous = this.prepared.compiler.previous.get(call.source.id);
    if (call.maxCranes === 0 || !previous?.cranes) return this.keepPlaceAndStart(call);
    const place = call.berthed ? 0 : call.previousPlace;
    const start = call.previousStart;
    if (place < 0 || !Number.isInteger(start) || start < 0 || start > call.latestStart) return false;
    const workSlots = this.copyCounts(call, place, start + call.mooringSlots, previous.cranes);
    const stay = Math.max(call.places.shortestStay[place], call.mooringSlots + workSlots + call.unmooringSlots);
    this.draft.setStay(call.index, place, start, nextEnd(call, start + stay), workSlots);
    if (!this.board.fits(this.draft, call.index)) return false;
    this.board.put(this.draft, call.index);
    return true;
  }

  keepPlaceAndStart(call: CompiledCall): boolean {
    const start = call.previousStart;
    if (call.berthed) return this.inserter.insert(call.index);
    return call.previousPlace >= 0 && Number.isInteger(start) && this.inserter.insertFirst(call.index, start, start, call.previousPlace);
  }

  /** Copies counts into the draft until the work is done, and returns how many slots that took. */
  private copyCounts({ index, places }: CompiledCall, place: number, workStart: number, shifts: CraneShift[]): number {
    const { clock, profileFrom, craneRate } = this.prepared.problem;
    const counts = this.draft.cranes.subarray(profileFrom[index], profileFrom[index + 1]).fill(0);
    for (const { from, until, ids } of shifts) {
      const stop = Math.min(counts.length, clock.floor(until) - workStart);
      for (let at = Math.max(0, clock.ceil(from) - workStart); at < stop; at++) counts[at] += ids.length;
    }
    let slots = 0;
    for (let done = 0; done < places.work[place] && slots < counts.length; slots++) done += craneRate[counts[slots]];
    return slots;
  }
}
