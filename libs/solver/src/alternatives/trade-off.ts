import type { Assignment, Plan, PreviousAssignment, Scenario } from '#contracts';
import { Compiler } from '../problem/compiler.js';
import { compileStay } from '../problem/given-stay.js';
import type { CompiledCall, GivenStay, Problem } from '../problem/problem.js';
import { itemise, sumOfCosts } from '../schedule/itemised-cost.js';
import { isCheaper } from '../schedule/solution.js';

/** A plan with the figures that it is judged by. */
export interface TradeOff {
  plan: Plan;
  /** The calls whose place or start differs from the scenario's `previous`. */
  callsChanged: number;
  /** -Infinity for an empty plan. */
  lastDepartureMs: number;
}

export function isSameStay(one: PreviousAssignment, other: PreviousAssignment): boolean {
  return (
    one.quay === other.quay &&
    one.positionM === other.positionM &&
    Date.parse(one.start) === Date.parse(other.start)
  );
}

export function byCall(assignments: PreviousAssignment[]): Map<string, PreviousAssignment> {
  return new Map(assignments.toReversed().map((assignment) => [assignment.call, assignment]));
}

/**
 * Judges a plan that was found with other change costs, or from another previous plan, by those of
 * `scenario`.
 */
export function judge(scenario: Scenario, plan: Plan): TradeOff {
  const problem = problemOf(scenario);
  const previous = byCall(scenario.previous);
  const calls = new Map(problem.calls.map((call) => [call.source.id, call]));
  let callsChanged = 0;
  const assignments = plan.assignments.map((assignment) => {
    const call = calls.get(assignment.call)!;
    const before = call.berthed ? undefined : previous.get(assignment.call);
    const moved = before !== undefined && !isSameStay(before, assignment);
    callsChanged += Number(moved);
    return { ...assignment, cost: reprice(problem, call, assignment, moved) };
  });
  return {
    plan: { ...plan, assignments, cost: sumOfCosts(assignments.map(({ cost }) => cost)) },
    callsChanged,
    lastDepartureMs: assignments.reduce(
      (last, { end }) => Math.max(last, Date.parse(end)),
      -Infinity,
    ),
  };
}

const problems = new WeakMap<Scenario, Problem>();

export function problemOf(scenario: Scenario): Problem {
  if (!problems.has(scenario)) problems.set(scenario, new Compiler(scenario).problem);
  return problems.get(scenario)!;
}

function reprice(problem: Problem, call: CompiledCall, assignment: Assignment, moved: boolean) {
  const stay = compileStay(problem, call, assignment);
  const cranesOf = ({ quay, cranesFrom, cranes = [] }: GivenStay) =>
    cranes.length > 0
      ? JSON.stringify([quay, cranesFrom, cranes.map((own) => own.toSorted())])
      : '';
  const { previous, berthed, previousEnd } = call;
  const keepsTimes = (berthed || !moved) && stay.end === previousEnd;
  return itemise(problem, call, {
    quay: stay.quay,
    positionM: assignment.positionM,
    start: stay.start,
    end: stay.end!,
    moved,
    craneSlots: stay.cranes!.flat().length,
    // No variant has other stints, or another weight on them.
    stints: call.stintCost && (assignment.cost.perCraneStint ?? 0) / call.stintCost,
    onlyCranesChanged: keepsTimes && !!previous?.cranes && cranesOf(previous) !== cranesOf(stay),
  });
}

/** Pins and placed calls come before any trade-off. */
function shortfall({ plan }: TradeOff): number {
  const brokenPins = plan.warnings.filter(({ code }) => code === 'pin-broken').length;
  return brokenPins * (plan.assignments.length + plan.unplaced.length + 1) + plan.unplaced.length;
}

function isNoWorse(one: TradeOff, other: TradeOff): boolean {
  return (
    !isCheaper(other.plan.cost.total, one.plan.cost.total) &&
    one.callsChanged <= other.callsChanged &&
    one.lastDepartureMs <= other.lastDepartureMs
  );
}

/**
 * Those that no other beats, cheapest first. Of two with equal figures, the one listed first stays.
 */
export function nonDominated<Item extends TradeOff>(items: Item[]): Item[] {
  const least = Math.min(...items.map(shortfall));
  let front: Item[] = [];
  for (const item of items) {
    if (shortfall(item) > least || front.some((kept) => isNoWorse(kept, item))) continue;
    front = [...front.filter((kept) => !isNoWorse(item, kept)), item];
  }
  return front.sort((a, b) => a.plan.cost.total - b.plan.cost.total);
}

/** At most `count` of a front: the best by each figure, then the others from the cheapest. */
export function shortlist<Item extends TradeOff>(front: Item[], count: number): Item[] {
  const bestBy = (figure: 'callsChanged' | 'lastDepartureMs') =>
    front.reduce((best, item) => (item[figure] < best[figure] ? item : best));
  const chosen = [
    ...new Set([front[0], bestBy('callsChanged'), bestBy('lastDepartureMs'), ...front]),
  ].slice(0, count);
  return front.filter((item) => chosen.includes(item));
}
