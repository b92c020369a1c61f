import type { Prices } from '../../bound/prices.js';
import {
  CELL_FROM,
  CELL_TO,
  END,
  FIELDS,
  PLACE,
  START,
  type StayList,
} from '../../bound/stay-list.js';
import { type Extent, TRAIT, traitOf } from './extent.js';
import { BRANCHING } from './parameters.js';

/** Splits the stays of one list into those whose trait is at most `threshold`, and the rest. */
export interface Branch {
  list: StayList;
  trait: number;
  threshold: number;
  /** The side to try first. */
  lowFirst: boolean;
  score: number;
}

/** The mean stay on one side of a split. */
class Side {
  share = 0;
  start = 0;
  end = 0;
  cellFrom = 0;
  cellTo = 0;
  cost = 0;

  add(fields: Int32Array, at: number, share: number, cost: number): void {
    this.cost += share * cost;
    this.share += share;
    this.start += share * fields[at + START];
    this.end += share * fields[at + END];
    this.cellFrom += share * fields[at + CELL_FROM];
    this.cellTo += share * fields[at + CELL_TO];
  }

  box(): number[] {
    return [this.cellFrom, this.cellTo, this.start, this.end].map((sum) =>
      Math.round(sum / this.share),
    );
  }
}

/**
 * The split at the mean of a trait, among the shares of `short`. It scores by how evenly it splits
 * the call, and by what the call saves by being in two places at once: the price of the quay and
 * cranes that only one side uses, and the difference in cost between the sides.
 */
export function splitAtMean(
  extent: Extent,
  short: StayList,
  trait: number,
  prices: Prices,
  twins: Uint8Array,
): Branch | undefined {
  const { fields, share, count, call } = short;
  let mean = 0;
  for (let stay = 0; stay < count; stay++)
    if (share[stay] > 0) mean += share[stay] * traitOf(fields, stay * FIELDS, trait);
  let threshold = -1;
  for (let value = extent.low[trait]; value < extent.high[trait]; value++) {
    if (trait === TRAIT.place && twins[call.places.cellFrom[value]] === 1) continue;
    if (threshold < 0 || Math.abs(value + 0.5 - mean) < Math.abs(threshold + 0.5 - mean))
      threshold = value;
  }
  const low = new Side();
  const high = new Side();
  for (let stay = 0, at = 0; stay < count; stay++, at += FIELDS) {
    const side = traitOf(fields, at, trait) <= threshold ? low : high;
    if (share[stay] > 0) side.add(fields, at, share[stay], short.cost[stay]);
  }
  if (Math.min(low.share, high.share) < BRANCHING.leastShare) return undefined;
  const place = fields[short.best * FIELDS + PLACE];
  const reach = prices.rows.reachOf(call, place);
  const priceOf = ([cellFrom, cellTo, start, end]: number[]) => {
    if (end <= start) return 0;
    const cranes =
      call.maxCranes > 0
        ? (prices.ofCrane(reach, start, end) * (call.minCranes + call.maxCranes)) / 2
        : 0;
    return cranes + (cellFrom < cellTo ? prices.ofCells(cellFrom, cellTo, start, end) : 0);
  };
  const [one, other] = [low.box(), high.box()];
  const both = one.map((edge, at) =>
    at % 2 === 0 ? Math.max(edge, other[at]) : Math.min(edge, other[at]),
  );
  const apart =
    priceOf(one) +
    priceOf(other) -
    2 * priceOf(both) +
    2 * Math.abs(low.cost / low.share - high.cost / high.share);
  return {
    list: extent.list,
    trait,
    threshold,
    lowFirst: low.share >= high.share,
    score: low.share * high.share * apart,
  };
}

/**
 * Cuts a range next to the list's best stay, times before places. Undefined if every list is down
 * to one stay.
 */
export function splitAtBest(extents: Extent[]): Branch | undefined {
  for (const trait of [TRAIT.start, TRAIT.workEnd, TRAIT.place]) {
    const extent = extents.find((own) => !own.isFixed(trait));
    if (!extent) continue;
    const { list, low, high } = extent;
    const best = traitOf(list.fields, list.best * FIELDS, trait);
    const lowFirst = high[trait] - best >= best - low[trait];
    return { list, trait, threshold: lowFirst ? best : best - 1, lowFirst, score: 0 };
  }
  return undefined;
}

export function takeSide(into: StayList, { list, trait, threshold }: Branch, low: boolean): void {
  into.clear();
  for (let stay = 0; stay < list.count; stay++)
    if (traitOf(list.fields, stay * FIELDS, trait) <= threshold === low) into.addFrom(list, stay);
}
