import {
  type Assignment,
  type ClaimedPlan,
  type Cost,
  type Scenario,
  WEIGHT_NAMES,
} from '#contracts';
import { type PlannedStay, plannedStaysOf } from '../planned-stay.js';
import { addCosts, costOfStay } from './cost.js';
import { craneFaults, transferFaults } from './crane-rules.js';
import { limitFaults } from './limit-rules.js';
import { collisionFaults, placeFaults } from './place-rules.js';
import { Rulebook } from './rulebook.js';
import { arrivalFaults, departureFaults } from './time-rules.js';
import { workFaults } from './work-rules.js';

export interface Verdict {
  /** The rules that the plan breaks, and the costs that it misstates. */
  faults: string[];
  /** By the rules, whatever the plan claims. */
  cost: number;
  costByTerm: Cost;
  unplaced: number;
}

const slackOf = (amount: number) => 1e-4 + 1e-6 * amount;

/** A cost that gives only its total says nothing about its terms. */
function* costFaults(claimed: Cost | undefined, actual: Cost): Generator<string> {
  if (!claimed) return;
  const itemised = WEIGHT_NAMES.some((name) => claimed[name] !== undefined);
  for (const name of ['total', ...(itemised ? WEIGHT_NAMES : [])] as const) {
    const [stated, right] = [claimed[name] ?? 0, actual[name] ?? 0];
    if (!(Math.abs(stated - right) <= slackOf(right)))
      yield `cost.${name} is ${stated}, but the rules give ${Number(right.toPrecision(12))}`;
  }
}

function* rollCallFaults(
  { calls, terminal }: Scenario,
  { assignments, unplaced }: ClaimedPlan,
): Generator<string> {
  const mentions = new Map(calls.map(({ id }) => [id, 0]));
  for (const { call } of [...assignments, ...unplaced]) {
    const before = mentions.get(call);
    if (before === undefined) yield `${call}: is not a call of the scenario`;
    else mentions.set(call, before + 1);
  }
  const leftOut = new Set(unplaced.map(({ call }) => call));
  for (const { id, berthed } of calls) {
    if (mentions.get(id) === 0) yield `${id}: is neither assigned nor listed as unplaced`;
    else if (mentions.get(id) !== 1) yield `${id}: is listed ${mentions.get(id)} times`;
    if (berthed && leftOut.has(id)) yield `${id}: is berthed, so it cannot be unplaced`;
  }
  for (const { call, quay } of assignments)
    if (!terminal.quays.some(({ id }) => id === quay))
      yield `${call}: the terminal has no quay ${quay}`;
}

function* stayFaults(rules: Rulebook, stay: PlannedStay): Generator<string> {
  const { berthed } = stay.call;
  if (!berthed) {
    yield* placeFaults(rules, stay);
    yield* arrivalFaults(rules, stay);
  } else if (
    berthed.quay !== stay.quay.id ||
    berthed.positionM !== stay.hull.fromM ||
    Date.parse(berthed.at) !== stay.from
  ) {
    yield `is berthed at ${berthed.positionM} m on quay ${berthed.quay} since ${berthed.at}, and the plan must say so`;
  }
  yield* departureFaults(rules, stay);
  yield* workFaults(rules, stay);
}

/**
 * Holds a plan to every rule of the model, and prices it. It shares no code with the search, so
 * that each checks the other.
 */
export function verifyPlan(scenario: Scenario, plan: ClaimedPlan): Verdict {
  const rules = new Rulebook(scenario, plan);
  // A missing `workEnd` parses to NaN, against which no comparison finds a fault.
  const stays = plannedStaysOf(scenario, plan.assignments as Assignment[]);
  const costs = stays.map((stay) => costOfStay(rules, stay));
  const cost = addCosts(costs);
  const faults = [
    ...rollCallFaults(scenario, plan),
    ...stays.flatMap((stay, index) =>
      [...stayFaults(rules, stay), ...costFaults(stay.assignment.cost, costs[index])].map(
        (fault) => `${stay.call.id}: ${fault}`,
      ),
    ),
    ...collisionFaults(rules, stays),
    ...scenario.terminal.quays.flatMap((quay) => [...craneFaults(rules, quay, stays)]),
    ...transferFaults(rules, stays),
    ...limitFaults(rules, stays),
    ...costFaults(plan.cost, cost),
  ];
  if ((plan.bound ?? 0) > cost.total + slackOf(cost.total))
    faults.push(`bound ${plan.bound} is above the cost`);
  return { faults, cost: cost.total, costByTerm: cost, unplaced: plan.unplaced.length };
}
