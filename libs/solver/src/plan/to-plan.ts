import type { Assignment, CraneShift, Plan } from '#contracts';
import { checkBound } from '../problem/checking.js';
import type { Compiler } from '../problem/compiler.js';
import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import { berthIndexAt } from '../problem/quay-layout.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import type { Prepared } from '../start/prepare.js';
import { costByTerm, sumOfCosts, tidy } from '../schedule/itemised-cost.js';
import { givenPlan } from '../start/repair.js';
import { craneShifts } from './crane-shifts.js';
import { berthedWarnings, costWarnings } from './warnings.js';
import { whyNoStay } from '../start/why-no-stay.js';

/**
 * `provenBound` holds for solutions that place the same calls; without one the bound is the sum of
 * solo costs. Where cranes are only counted, they keep the `names` of this plan.
 */
export function toPlan(
  { problem, compiler, brokenPins }: Prepared,
  solution: Solution,
  provenBound: number,
  solver: Plan['solver'],
  names = givenPlan(problem),
): Plan {
  const shifts = craneShifts(solution, names);
  const placed = problem.calls.filter(({ index }) => solution.place[index] !== UNPLACED);
  const assignments = placed.map((call) =>
    assignmentOf(compiler, solution, call, shifts[call.index]),
  );
  const cost = sumOfCosts(assignments.map((assignment) => assignment.cost));
  const complete = solution.unplacedCount() === 0;
  const bound = Math.max(
    provenBound,
    placed.reduce((sum, { soloCost }) => sum + soloCost, 0),
  );
  checkBound(bound, cost.total);
  const tight = !isCheaper(bound, cost.total);
  return {
    assignments,
    unplaced: problem.calls
      .filter(({ index }) => solution.place[index] === UNPLACED)
      .map((call) => ({
        call: call.source.id,
        reason: call.soloCost === Infinity ? whyNoStay(compiler, call) : whyNoRoom(call),
      })),
    warnings: [...berthedWarnings(compiler, solution), ...brokenPins, ...costWarnings(compiler)],
    cost,
    bound: tight ? cost.total : tidy(bound),
    optimal: tight && complete,
    solver,
  };
}

function assignmentOf(
  compiler: Compiler,
  solution: Solution,
  call: CompiledCall,
  cranes: CraneShift[],
): Assignment {
  const { clock } = compiler;
  const { index, places, source } = call;
  const place = solution.place[index];
  const { quay } = compiler.layouts[places.quay[place]];
  const berth = quay.berths?.[berthIndexAt(quay, places.positionM[place])];
  const workSlots = call.maxCranes > 0 ? solution.workSlots[index] : places.work[place];
  return {
    call: source.id,
    quay: quay.id,
    ...(berth && { berth: berth.id }),
    positionM: places.positionM[place],
    start: source.berthed?.at ?? clock.timeOf(solution.start[index]),
    workEnd: clock.timeOf(solution.start[index] + call.mooringSlots + workSlots),
    end: clock.timeOf(solution.end[index]),
    cranes,
    cost: costByTerm(solution, call),
  };
}

function whyNoRoom({ source: { deadline }, sailingTide, berthingTide }: CompiledCall): string {
  const taken = 'other calls take the quay, cranes or pilots that it needs';
  if (deadline !== undefined)
    return `${taken} until its deadline, ${deadline}; extend the deadline, or pin it to put it first`;
  if (sailingTide ?? berthingTide)
    return `${taken} until the tide table ends; send later tide windows, or pin it to put it first`;
  return `${taken} until a closure, outage or limit that has no end; give that an end, or pin it to put it first`;
}
