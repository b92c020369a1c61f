import { isDeepStrictEqual } from 'node:util';
import type { Plan, Scenario } from '#contracts';
import { firstSlotOf, type LoggedEvent, type Solved } from '#planning';
import { type Opening, openingsOfCalls, openingsOfSlack, offersGain } from './gains.js';
import { repair } from './repairs.js';
import { changedRestrictions } from './restrictions.js';
import { byCall, keepsTo } from './same-stay.js';

/** These say how a plan was made, so they stay true for as long as it is carried on. */
const LASTING_WARNINGS = ['solver-fallback', 'method-unsupported', 'adoption-repaired'];

/** A plan, and the reports that have come since it was last found good. */
export interface PlanAndReports {
  solved: Solved;
  reports: LoggedEvent[];
}

/** What some reports have changed. Any other difference from before is the work of time. */
interface Reach {
  changesTerminal: boolean;
  isNews(call: string): boolean;
  openings: Opening[];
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
  const { changesTerminal, isNews, openings } = reachOf(reports, before.scenario, scenario);
  const known = new Set(before.scenario.calls.map(({ id }) => id));
  const hasNewCall = scenario.calls.some(({ id }) => isNews(id) && !known.has(id));
  if (changesTerminal || hasNewCall) return undefined;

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
  const hasBerthing = reports.some(({ type }) => type === 'vessel.berthed');
  if (changed.some(({ call }) => hasBerthing || isNews(call))) return undefined;

  const kept = { scenario, plan };
  // Time alone changes no plan, so slack too waits for a report.
  const slack = isPublished && reports.length > 0 ? openingsOfSlack(kept) : [];
  if (offersGain(kept, [...openings, ...openingsOfCalls(before, kept, isNews), ...slack]))
    return undefined;
  plan.warnings.push(...before.plan.warnings.filter(({ code }) => LASTING_WARNINGS.includes(code)));
  return { plan, holds: changed.length === 0 };
}

/**
 * A search that changes nothing makes no version, so `before` can lack reports that have had their
 * search. Only what the new reports speak of is compared, or those would be searched for ever.
 */
function reachOf(reports: LoggedEvent[], before: Scenario, after: Scenario): Reach {
  const named = new Set(reports.map(callOf));
  if (!named.has(undefined))
    return { changesTerminal: false, isNews: (call) => named.has(call), openings: [] };
  const { eased, tightened } = changedRestrictions(before, after);
  const reachesAll = tightened.length > 0 || reports.some(({ type }) => type === 'event.retracted');
  return {
    changesTerminal: !isDeepStrictEqual(before.terminal, after.terminal),
    isNews: (call) => reachesAll || named.has(call),
    openings: eased,
  };
}

function callOf({ type, data }: LoggedEvent): string | undefined {
  if (type === 'call.announced') return data.id;
  return 'call' in data ? data.call : undefined;
}
