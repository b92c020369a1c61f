import type { Plan, PreviousAssignment, Scenario, Warning } from '#contracts';
import { firstSlotOf } from '#planning';
import { simplePlan } from '#solver';
import { verified } from './review.js';
import { byCall, isAsWanted } from './same-stay.js';

/** A warning names this many calls, and counts the rest. */
const NAMED_CALLS = 5;

/** The `wanted` plan, or else the published one, changed as little as the facts need. */
export function repair(scenario: Scenario, wanted?: PreviousAssignment[]): Plan {
  return verified(scenario, simplePlan(scenario, 'repair', wanted));
}

/** A valid plan even if the repair has a fault, for when no search can take its place. */
export function fallBack(scenario: Scenario, wanted?: PreviousAssignment[]): Plan {
  try {
    return repair(scenario, wanted);
  } catch {
    return verified(scenario, simplePlan(scenario, 'fcfs'));
  }
}

/** Of the published plan and these others, the one that is the best start for a search. */
export function cheapestStart(scenario: Scenario, others: PreviousAssignment[][]): Plan {
  const plans = [repair(scenario), ...others.map((other) => repair(scenario, other))];
  return plans.sort(
    (a, b) => a.unplaced.length - b.unplaced.length || a.cost.total - b.cost.total,
  )[0];
}

export function adopt(scenario: Scenario, wanted: PreviousAssignment[]): Plan {
  const plan = fallBack(scenario, wanted);
  const origin = firstSlotOf(scenario).from;
  const [stays, wishes] = [byCall(plan.assignments), byCall(wanted)];
  const changed = [...new Set([...wishes.keys(), ...stays.keys()])].filter((call) => {
    const [stay, wish] = [stays.get(call), wishes.get(call)];
    return !stay || !wish || !isAsWanted(stay, wish, origin);
  });
  if (changed.length > 0) plan.warnings.push(repairedWarning(scenario, changed));
  return plan;
}

function repairedWarning({ calls }: Scenario, changed: string[]): Warning {
  const names = changed
    .slice(0, NAMED_CALLS)
    .map((id) => calls.find((call) => call.id === id)?.vessel?.name ?? id);
  const more = changed.length > NAMED_CALLS ? ` and ${changed.length - NAMED_CALLS} more` : '';
  return {
    code: 'adoption-repaired',
    message: `The adopted plan does not fit what is known now, so it was changed for ${names.join(', ')}${more}.`,
  };
}
