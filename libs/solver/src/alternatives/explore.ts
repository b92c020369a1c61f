import { DEFAULT_WEIGHTS, type Plan, type Scenario } from '#contracts';

import { NEVER } from '../problem/problem.js';
import { judge, nonDominated, problemOf, type TradeOff } from './trade-off.js';

export type Solve = (scenario: Scenario) => Promise<Plan>;

/**
 * The solves for each kind of trade-off. They share one time limit, so more would each be shorter.
 */
const CHANGE_STEPS = 3;
const DEPARTURE_STEPS = 3;
export const MOST_SOLVES = CHANGE_STEPS + DEPARTURE_STEPS;

/**
 * Plans that change fewer calls than `cheapest`: first as few as can be, then between the two
 * neighbours that lie furthest apart.
 */
export async function withFewerChanges(
  scenario: Scenario,
  cheapest: TradeOff,
  solve: Solve,
): Promise<TradeOff[]> {
  const found: TradeOff[] = [];
  const tried = new Set<number>();
  let surcharge: number | undefined =
    cheapest.callsChanged > 0 ? 1 + cheapest.plan.cost.total : undefined;
  for (let step = 0; step < CHANGE_STEPS && surcharge !== undefined; step++) {
    tried.add(surcharge);
    found.push(judge(scenario, await solve(withDearerChanges(scenario, surcharge))));
    // At the surcharge that makes two plans cost the same, any plan that lies below the line
    // between them is cheaper than both.
    const line = nonDominated(
      [cheapest, ...found].map((item) => ({ ...item, lastDepartureMs: 0 })),
    );
    surcharge = line
      .slice(1)
      .map((dearer, at) => ({
        gap: line[at].callsChanged - dearer.callsChanged,
        rise: dearer.plan.cost.total - line[at].plan.cost.total,
      }))
      .filter(({ gap }) => gap > 1)
      .sort((a, b) => b.gap - a.gap)
      .map(({ gap, rise }) => rise / gap)
      .find((slope) => !tried.has(slope));
  }
  return found;
}

function withDearerChanges(scenario: Scenario, surcharge: number): Scenario {
  const { perChange = 0 } = scenario.terminal.costs ?? DEFAULT_WEIGHTS;
  const calls = scenario.calls.map((call) => ({
    ...call,
    costs: { ...call.costs, perChange: (call.costs?.perChange ?? perChange) + surcharge },
  }));
  return { ...scenario, calls };
}

/** Plans that end sooner than `cheapest`, by bisection on a deadline for all calls. */
export async function withEarlierEnd(
  scenario: Scenario,
  cheapest: TradeOff,
  solve: Solve,
): Promise<TradeOff[]> {
  const { calls, clock } = problemOf(scenario);
  const placed = new Set(cheapest.plan.assignments.map(({ call }) => call));
  const slotOf = ({ lastDepartureMs }: TradeOff) =>
    (lastDepartureMs - clock.firstMs) / clock.slotMs;
  let soonest = 0;
  for (const { source, earliestStart, shortestStay } of calls) {
    if (placed.has(source.id) && shortestStay < NEVER)
      soonest = Math.max(soonest, earliestStart + shortestStay);
  }
  const found: TradeOff[] = [];
  let reached = slotOf(cheapest);
  for (let step = 0; step < DEPARTURE_STEPS && soonest < reached; step++) {
    const target = Math.floor((soonest + reached - 1) / 2);
    const item = judge(scenario, await solve(endingBy(scenario, clock.timeOf(target))));
    found.push(item);
    if (item.plan.unplaced.length <= cheapest.plan.unplaced.length && slotOf(item) <= target)
      reached = slotOf(item);
    else soonest = target + 1;
  }
  return found;
}

/** A pinned call is left alone, so that the deadline breaks no pin. */
function endingBy(scenario: Scenario, deadline: string): Scenario {
  const calls = scenario.calls.map((call) =>
    call.pin || (call.deadline !== undefined && Date.parse(call.deadline) <= Date.parse(deadline))
      ? call
      : { ...call, deadline },
  );
  return { ...scenario, calls };
}
