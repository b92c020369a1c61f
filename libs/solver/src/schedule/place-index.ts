import type { CompiledCall, Problem } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';

const KNOWN = new WeakMap<CompiledCall, PlaceIndex>();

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
  readonly leastCost: number = ZERO;

  /** Every board of a problem shares the one index of a call. */
  static of(problem: Problem, call: CompiledCall): PlaceIndex {
    if (!KNOWN.has(call)) KNOWN.set(call, new PlaceIndex(problem, call));
    return KNOWN.get(call)!;
  }

  private constructor(
    problem: Problem,
    readonly call: CompiledCall,
  ) {
    const { count, cellFrom, cellTo, cost, costPerSlot, shortestStay, fewestCraneSlots } =
      call.places;
    const cells = problem.cellCount + 1;
    const tables = new Int32Array(2 * cells + count + 1);
    const firstFrom = (this.firstFrom = tables.subarray(0, cells));
    const lastUntil = (this.lastUntil = tables.subarray(cells, 2 * cells));
    for (let cell = 0, first = 0, last = -1; cell < cells; cell++) {
      while (first < count && cellFrom[first] < cell) first++;
      while (last + 1 < count && cellTo[last + 1] <= cell) last++;
      firstFrom[cell] = first;
      lastUntil[cell] = last;
    }
    const nextLandmark = (this.nextLandmark = tables.subarray(2 * cells));
    nextLandmark[count] = count;
    let leastCost = Infinity;
    for (let place = count - 1; place >= 0; place--) {
      nextLandmark[place] = isLandmark(problem, call, place) ? place : nextLandmark[place + 1];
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
  { layouts }: Problem,
  { places, previousPlace }: CompiledCall,
  place: number,
): boolean {
  if (place === 0 || place === places.count - 1 || place === previousPlace) return true;
  if (layouts[places.quay[place]].quay.berths) return true;
  // An `allowed` stretch can leave a hole among the places.
  const byHole = places.cellFrom[place + 1] - places.cellFrom[place - 1] > 2;
  return (
    byHole ||
    differsAt(places.quay, place) ||
    differsAt(places.closureSet, place) ||
    dipsAt(places.cost, place) ||
    dipsAt(places.work, place)
  );
}

function differsAt(values: Int32Array, at: number): boolean {
  return values[at - 1] !== values[at] || values[at + 1] !== values[at];
}

function dipsAt(values: Float64Array, at: number): boolean {
  const fallsTo = values[at - 1] - values[at];
  const risesBy = values[at + 1] - values[at];
  return fallsTo >= -1e-9 && risesBy >= -1e-9 && (fallsTo > 1e-9 || risesBy > 1e-9);
}
