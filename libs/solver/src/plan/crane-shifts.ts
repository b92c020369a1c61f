import type { CraneShift } from '#contracts';
import { SET_SIZE } from '../problem/crane-set.js';
import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import type { Solution } from '../schedule/solution.js';
import type { GivenPlan } from '../start/repair.js';
import { RailNamer } from './crane-names.js';

const BITS = Array.from({ length: SET_SIZE }, (_, bit) => bit);

/** For each call, its cranes as a plan gives them: one shift for each run of slots with the same ones. */
export function craneShifts(solution: Solution, names: GivenPlan): CraneShift[][] {
  const { calls, clock, layouts, namesCranes, profileFrom } = solution.problem;
  const namers = namesCranes ? [] : layouts.map((_, quay) => new RailNamer(solution, quay, names));
  const shiftsOf = ({ index, places, mooringSlots }: CompiledCall) => {
    const place = solution.place[index];
    const quay = places.quay[place];
    const workStart = solution.start[index] + mooringSlots;
    const cranesAt = (at: number) =>
      namesCranes
        ? BITS.filter((bit) => (solution.craneSets[profileFrom[index] + at] >> bit) & 1).map(
            (bit) => places.firstCrane[place] + bit,
          )
        : namers[quay].cranesOf(index, workStart + at);
    const runs: { from: number; until: number; cranes: number[] }[] = [];
    for (let at = 0; at < solution.workSlots[index]; at++) {
      const cranes = cranesAt(at);
      const last = runs.at(-1);
      if (
        last?.cranes.length === cranes.length &&
        last.cranes.every((crane, rank) => crane === cranes[rank])
      )
        last.until++;
      else runs.push({ from: workStart + at, until: workStart + at + 1, cranes });
    }
    return runs
      .filter(({ cranes }) => cranes.length > 0)
      .map(({ from, until, cranes }) => ({
        from: clock.timeOf(from),
        until: clock.timeOf(until),
        ids: cranes.map((crane) => layouts[quay].quay.cranes![crane].id),
      }));
  };
  return calls.map((call) => (solution.place[call.index] === UNPLACED ? [] : shiftsOf(call)));
}
