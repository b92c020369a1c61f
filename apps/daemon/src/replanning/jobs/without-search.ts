import { isDeepStrictEqual } from 'node:util';
import type { Plan, PreviousAssignment, Scenario, Warning } from '#contracts';
import { firstSlotOf, type LoggedEvent } from '#planning';
import { simplePlan } from '#solver';
import type { PlanAndReports } from '../news.js';
import { opensGain } from './gains.js';
import { verified } from './review.js';
import { byCall, isAsWanted, keepsTo } from './same-stay.js';

/** These say how a plan was made, so they stay true for as long as it is carried on. */
const LASTING_WARNINGS = ['solver-fallback', 'method-unsupported', 'adoption-repaired'];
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

/**
 * The plan carried on into the present, or nothing if the reports call for a search: they break it,
 * or they open a gain. What the passing of time breaks is only repaired, and then `holds` is false.
 */
export function carryOn(
  scenario: Scenario,
  { solved: before, reports }: PlanAndReports,
  { isPublished }: { isPublished: boolean },
): { plan: Plan; holds: boolean } | undefined {
  const isNews = callsInTheNews(reports);
  const known = new Set(before.scenario.calls.map(({ id }) => id));
  const hasNewCall = scenario.calls.some(({ id }) => isNews(id) && !known.has(id));
  if (hasNewCall || !isDeepStrictEqual(before.scenario.terminal, scenario.terminal))
    return undefined;

  const plan = repair(scenario, isPublished ? undefined : before.plan.assignments);
  const unplaced = byCall(before.plan.unplaced);
  if (plan.unplaced.some(({ call }) => !unplaced.has(call))) return undefined;

  const origin = firstSlotOf(scenario).from;
  const planned = byCall(before.plan.assignments);
  const berthed = new Set(scenario.calls.filter((call) => call.berthed).map(({ id }) => id));
  const changed = plan.assignments.filter((stay) => {
    const old = planned.get(stay.call);
    return !old || !keepsTo(stay, old, { origin, berthed: berthed.has(stay.call) });
  });
  // A vessel that berths out of turn can keep to its own stay, and yet break another's.
  const berths = reports.some(({ type }) => type === 'vessel.berthed');
  if (changed.some(({ call }) => berths || isNews(call))) return undefined;
  if (opensGain(before, { scenario, plan }, isNews)) return undefined;

  plan.warnings.push(...before.plan.warnings.filter(({ code }) => LASTING_WARNINGS.includes(code)));
  return { plan, holds: changed.length === 0 };
}

/** A report on the terminal, its cranes or its limits is news of every call. */
function callsInTheNews(reports: LoggedEvent[]) {
  const named = new Set(
    reports.map(({ type, data }) =>
      type === 'call.announced' ? data.id : 'call' in data ? data.call : undefined,
    ),
  );
  return (call: string) => named.has(undefined) || named.has(call);
}
