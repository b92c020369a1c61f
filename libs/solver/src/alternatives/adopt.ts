import type { Plan, PreviousAssignment, Scenario } from '#contracts';
import type { Solve } from './explore.js';
import { byCall, isSameStay } from './trade-off.js';

export type Pin = Pick<PreviousAssignment, 'call' | 'quay' | 'positionM' | 'start'>;

const ADOPTION_ROUNDS = 3;

/**
 * Rehearses the adoption of `wanted`: pins the calls that differ from the plan in force, and replans as the daemon will. A call that the
 * replan then moves is pinned too. Pins hold no cranes, so the plan to offer is the rehearsal's. Undefined if the pins do not give it.
 */
export async function rehearseAdoption(
  scenario: Scenario,
  current: PreviousAssignment[],
  wanted: Plan,
  solve: Solve,
): Promise<{ plan: Plan; pins: Pin[] } | undefined> {
  const berthed = new Set(scenario.calls.filter((call) => call.berthed).map(({ id }) => id));
  const movable = wanted.assignments.filter(({ call }) => !berthed.has(call));
  const differingFrom = (assignments: PreviousAssignment[]) => {
    const others = byCall(assignments);
    return movable.filter((stay) => !others.has(stay.call) || !isSameStay(stay, others.get(stay.call)!));
  };
  const pins = new Map<string, Pin>();
  let loose = differingFrom(current);
  for (let round = 1; round <= ADOPTION_ROUNDS; round++) {
    for (const { call, quay, positionM, start } of loose) pins.set(call, { call, quay, positionM, start });
    const calls = scenario.calls.map((call) => {
      const pin = pins.get(call.id);
      return pin ? { ...call, pin: { quay: pin.quay, positionM: pin.positionM, start: pin.start } } : call;
    });
    const plan = await solve({ ...scenario, calls, previous: current });
    loose = differingFrom(plan.assignments);
    if (loose.length === 0) {
      // A new pin hides an old one that could not be kept, but the plan is offered for the scenario as it is.
      const hidden = wanted.warnings.filter(({ code, call }) => code === 'pin-broken' && call !== undefined && pins.has(call));
      return { plan: { ...plan, warnings: [...plan.warnings, ...hidden] }, pins: [...pins.values()] };
    }
    if (loose.every(({ call }) => pins.has(call))) return undefined;
  }
  return undefined;
}
