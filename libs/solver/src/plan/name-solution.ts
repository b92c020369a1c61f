import { SET_SIZE, setOf, sizeOf } from '../problem/crane-set.js';
import { type CompiledCall, NEVER, UNPLACED } from '../problem/problem.js';

import type { Board } from '../schedule/board.js';
import type { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import { type KnownCranes, RailNamer } from './crane-names.js';

/** The same stays as a solution of the problem that only counts its cranes. */
export function countCranes(named: Solution, counted: Solution): Solution {
  counted.cranes.set(named.cranes);
  for (let index = 0; index < named.place.length; index++) {
    if (named.place[index] === UNPLACED) counted.unplace(index);
    else
      counted.setStay(
        index,
        named.place[index],
        named.start[index],
        named.end[index],
        named.workSlots[index],
      );
  }
  return counted;
}

/**
 * Puts a solution that only counts its cranes on a board that names them. Stays that are as in
 * `before` keep its cranes if they can. In order of start, each call takes the cranes that were
 * counted for it, less those that are still on their way, and stays longer if it must. False if
 * that leaves no room for a berthed or pinned call.
 */
export function nameCranes(
  board: Board,
  inserter: Inserter,
  counted: Solution,
  before: Solution,
): boolean {
  const { problem } = board;
  const calls = problem.calls
    .filter(({ index }) => counted.place[index] !== UNPLACED)
    .sort((a, b) => counted.start[a.index] - counted.start[b.index]);
  const draft = draftNames(calls, counted, before);
  board.clear();
  // Pins must hold, so they keep their room from the start, even if they lack some transfer time.
  for (const { index, required, berthed } of calls)
    if (required && !berthed) board.put(draft, index);

  for (const call of calls) {
    const { index } = call;
    const named = draft.place[index] !== UNPLACED;
    board.remove(index);
    if (named && board.fits(draft, index)) {
      board.put(draft, index);
      continue;
    }
    const start = counted.start[index];
    const from = problem.profileFrom[index];
    const sets = draft.craneSets.subarray(from, from + (named ? draft.workSlots[index] : 0));
    const policy = stayPolicy({ share: { from: start + call.mooringSlots, sets } });
    const placed =
      inserter.insertFirst(index, start, NEVER, counted.place[index], policy) ||
      inserter.insert(index);
    if (!placed && call.required) return false;
  }
  return true;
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
    const [place, start, slots] = [
      counted.place[index],
      counted.start[index],
      counted.workSlots[index],
    ];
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
export function cranesIn(
  named: Solution,
  call: CompiledCall,
  slots = NEVER,
): KnownCranes | undefined {
  const { index, places } = call;
  const place = named.place[index];
  if (place === UNPLACED) return undefined;
  const from = named.problem.profileFrom[index];
  const sets = named.craneSets.subarray(from, from + Math.min(slots, named.workSlots[index]));
  let cranes: number[] = [];
  const cranesOf = (set: number, at: number) => {
    if (set === sets[at - 1]) return cranes;
    return (cranes = BITS.filter((bit) => (set >> bit) & 1).map(
      (bit) => places.firstCrane[place] + bit,
    ));
  };
  return {
    quay: places.quay[place],
    cranesFrom: named.start[index] + call.mooringSlots,
    cranes: Array.from(sets, cranesOf),
  };
}
