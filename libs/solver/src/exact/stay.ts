import { END, FIELDS, PLACE, START, type StayList, WORK_SLOTS } from '../bound/stay-list.js';
import { boxOf, mayClash } from '../problem/interaction.js';
import { type CompiledCall, UNPLACED } from '../problem/problem.js';

import type { Run } from '../run/method.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';

/** A stay in the units of a compiled problem: slots, and an index into the places of its call. */
export interface CompiledStay {
  call: CompiledCall;
  place: number;
  start: number;
  end: number;
  workSlots: number;
  /** The cranes in each work slot, once they are chosen. */
  counts?: ArrayLike<number>;
}

export function stayAt({ call, fields }: StayList, stay: number): CompiledStay {
  const at = stay * FIELDS;
  return {
    call,
    place: fields[at + PLACE],
    start: fields[at + START],
    end: fields[at + END] - call.turnoverSlots,
    workSlots: fields[at + WORK_SLOTS],
  };
}

export function stayIn(solution: Solution, call: CompiledCall): CompiledStay {
  const { index } = call;
  const from = solution.problem.profileFrom[index];
  const workSlots = solution.workSlots[index];
  const counts = solution.cranes.slice(from, from + workSlots);
  return {
    call,
    place: solution.place[index],
    start: solution.start[index],
    end: solution.end[index],
    workSlots,
    counts,
  };
}

export function staysClash(one: CompiledStay, other: CompiledStay): boolean {
  const boxFor = ({ call, place, start, end }: CompiledStay) => boxOf(call, place, start, end);
  return mayClash(boxFor(one), boxFor(other));
}

/** Hands stays to a run's incumbent, but only after the board has checked every rule. */
export class StayOffers {
  private readonly board: Board;
  private readonly inserter: Inserter;
  private readonly draft: Solution;

  constructor(private readonly run: Run) {
    this.board = new Board(run.problem);
    this.inserter = new Inserter(this.board, run.random);
    this.draft = new Solution(run.problem);
  }

  /**
   * The other calls keep their stays in the incumbent where they can, and take the cheapest that is
   * left where they cannot.
   */
  offer(stays: CompiledStay[]): void {
    const { board, draft } = this;
    const { incumbent, problem } = this.run;
    board.clear();
    for (const stay of stays.toSorted((a, b) => a.start - b.start)) {
      const { call, place, start, counts = [] } = stay;
      if (problem.namesCranes) {
        // The proofs only count cranes, so the names are found here, and the stay may grow by it.
        const craneCap = Array.from(counts).reduce((most, count) => Math.max(most, count), 0);
        this.inserter.insertFirst(
          call.index,
          start,
          start,
          place,
          stayPolicy({ craneCap, frugal: true }),
        );
        continue;
      }
      this.write(stay);
      if (board.fits(draft, call.index)) board.put(draft, call.index);
    }
    const missing = () =>
      problem.calls.filter(
        ({ index }) =>
          board.solution.place[index] === UNPLACED && incumbent.best.place[index] !== UNPLACED,
      );
    for (const { index } of missing())
      if (board.fits(incumbent.best, index)) board.put(incumbent.best, index);
    if (missing().every(({ index }) => this.inserter.insert(index)))
      incumbent.offer(board.solution);
  }

  private write({ call, place, start, end, counts = [] }: CompiledStay): void {
    const { profileFrom, craneRate } = this.run.problem;
    let slots = 0;
    for (let done = 0; slots < counts.length && done < call.places.work[place]; slots++) {
      this.draft.cranes[profileFrom[call.index] + slots] = counts[slots];
      done += craneRate[counts[slots]];
    }
    this.draft.setStay(call.index, place, start, end, slots);
  }
}
