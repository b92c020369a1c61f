import { craneGroups } from './crane-groups.js';
import { LinearModel, minus, negated, ones, range } from './linear-model.js';
import { addStays, readStays, requireWork } from './stays.js';
import { windowsOf } from './windows.js';

/** Beyond this many slots in all windows together, each is cut to a day after the call's end in the hint. */
const MAX_WINDOW_SLOTS = 5000;
const CUT_HOURS = 24;

/**
 * Crane work as the compact time-indexed model of Meisel and Bierwirth (Iris, Pacino and Ropke 2017, section 3): a 0-1 variable for each
 * call, slot and crane count, and a choice of before, after, left or right for each pair of calls.
 */
export function craneModel(problem, hint) {
  const model = new LinearModel();
  const windows = windowsOf(problem, hint);
  const exact =
    windows.reduce((sum, { firstStart, lastEnd }) => sum + lastEnd - firstStart, 0) <=
    MAX_WINDOW_SLOTS;
  for (const window of exact ? [] : windows.filter(({ hinted }) => hinted)) {
    window.lastEnd = Math.min(
      window.lastEnd,
      hint.end[window.call.index] + problem.clock.slotsFor(CUT_HOURS),
    );
    window.lastStart = Math.min(window.lastStart, window.lastEnd - window.call.shortestStay);
  }
  const stays = addStays(model, problem, hint, windows);
  stays.forEach((one, at) => stays.slice(0, at).forEach((other) => keepApart(model, one, other)));
  const profiles = new Map(
    stays
      .filter(({ call }) => call.maxCranes > 0)
      .map((stay) => [stay, addProfile(model, problem, stay)]),
  );
  limitCranes(model, problem, profiles);

  const countsOf = (values) => (stay) =>
    [...(profiles.get(stay) ?? [])]
      .filter(([slot]) => slot >= Math.round(values[stay.start]) + stay.call.mooringSlots)
      .map(([, choices]) => choices.find(([, chosen]) => values[chosen] > 0.5)?.[0] ?? 0);
  return { model, exact, staysOf: (values) => readStays(stays, values, countsOf(values)) };
}

function keepApart(model, one, other) {
  const sides = [
    minus(one.end, other.start),
    minus(other.end, one.start),
    minus(one.cellTo, other.cellFrom),
    minus(other.cellTo, one.cellFrom),
  ];
  model.anyAtMost(
    sides.map((terms) => [terms, 0]),
    [...one.present, ...other.present],
  );
}

/** For each slot, `[count, chosen]` for each crane count. Work runs without a break from one begin to one finish. */
function addProfile(model, problem, stay) {
  const { call, start, end, hintedCounts } = stay;
  const [from, until] = [
    model.lower[start] + call.mooringSlots,
    model.upper[end] - call.unmooringSlots,
  ];
  const hintedFrom = model.hint[start] + call.mooringSlots;
  const profile = new Map();
  const [begins, finishes] = [[], []];
  const workingAt = (slot) => ones((profile.get(slot) ?? []).map(([, chosen]) => chosen));
  for (const slot of range(from, until + 1)) {
    const counts = slot < until ? range(call.minCranes, call.maxCranes + 1) : [];
    profile.set(
      slot,
      counts.map((count) => [count, model.bool(hintedCounts[slot - hintedFrom] === count)]),
    );
    const [begin, finish] = [
      model.bool(slot === hintedFrom),
      model.bool(slot === hintedFrom + hintedCounts.length),
    ];
    begins.push([slot, begin]);
    finishes.push([slot, finish]);
    model.equal([...workingAt(slot), ...negated(workingAt(slot - 1)), ...minus(finish, begin)], 0);
  }
  model.equal(ones(begins.map(([, begin]) => begin)), 1);
  model.equal([...begins, [-1, start]], call.mooringSlots);
  model.atMost([...finishes, [-1, end]], -call.unmooringSlots);
  requireWork(model, problem, stay, [...profile.values()].flat());
  return profile;
}

function limitCranes(model, problem, profiles) {
  const groups = craneGroups(problem);
  const rows = groups.map(() => new Map());
  for (const [stay, profile] of profiles) {
    const { call, place } = stay;
    const keyOf = (at) => `${call.places.quay[at]} ${call.places.reach[at]}`;
    const reaches = [...new Map(place.segments.map(({ first }) => [keyOf(first), first])).values()];
    const inReach = reaches.map((first) =>
      model.sum(
        place.among((at) => keyOf(at) === keyOf(first)),
        0,
        1,
      ),
    );
    for (const [slot, counts] of profile) {
      if (counts.length === 0) continue;
      const loads = splitByReach(model, stay, counts, inReach);
      groups.forEach(({ appliesAt, covers }, group) => {
        if (!appliesAt(slot)) return;
        if (!rows[group].has(slot)) rows[group].set(slot, []);
        rows[group].get(slot).push(...loads.filter((_, at) => covers(call, reaches[at])).flat());
      });
    }
  }
  groups.forEach(({ capacity }, group) =>
    rows[group].forEach((terms) => terms.length > 0 && model.atMost(terms, capacity)),
  );
}

/** A slot's cranes as terms for each reach that the vessel may lie in. */
function splitByReach(model, { call, present }, counts, inReach) {
  if (inReach.length === 1 && present.length === 0) return [counts];
  const loads = inReach.map((chosen) => {
    const load = model.int(
      0,
      call.maxCranes,
      present.length > 0 ? 0 : model.hint[chosen] * model.hintOf(counts),
    );
    model.atMost([...ones([load]), [-call.maxCranes, chosen]], 0);
    return load;
  });
  model.atLeast([...ones(loads), ...negated(counts)], 0, present);
  return loads.map((load) => ones([load]));
}
