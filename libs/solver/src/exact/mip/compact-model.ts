import type { PriceRows } from '../../bound/price-rows.js';
import type { StayList } from '../../bound/stay-list.js';
import { MipModel, type Term } from '../highs/mip-model.js';
import type { CompiledStay } from '../stay.js';
import { CallVariables, type Measure } from './call-variables.js';

/**
 * The compact model of berths and cranes, with the inequalities and fixings of Iris, Pacino and
 * Ropke (2017), section 4. Ours chooses among places rather than metres, so that it also holds
 * berths, depths, closures, tides and the cranes' reach.
 */
export class CompactModel {
  readonly model = new MipModel();
  private readonly calls: CallVariables[] = [];

  constructor(private readonly rows: PriceRows) {}

  /** The list need not be kept. */
  add(list: StayList): void {
    const added = new CallVariables(this.model, this.rows, list);
    for (const other of this.calls)
      if (!(added.call.berthed && other.call.berthed)) this.keepApart(added, other);
    this.calls.push(added);
  }

  /** Adds the rows that span all calls, for plans that cost at most `limit`. */
  close(limit: number): void {
    const { model, calls } = this;
    this.shareCranes();
    const craneCost = calls.map(({ call, places }) =>
      places.terms((place) => call.places.fewestCraneSlots[place] * call.craneSlotCost),
    );
    const leastCraneCost = craneCost.reduce(
      (sum, terms) => sum + Math.min(...terms.map(([, cost]) => cost)),
      0,
    );
    // (46) and (47).
    model.atMost(
      craneCost.flat(),
      calls.reduce((left, { leastTimeCost }) => left - leastTimeCost, limit),
    );
    model.atMost(
      calls.flatMap(({ timeCost }) => timeCost),
      limit - leastCraneCost,
    );
  }

  staysOf(solution: Float64Array): CompiledStay[] {
    return this.calls.map((call) => call.stayOf(solution));
  }

  /** (13) to (15). */
  private keepApart(one: CallVariables, other: CallVariables): void {
    const pairs = [
      [one, other],
      [other, one],
    ];
    // (42) and (43).
    if (
      pairs.some(
        ([first, second]) =>
          first.end.most <= second.start.least || first.cellTo.most <= second.cellFrom.least,
      )
    )
      return;
    const ways = [];
    for (const [first, second] of pairs) {
      if (first.cellTo.least <= second.cellFrom.most)
        ways.push(this.precedes(first.cellTo, second.cellFrom));
      // (44), made strict: with equality the two still fit.
      if (
        first.end.least <= second.start.most &&
        first.end.least + second.shortestStay <= second.end.most
      )
        ways.push(this.precedes(first.end, second.start));
    }
    this.model.count(1, ways, Infinity);
  }

  /** A binary that, when set, keeps `low` at or below `high`. */
  private precedes(low: Measure, high: Measure): number {
    const { model } = this;
    const holds = model.binary();
    const slack = low.most - high.least;
    model.atMost(
      [
        [low.column, 1],
        [high.column, -1],
        [holds, slack],
      ],
      slack,
    );
    // (22).
    if (low.least > high.least)
      model.atLeast(
        [
          [high.column, 1],
          [holds, high.least - low.least],
        ],
        high.least,
      );
    return holds;
  }

  /** (3), for each run of cranes. A reach that no crane serves in some slot gets none there. */
  private shareCranes(): void {
    const { model, rows } = this;
    const drawn = new Map<number, { capacity: number; terms: Term[] }>();
    for (const { slot, reach, terms } of this.calls.flatMap(({ cranes }) => cranes)) {
      const { stateAt, byState } = rows.rowsOfReach[reach];
      const own = byState[stateAt[slot]] ?? [];
      if (own.length === 0) model.atMost(terms, 0);
      for (const row of own) {
        const key = slot * rows.stride + row;
        if (!drawn.has(key))
          drawn.set(key, { capacity: rows.craneRows[row].capacity[stateAt[slot]], terms: [] });
        drawn.get(key)!.terms.push(...terms);
      }
    }
    for (const { capacity, terms } of drawn.values()) model.atMost(terms, capacity);
  }
}
