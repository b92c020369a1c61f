import type { Prices } from '../bound/prices.js';
import { ProfilePricer } from '../bound/profile-pricer.js';
import { StayList } from '../bound/stay-list.js';
import { StayScanner } from '../bound/stay-scanner.js';
import type { CompiledCall } from '../problem/problem.js';

/**
 * Reduced-cost fixing. Lists every stay whose cost and price are within `gap` of its call's least; no other is in a plan that costs at most
 * `gap` more than the bound of these prices. Undefined if there are more than `most`.
 */
export function survivors(prices: Prices, calls: CompiledCall[], gap: number, most: number, toHorizon = true): StayList[] | undefined {
  const scanner = new StayScanner(prices, new ProfilePricer(prices));
  const lists = [];
  let room = most;
  for (const call of calls) {
    const list = new StayList(call);
    scanner.scan(list, Infinity, 0);
    const margin = gap + 1e-9 * (1 + list.least);
    if (!scanner.scan(list, list.least + margin, margin, toHorizon, room)) return undefined;
    room -= list.count;
    lists.push(list);
  }
  return lists;
}
