import type { CompiledCall, Problem } from '../problem/problem.js';

/** Finds one call's places in a run of free cells. */
export class PlaceIndex {
  /** The first place that begins at or after each cell. */
  readonly firstFrom: Int32Array;
  /** The last place that ends at or before each cell. */
  readonly lastUntil: Int32Array;
  /**
   * The first landmark at or after each place. Between two landmarks cost only rises or only falls,
   * so inside a gap only its two ends and the landmarks are worth trying. Every berth is a
   * landmark.
   */
  readonly nextLandmark: Int32Array;
  /** No stay costs less than this, before its start and end are priced. */
  readonly leastCost: number;

  constructor(
    problem: Problem,
    readonly call: CompiledCall,
  ) {
    const { count, cellFrom, cellTo, cost, costPerSlot, shortestStay, fewestCraneSlots } =
      call.places;
    this.firstFrom = new Int32Array(problem.cellCount + 1);
    this.lastUntil = new Int32Array(problem.cellCount + 1);
    for (let cell = 0, first = 0, last = -1; cell <= problem.cellCount; cell++) {
      while (first < count && cellFrom[first] < cell) first++;
      while (last + 1 < count && cellTo[last + 1] <= cell) last++;
      this.firstFrom[cell] = first;
      this.lastUntil[cell] = last;
    }
    this.nextLandmark = new Int32Array(count + 1).fill(count);
    let leastCost = Infinity;
    for (let place = count - 1; place >= 0; place--) {
      this.nextLandmark[place] = isLandmark(problem, call, place)
        ? place
        : this.nextLandmark[place + 1];
      leastCost = Math.min(
        leastCost,
        cost[place] +
          costPerSlot[place] * shortestStay[place] +
          fewestCraneSlots[place] * call.craneSlotCost,
      );
    }
    this.leastCost = leastCost;
  }
}

function isLandmark(
  problem: Problem,
  { places, previousPlace }: CompiledCall,
  place: number,
): boolean {
  if (place === 0 || place === places.count - 1 || place === previousPlace) return true;
  if (problem.scenario.terminal.quays[places.quay[place]].berths) return true;
  const differs = (values: Int32Array) =>
    values[place - 1] !== values[place] || values[place + 1] !== values[place];
  const dips = (values: Float64Array) => {
    const [left, here, right] = [values[place - 1], values[place], values[place + 1]];
    return here <= left + 1e-9 && here <= right + 1e-9 && here < Math.max(left, right) - 1e-9;
  };
  // An `allowed` stretch can leave a hole among the places.
  const byHole = places.cellFrom[place + 1] - places.cellFrom[place - 1] > 2;
  return (
    byHole ||
    differs(places.quay) ||
    differs(places.closureSet) ||
    dips(places.cost) ||
    dips(places.work)
  );
}
