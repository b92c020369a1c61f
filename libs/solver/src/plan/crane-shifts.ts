import type { CraneShift } from '#contracts';

import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import type { Solution } from '../schedule/solution.js';
import type { GivenPlan } from '../start/repair.js';
import { RailNamer } from './crane-names.js';
import { cranesIn } from './name-solution.js';

/**
 * For each call, its cranes as a plan gives them: one shift for each run of slots with the same
 * ones.
 */
export function craneShifts(solution: Solution, names: GivenPlan): CraneShift[][] {
  const { calls, clock, layouts, namesCranes } = solution.problem;
  const namers = namesCranes ? [] : layouts.map((_, quay) => new RailNamer(solution, quay, names));
  const shiftsOf = (call: CompiledCall) => {
    const { index, places, mooringSlots } = call;
    const place = solution.place[index];
    const quay = places.quay[place];
    const workStart = solution.start[index] + mooringSlots;
    const named = namesCranes ? cranesIn(solution, call)?.cranes : undefined;
    const runs: { from: number; until: number; cranes: number[] }[] = [];
    for (let at = 0; at < solution.workSlots[index]; at++) {
      const cranes = named?.[at] ?? namers[quay].cranesOf(index, workStart + at);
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
