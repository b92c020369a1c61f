import { ones } from './linear-model.js';

/**
 * A call's places as runs along which only the position changes, and cost and work change linearly with it. On a continuous quay that
 * is often just the two sides of the preferred position. Each berth, and the previous place, is a run of its own.
 */
function runsOf({ places, previousPlace }, quays) {
  const same = (at) =>
    ['quay', 'closureSet', 'reach', 'costPerSlot'].every(
      (field) => places[field][at] === places[field][at - 1],
    );
  const adjacent = (at) =>
    ['cellFrom', 'cellTo'].every((field) => places[field][at] === places[field][at - 1] + 1);
  const linear = (at) =>
    ['cost', 'work'].every(
      (field) =>
        Math.abs(places[field][at] - 2 * places[field][at - 1] + places[field][at - 2]) < 1e-7,
    );
  const runs = [];
  for (let at = 0; at < places.count; at++) {
    const run = runs.at(-1);
    const alone = quays[places.quay[at]].berths || at === previousPlace || at - 1 === previousPlace;
    if (run && !alone && same(at) && adjacent(at) && (run.count < 2 || linear(at))) run.count++;
    else runs.push({ first: at, count: 1 });
  }
  return runs;
}

/** The choice of a place: a 0-1 variable for each run, and an offset within it. */
export class PlaceChoice {
  constructor(model, problem, call, hintedPlace, fixed) {
    const runs = fixed
      ? [{ first: hintedPlace, count: 1 }]
      : runsOf(call, problem.scenario.terminal.quays);
    this.segments = runs.map(({ first, count }) => {
      const hinted = first <= hintedPlace && hintedPlace < first + count;
      const chosen = model.bool(hinted);
      if (count === 1) return { first, chosen };
      const offset = model.int(0, count - 1, hinted ? hintedPlace - first : 0);
      model.atMost([...ones([offset]), [1 - count, chosen]], 0);
      return { first, chosen, offset };
    });
    model.equal(
      this.among(() => true),
      1,
    );
  }

  /** Terms for `valueAt(place)`, which must be linear along each run. */
  terms(valueAt, round = (value) => value) {
    return this.segments.flatMap(({ first, chosen, offset }) => [
      [round(valueAt(first)), chosen],
      ...(offset === undefined ? [] : [[round(valueAt(first + 1) - valueAt(first)), offset]]),
    ]);
  }

  /** Terms that are 1 if the place passes a test that is the same along each run. */
  among(test) {
    return ones(this.segments.filter(({ first }) => test(first)).map(({ chosen }) => chosen));
  }

  placeIn(values) {
    const { first, offset } = this.segments.find(({ chosen }) => values[chosen] > 0.5);
    return first + (offset === undefined ? 0 : Math.round(values[offset]));
  }
}
