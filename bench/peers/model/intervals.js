import { craneGroups } from './crane-groups.js';
import { LinearModel, minus, negated, ones, range } from './linear-model.js';
import { addStays, readStays, requireWork } from './stays.js';

/** Work is concave in the crane count, so a good profile changes its count seldom. A call gets more phases if its hint has more. */
const PHASES = 3;

const variable = (index) => ({ vars: [index], coeffs: [1] });
const constant = (offset) => ({ offset });

/** The model for CP-SAT: linear rows, and its interval constraints as `globals`, which must come first because they refer to each other. */
export function intervalModel(problem, hint, windows) {
  const model = new LinearModel();
  const globals = [];
  const interval = (start, size, end, when = []) =>
    globals.push({ enforcementLiteral: when, interval: { start, size, end } }) - 1;
  const scope = { model, problem, globals, interval };
  const stays = addStays(model, problem, hint, windows);
  shareQuays(scope, stays);
  const phases = new Map(
    stays.filter(({ call }) => call.maxCranes > 0).map((stay) => [stay, addPhases(scope, stay)]),
  );
  for (const group of craneGroups(problem)) shareCranes(scope, group, phases);

  const countsOf = (values) => (stay) =>
    (phases.get(stay) ?? []).flatMap(({ slots, count }) =>
      Array(values[slots]).fill(values[count]),
    );
  return {
    model,
    globals,
    exact: phases.size === 0,
    staysOf: (values) => readStays(stays, values, countsOf(values)),
  };
}

function shareQuays(scope, stays) {
  const { problem, globals, interval } = scope;
  const inTime = stays.map(({ start, length, end, present }) =>
    interval(variable(start), variable(length), variable(end), present),
  );
  // Redundant, but it prunes: the vessels alongside at one time need no more cells than there are.
  const demands = stays.map(({ width }) => variable(width));
  globals.push({
    cumulative: { capacity: constant(problem.cellCount), intervals: inTime, demands },
  });
  if (problem.scenario.terminal.quays.every(({ berths }) => berths))
    return shareBerths(scope, stays);
  const inSpace = stays.map(({ cellFrom, width, cellTo, present }) =>
    interval(variable(cellFrom), variable(width), variable(cellTo), present),
  );
  globals.push({ noOverlap2d: { xIntervals: inTime, yIntervals: inSpace } });
}

/** An optional interval for each berth that a call can begin at. */
function shareBerths({ model, problem, globals, interval }, stays) {
  const onBerth = range(0, problem.cellCount).map(() => []);
  for (const { call, place, start, length, end, fixedLength, present } of stays) {
    for (const { first, chosen } of place.segments) {
      const slots = call.places.shortestStay[first];
      const [size, until] = fixedLength
        ? [constant(slots), { ...variable(start), offset: slots }]
        : [variable(length), variable(end)];
      const stay = interval(variable(start), size, until, [
        whenPresent(model, ones([chosen]), present),
      ]);
      for (const cell of range(call.places.cellFrom[first], call.places.cellTo[first]))
        onBerth[cell].push(stay);
    }
  }
  for (const intervals of onBerth) globals.push({ noOverlap: { intervals } });
}

/** One literal that holds if the call is placed and the terms, which sum to 0 or 1, sum to 1. */
function whenPresent(model, terms, present) {
  if (present.length === 0) return terms.length === 1 ? terms[0][1] : model.sum(terms, 0, 1);
  const both = model.bool(0);
  model.atLeast([...ones([both]), ...negated(terms)], 0, present);
  return both;
}

/** Work as a chain of phases, each with one crane count. */
function addPhases({ model, problem, interval }, stay) {
  const { call, start, end, hintedCounts, present, fixed } = stay;
  const hinted = [];
  for (const count of hintedCounts) {
    if (hinted.at(-1)?.count === count) hinted.at(-1).slots++;
    else hinted.push({ count, slots: 1 });
  }
  const longest = problem.profileFrom[call.index + 1] - problem.profileFrom[call.index];
  const [first, last] = [
    model.lower[start] + call.mooringSlots,
    model.upper[end] - call.unmooringSlots,
  ];
  const slotsAt = [];
  let from = model.int(first, last, model.hint[start] + call.mooringSlots);
  model.equal(minus(from, start), call.mooringSlots);
  const phases = range(0, Math.max(fixed ? 0 : PHASES, hinted.length)).map((phase) => {
    const own = hinted[phase] ?? { count: call.minCranes, slots: 0 };
    const choices = (fixed ? [own.count] : range(call.minCranes, call.maxCranes + 1)).map(
      (count) => {
        const chosen = model.bool(count === own.count);
        const slots = model.int(
          fixed ? own.slots : 0,
          fixed ? own.slots : longest,
          count === own.count ? own.slots : 0,
        );
        model.atMost(ones([slots]), 0, [~chosen]);
        slotsAt.push([count, slots]);
        return { count, chosen, slots };
      },
    );
    model.equal(ones(choices.map(({ chosen }) => chosen)), 1);
    const count = model.sum(
      choices.map((choice) => [choice.count, choice.chosen]),
      call.minCranes,
      call.maxCranes,
    );
    const slots = model.sum(
      ones(choices.map((choice) => choice.slots)),
      phase === 0 ? 1 : 0,
      longest,
    );
    const bounds = [from, slots, (from = model.sum(ones([from, slots]), first, last))].map(
      variable,
    );
    return { count, slots, bounds, always: interval(...bounds, present) };
  });
  model.atMost(minus(from, end), -call.unmooringSlots);
  requireWork(model, problem, stay, slotsAt);
  return phases;
}

/** One cumulative for the group. Where the group does not hold throughout, fixed intervals take up the spare capacity while it does. */
function shareCranes(
  { model, problem, globals, interval },
  { capacity, appliesAt, covers },
  phases,
) {
  const [intervals, demands] = [[], []];
  let mostDemand = 0;
  for (const [{ call, place, start, end, present }, own] of phases) {
    const inside = place.among((at) => covers(call, at));
    if (inside.length === 0 || !range(model.lower[start], model.upper[end]).some(appliesAt))
      continue;
    const when =
      inside.length < place.segments.length ? [whenPresent(model, inside, present)] : undefined;
    intervals.push(...own.map(({ bounds, always }) => (when ? interval(...bounds, when) : always)));
    demands.push(...own.map(({ count }) => variable(count)));
    mostDemand += call.maxCranes;
  }
  if (mostDemand <= capacity) return;
  const edges = range(0, problem.horizon + 1).filter(
    (slot) => appliesAt(slot) !== appliesAt(slot - 1),
  );
  const throughout = edges[0] === 0 && edges[1] === problem.horizon;
  const total = throughout
    ? capacity
    : Math.min(mostDemand, Math.max(...problem.rails.map(({ craneCount }) => craneCount)));
  for (let at = 0; total > capacity && at < edges.length; at += 2) {
    intervals.push(
      interval(constant(edges[at]), constant(edges[at + 1] - edges[at]), constant(edges[at + 1])),
    );
    demands.push(constant(total - capacity));
  }
  globals.push({ cumulative: { capacity: constant(total), intervals, demands } });
}
