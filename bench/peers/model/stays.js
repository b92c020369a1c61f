import { Board, Inserter, nextEnd, nextStart, Random } from './fairlead.js';
import { minus, negated, ones, range } from './linear-model.js';
import { PlaceChoice } from './place-choice.js';
import { chargeStay } from './stay-costs.js';
import { absencePenalty } from './windows.js';

/** Work is counted in these parts of a crane slot, rounded so that the work is always done. */
const WORK_PARTS = 100_000;

/** Each call's place, start and end as variables, with the rules and costs that concern it alone. `present` lists 0 or 1 literals. */
export function addStays(model, problem, hint, windows) {
  const penalty = absencePenalty(problem, hint);
  return windows.map(({ call, hinted, fixed, firstStart, lastStart, lastEnd }) => {
    const { index, places, shortestStay } = call;
    const source = hinted ? hint : aloneOnTheQuay(problem, index);
    const place = new PlaceChoice(model, problem, call, source.place[index], fixed);
    const start = model.int(firstStart, lastStart, source.start[index]);
    const end = model.int(firstStart + shortestStay, lastEnd, source.end[index]);
    const length = model.sum(minus(end, start), shortestStay, lastEnd - firstStart);
    const along = (valueAt) => {
      const values = range(0, places.count).map(valueAt);
      return model.sum(place.terms(valueAt), Math.min(...values), Math.max(...values));
    };
    const cellFrom = along((at) => places.cellFrom[at]);
    const width = along((at) => places.cellTo[at] - places.cellFrom[at]);
    const cellTo = along((at) => places.cellTo[at]);
    const fixedLength = call.maxCranes === 0 && !call.sailingTide;
    if (call.maxCranes === 0) {
      model.row(
        [...ones([length]), ...negated(place.terms((at) => places.shortestStay[at]))],
        0,
        fixedLength ? 0 : Infinity,
      );
    }
    const profileAt = problem.profileFrom[index];
    const hintedCounts = [
      ...source.cranes.subarray(profileAt, profileAt + source.workSlots[index]),
    ];
    const present = hinted ? [] : [~model.bool(1, penalty)];
    const stay = {
      call,
      place,
      start,
      end,
      length,
      fixedLength,
      cellFrom,
      cellTo,
      width,
      present,
      fixed,
      hintedCounts,
    };
    if (call.berthingTide) keepToTide(model, start, (slot) => nextStart(call, slot) === slot);
    if (call.sailingTide) keepToTide(model, end, (slot) => nextEnd(call, slot) === slot);
    avoidClosures(model, problem, stay);
    chargeStay(model, stay);
    return stay;
  });
}

/** `slotsAt` lists `[count, variable]`: the slots that are worked with that many cranes. */
export function requireWork(model, problem, { call, place }, slotsAt) {
  const done = slotsAt.map(([count, slots]) => [
    Math.floor(problem.craneRate[count] * WORK_PARTS),
    slots,
  ]);
  const needed = place.terms(
    (at) => call.places.work[at] * WORK_PARTS,
    (parts) => Math.ceil(parts - 1e-6),
  );
  model.atLeast([...done, ...negated(needed)], 0);
  model.atLeast(slotsAt, Math.min(...call.places.fewestCraneSlots.subarray(0, call.places.count)));
  model.charge(slotsAt, call.craneSlotCost);
}

export function readStays(stays, values, countsOf) {
  return stays
    .filter(({ present }) => present.every((literal) => values[~literal] < 0.5))
    .map((stay) => ({
      call: stay.call,
      place: stay.place.placeIn(values),
      start: Math.round(values[stay.start]),
      counts: countsOf(stay),
    }));
}

function aloneOnTheQuay(problem, index) {
  const board = new Board(problem);
  new Inserter(board, new Random(1)).insert(index);
  return board.solution;
}

function keepToTide(model, time, isOpen) {
  const spans = [];
  for (const slot of range(model.lower[time], model.upper[time] + 1).filter(isOpen)) {
    if (spans.at(-1)?.last === slot - 1) spans.at(-1).last = slot;
    else spans.push({ first: slot, last: slot });
  }
  const chosen = spans.map(({ first, last }) =>
    model.bool(first <= model.hint[time] && model.hint[time] <= last),
  );
  model.equal(ones(chosen), 1);
  model.atLeast([...ones([time]), ...spans.map(({ first }, at) => [-first, chosen[at]])], 0);
  model.atMost([...ones([time]), ...spans.map(({ last }, at) => [-last, chosen[at]])], 0);
}

function avoidClosures(model, problem, { call, place, start, end }) {
  for (const { first, chosen } of place.segments) {
    const closures = problem.closureSets[call.places.closureSet[first]];
    for (let at = 0; at < closures.length; at += 2) {
      const before = [ones([end]), closures[at]];
      const after = [negated(ones([start])), -closures[at + 1]];
      model.anyAtMost([before, after], [chosen]);
    }
  }
}
