import { SET_SIZE, setOf, sizeOf } from '../problem/crane-set.js';
import { type CompiledCall, NEVER, UNPLACED } from '../problem/problem.js';
import { placesClash } from '../problem/stay.js';
import type { Board } from '../schedule/board.js';
import type { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { type KnownCranes, RailNamer } from './crane-names.js';

/** Transfers seldom lengthen a stay by more than this many times their own length. */
const TRANSFERS_IN_A_STAY = 4;

/** The same stays as a solution of the problem that only counts its cranes. */
export function countCranes(named: Solution, counted: Solution): Solution {
  counted.cranes.set(named.cranes);
  for (let index = 0; index < named.place.length; index++) {
    if (named.place[index] === UNPLACED) counted.unplace(index);
    else counted.setStay(index, named.place[index], named.start[index], named.end[index], named.workSlots[index]);
  }
  return counted;
}

/**
 * Puts a solution that only counts its cranes on a board that names them. Stays that are as in
 * `before` keep its cranes if they can. A stay that the transfers lengthen pushes those behind it.
 * False if that leaves no room for a berthed or pinned call.
 */
export function nameCranes(board: Board, inserter: Inserter, counted: Solution, before: Solution): boolean {
  const { problem, solution } = board;
  const calls = problem.calls
    .filter(({ index }) => counted.place[index] !== UNPLACED)
    .sort((a, b) => counted.start[a.index] - counted.start[b.index]);
  const draft = draftNames(calls, counted, before);
  board.clear();
  // These may lack transfer time. They only keep each call from taking what the later ones count on.
  for (const { index } of calls) if (draft.place[index] !== UNPLACED) board.put(draft, index);

  for (const [turn, call] of calls.entries()) {
    const { index } = call;
    board.remove(index);
    if (draft.place[index] !== UNPLACED && board.fits(draft, index)) {
      board.put(draft, index);
      continue;
    }
    const place = counted.place[index];
    const pushesUntil = counted.end[index] + call.turnoverSlots + TRANSFERS_IN_A_STAY * problem.transferSlots;
    const delay = Math.max(0, ...calls.slice(0, turn).map((ahead) => overrun(ahead, call, counted, solution)));
    for (const other of calls.slice(turn + 1)) {
      if (counted.start[other.index] >= pushesUntil + delay) break;
      if (!other.required && placesClash(call, place, other, counted.place[other.index])) board.remove(other.index);
    }
    const placed = inserter.insertFirst(index, counted.start[index], NEVER, place) || inserter.insert(index);
    if (!placed && call.required) return false;
  }
  return true;
}

/** By how many slots a call that lies ahead in the same place now reaches into this one's stay. */
function overrun(ahead: CompiledCall, call: CompiledCall, counted: Solution, { place, end }: Solution): number {
  if (place[ahead.index] === UNPLACED) return 0;
  const slots = end[ahead.index] + ahead.turnoverSlots - counted.start[call.index];
  return slots > 0 && placesClash(ahead, place[ahead.index], call, counted.place[call.index]) ? slots : 0;
}

/** A call is left out if its cranes do not lie within one crane set. */
function draftNames(calls: CompiledCall[], counted: Solution, before: Solution): Solution {
  const { problem } = before;
  const unchanged = countCranes(before, counted.clone());
  const known = problem.calls.map((call) => {
    const same = counted.hasSameStay(unchanged, call.index);
    // A berthed vessel goes on with the cranes that it has.
    return same || call.berthed ? cranesIn(before, call, same ? NEVER : 1) : undefined;
  });
  const namers = problem.rails.map((_, quay) => new RailNamer(counted, quay, known));
  const draft = before.clone();
  for (const { index, places, mooringSlots } of calls) {
    const [place, start, slots] = [counted.place[index], counted.start[index], counted.workSlots[index]];
    let whole = true;
    for (let at = 0, to = problem.profileFrom[index]; at < slots; at++, to++) {
      const cranes = namers[places.quay[place]].cranesOf(index, start + mooringSlots + at);
      draft.craneSets[to] = setOf(cranes, places.firstCrane[place]);
      draft.cranes[to] = cranes.length;
      whole &&= sizeOf(draft.craneSets[to]) === cranes.length;
    }
    if (whole) draft.setStay(index, place, start, counted.end[index], slots);
    else draft.unplace(index);
  }
  return draft;
}

const BITS = Array.from({ length: SET_SIZE }, (_, bit) => bit);

/** A call's cranes in a solution that names them, for at most `slots` slots. */
export function cranesIn(named: Solution, call: CompiledCall, slots = NEVER): KnownCranes | undefined {
  const { index, places } = call;
  const place = named.place[index];
  if (place === UNPLACED) return undefined;
  const from = named.problem.profileFrom[index];
  const sets = named.craneSets.subarray(from, from + Math.min(slots, named.workSlots[index]));
  let cranes: number[] = [];
  const cranesOf = (set: number, at: number) => {
    if (set === sets[at - 1]) return cranes;
    return (cranes = BITS.filter((bit) => (set >> bit) & 1).map((bit) => places.firstCrane[place] + bit));
  };
  return { quay: places.quay[place], cranesFrom: named.start[index] + call.mooringSlots, cranes: Array.from(sets, cranesOf) };
}
