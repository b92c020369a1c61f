import {
  type Assignment,
  DEFAULT_WEIGHTS,
  HOUR_MS,
  type Plan,
  type PreviousAssignment,
  type Scenario,
  type Weights,
} from '#contracts';
import { sumOfCosts } from '../plan/itemised-cost.js';
import { shiftedM } from '../problem/place-terms.js';
import { SlotClock } from '../problem/slot-clock.js';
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

/** Judges a plan that was found with other change costs, or from another previous plan, by those of `scenario`. */
export function judge(scenario: Scenario, plan: Plan): TradeOff {
  const previous = byCall(scenario.previous);
  const calls = new Map(scenario.calls.map((call) => [call.id, call]));
  let callsChanged = 0;
  const assignments = plan.assignments.map((assignment) => {
    const { berthed, costs } = calls.get(assignment.call)!;
    const before = berthed ? undefined : previous.get(assignment.call);
    const changed = before !== undefined && !isSameStay(before, assignment);
    callsChanged += Number(changed);
    const { perChange, perShortNoticeChange, perHourShifted, per100MShifted, ...others } =
      assignment.cost;
    const change = changed ? changeCosts(scenario, costs, before, assignment) : {};
    return { ...assignment, cost: sumOfCosts([{ ...others, ...change }]) };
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

function changeCosts(
  scenario: Scenario,
  own: Weights | undefined,
  before: PreviousAssignment,
  after: Assignment,
): Weights {
  const { costs = DEFAULT_WEIGHTS, noticeHours, quays } = scenario.terminal;
  const weightOf = (name: keyof Weights) => own?.[name] ?? costs[name] ?? 0;
  const beforeMs = Date.parse(before.start);
  const quay = quays.find(({ id }) => id === after.quay)!;
  return {
    perChange: weightOf('perChange'),
    perShortNoticeChange:
      beforeMs < new SlotClock(scenario).firstMs + noticeHours * HOUR_MS
        ? weightOf('perShortNoticeChange')
        : 0,
    perHourShifted:
      (weightOf('perHourShifted') * Math.abs(Date.parse(after.start) - beforeMs)) / HOUR_MS,
    per100MShifted: (weightOf('per100MShifted') * shiftedM(before, quay, after.positionM)) / 100,
  };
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

/** Those that no other beats, cheapest first. Of two with equal figures, the one listed first stays. */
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
