import { covers } from '../problem/capacities.js';
import type { Capacity, CompiledCall, Problem, Rail } from '../problem/problem.js';

/**
 * A number of cranes that some vessels share in each slot. It is a limit on gangs, or a run of
 * adjacent cranes: the vessels that only they can reach have no more than work there (Hall's
 * condition).
 */
export interface CraneRow {
  /** It outlasts a change in the calls. */
  name: string;
  quays: number[];
  /** The row's state in each slot: that of its rail, or the count of its limit. */
  stateAt: Int32Array;
  /** In each state. */
  capacity: Int32Array;
  /**
   * In each state, the reaches that draw on this row. They are numbered across all rails; see
   * `reachOf`.
   */
  reaches: Int32Array[];
}

const KNOWN = new WeakMap<Problem, PriceRows>();

/** The limits that hold in every slot: one vessel in each cell, then the crane rows. */
export class PriceRows {
  readonly craneRows: CraneRow[] = [];
  readonly reachCount: number;
  /** For each reach, the crane rows that it draws on in each state of its rail. */
  readonly rowsOfReach: { stateAt: Int32Array; byState: number[][] }[];
  /** The number of rows in a slot. */
  readonly stride: number;
  /** Berthed vessels may share cells, so each pays only from this cell on. 0 for other calls. */
  readonly paysFrom: Int32Array;
  /**
   * How fast each row's price moves: one over the number of such rows in a stay, so that all kinds
   * move a stay's price alike.
   */
  readonly pace: Float64Array;
  /**
   * Each call's temperature, as a multiple of the mean. A large stay feels many prices, so it would
   * jump about at a temperature that suits a small one.
   */
  readonly warmth: Float64Array;
  private readonly reachBase: Int32Array;

  /** All prices of a problem share its rows, which take some milliseconds to find. */
  static of(problem: Problem): PriceRows {
    if (!KNOWN.has(problem)) KNOWN.set(problem, new PriceRows(problem));
    return KNOWN.get(problem)!;
  }

  private constructor(readonly problem: Problem) {
    const { rails, calls, cellCount } = problem;
    this.reachBase = new Int32Array(rails.length);
    let reachCount = 0;
    rails.forEach((rail, quay) => {
      this.reachBase[quay] = reachCount;
      this.craneRows.push(...runRows(rail, quay, problem.layouts[quay].quay.id, reachCount));
      reachCount += rail.reaches.length;
    });
    this.reachCount = reachCount;
    this.rowsOfReach = rails.flatMap(({ reaches, stateAt, working }) =>
      reaches.map(() => ({ stateAt, byState: Array.from(working, () => []) })),
    );
    this.craneRows.forEach(({ reaches }, row) => {
      reaches.forEach((drawing, state) =>
        drawing.forEach((reach) => this.rowsOfReach[reach].byState[state].push(row)),
      );
    });
    const gangLimits = problem.capacities.filter(({ on }) => on === 'cranes');
    for (const row of gangLimits.map((capacity) => limitRow(problem, capacity, this.reachBase))) {
      for (const reach of row.reaches[0])
        for (const rows of this.rowsOfReach[reach].byState) rows.push(this.craneRows.length);
      this.craneRows.push(row);
    }
    this.stride = cellCount + this.craneRows.length;

    this.paysFrom = new Int32Array(calls.length);
    const berthed = calls.filter((call) => call.berthed && call.places.count > 0);
    let paidUntil = 0;
    for (const { index, places } of berthed.sort(
      (a, b) => a.places.cellFrom[0] - b.places.cellFrom[0],
    )) {
      this.paysFrom[index] = Math.min(paidUntil, places.cellTo[0]);
      paidUntil = Math.max(paidUntil, places.cellTo[0]);
    }

    const cellSlots = calls.map(({ places, shortestStay, berthed }) =>
      places.count > 0 && !berthed ? (places.cellTo[0] - places.cellFrom[0]) * shortestStay : 0,
    );
    const craneSlots = calls.map(({ places }) => places.fewestCraneSlots[0] ?? 0);
    this.warmth = warmthOf(cellSlots);
    const cells = typical(cellSlots, this.warmth);
    const cranes = typical(craneSlots, this.warmth);
    this.pace = new Float64Array(this.stride).fill(1 / cells);
    this.craneRows.forEach(
      ({ quays: [quay] }, row) =>
        (this.pace[cellCount + row] = (rails[quay].pooled ? 1 : 0.5) / cranes),
    );
  }

  /** The reach of a call's place, numbered across all rails. */
  reachOf({ places }: CompiledCall, place: number): number {
    return this.reachBase[places.quay[place]] + places.reach[place];
  }

  /** A name for each row that outlasts a change in the calls. */
  names(): string[] {
    const { calls, cellCount, scenario } = this.problem;
    const { quays } = scenario.terminal;
    const names = new Array<string>(cellCount);
    for (const { places } of calls) {
      for (let at = 0; at < places.count; at++)
        names[places.cellFrom[at]] ??= `${places.positionM[at]} ${quays[places.quay[at]].id}`;
    }
    for (let cell = 0; cell < cellCount; cell++) names[cell] ??= `+${names[cell - 1]}`;
    return [...names, ...this.craneRows.map(({ name }) => name)];
  }
}

/** In step with the sizes, with a mean of 1. A size of 0 is unknown. */
function warmthOf(sizes: number[]): Float64Array {
  const known = sizes.filter((size) => size > 0);
  const mean = known.reduce((sum, size) => sum + size, 0) / known.length;
  return Float64Array.from(sizes, (size) => (size > 0 ? size / mean : 1));
}

/** The size, for its warmth, of the stay that a given row is likely to be in. */
function typical(sizes: number[], warmth: Float64Array): number {
  const weighted = sizes.reduce((sum, size, call) => sum + (size * size) / warmth[call], 1);
  return weighted / sizes.reduce((sum, size) => sum + size, 1);
}

function limitRow(
  { rails, layouts }: Problem,
  capacity: Capacity,
  reachBase: Int32Array,
): CraneRow {
  const quays = [...rails.keys()].filter((quay) => covers(capacity, quay));
  const cranes = quays.reduce((sum, quay) => sum + rails[quay].craneCount, 0);
  const reaches = Int32Array.from(
    quays.flatMap((quay) => rails[quay].reaches.map((_, own) => reachBase[quay] + own)),
  );
  return {
    name: `gangs ${layouts[capacity.quay]?.quay.id ?? ''}`,
    quays,
    stateAt: Int32Array.from(capacity.count, (count) => Math.min(count, cranes)),
    capacity: Int32Array.from({ length: cranes + 1 }, (_, count) => count),
    reaches: Array.from({ length: cranes + 1 }, () => reaches),
  };
}

function runRows(rail: Rail, quay: number, quayId: string, reachBase: number): CraneRow[] {
  const stride = rail.craneCount + 1;
  const serving = Array.from(rail.working, (_, state) =>
    rail.reaches.map(({ cranes, before }) => [
      ...cranes.subarray(state * stride, state * stride + before[(state + 1) * stride - 1]),
    ]),
  );
  const spans = serving.flat().filter((cranes) => cranes.length > 0);
  if (spans.length === 0) return [];
  const firsts = new Set(rail.pooled ? [0] : spans.map((cranes) => cranes[0]));
  const lasts = new Set(
    rail.pooled ? [rail.craneCount - 1] : spans.map((cranes) => cranes.at(-1)!),
  );
  const rows: CraneRow[] = [];
  for (const first of firsts) {
    for (const last of lasts) {
      const inside = serving.map((state) =>
        state.flatMap((cranes, reach) =>
          cranes[0] >= first && cranes.at(-1)! <= last ? [reach] : [],
        ),
      );
      const used = inside.map(
        (reaches, state) => new Set(reaches.flatMap((reach) => serving[state][reach])),
      );
      if (!rail.pooled && !used.some((cranes) => cranes.has(first) && cranes.has(last))) continue;
      const reaches = inside.map((own) => Int32Array.from(own, (reach) => reachBase + reach));
      rows.push({
        name: `${first}:${last} ${quayId}`,
        quays: [quay],
        stateAt: rail.stateAt,
        capacity: Int32Array.from(used, ({ size }) => size),
        reaches,
      });
    }
  }
  return rows;
}
