import type { PriceRows } from '../bound/price-rows.js';
import { Prices } from '../bound/prices.js';
import { ProfilePricer } from '../bound/profile-pricer.js';
import { StayList } from '../bound/stay-list.js';
import { StayScanner } from '../bound/stay-scanner.js';
import type { CompiledCall } from '../problem/problem.js';
import type { Budget } from '../run/budget.js';

/** Prices, and each call's least cost with them. */
export interface Pricing {
  prices: Prices;
  leastValue: ArrayLike<number>;
}

/**
 * Reduced-cost fixing. Lists every stay whose cost and price are within `gap` of its call's least;
 * no other is in a plan that costs at most `gap` more than the bound of these prices. Undefined if
 * there are more than `most`, or the budget runs out.
 */
export function staysWithinGap(
  { prices, leastValue }: Pricing,
  calls: CompiledCall[],
  gap: number,
  most: number,
  budget: Budget,
): StayList[] | undefined {
  const scanner = new StayScanner(prices, new ProfilePricer(prices));
  const lists = [];
  let room = most;
  for (const call of calls) {
    const list = new StayList(call);
    const least = leastValue[call.index];
    const limit = least + gap + 1e-9 * (1 + least + prices.total);
    if (budget.isSpent() || !scanner.scan(list, limit, Infinity, true, room)) return undefined;
    room -= list.count;
    lists.push(list);
  }
  return lists;
}

/** No prices at all, so that `staysWithinGap` lists stays by their cost alone. */
export function zeroPricing(rows: PriceRows): Pricing {
  return {
    prices: new Prices(rows, 0, 0),
    leastValue: rows.problem.calls.map(({ soloCost }) => soloCost),
  };
}
