import type { Prices } from '../../bound/prices.js';
import { CELL_TO, END, FIELDS, PLACE, START, type StayList } from '../../bound/stay-list.js';
import { leastSoonerCost, stayCost } from '../../problem/stay.js';
import { leastStintCost } from '../../schedule/stints.js';
import { type CompiledStay, stayAt } from '../stay.js';
import { ROUNDING } from './parameters.js';

/** Stays for some calls, and what they cost with the outer prices. */
export interface Found {
  cost: number;
  stays: CompiledStay[];
}

/** Yields often. Returns the best stays, or undefined if there are none within the limit. */
export type Search = Generator<void, Found | undefined>;

/** What a stay pays for its cells. */
export function cellPrice({ call, place, start, end }: CompiledStay, prices: Prices): number {
  return prices.ofCells(
    Math.max(call.places.cellFrom[place], prices.rows.paysFrom[call.index]),
    call.places.cellTo[place],
    start,
    end + call.turnoverSlots,
  );
}

/** The cost of stays without their crane slots, with their cells at the prices `outer`. */
export function quayCost(stays: CompiledStay[], outer: Prices): number {
  let sum = 0;
  for (const stay of stays) {
    const { call, place, start, end, workSlots } = stay;
    const stints = leastStintCost(outer.rows.problem, call, place, start, workSlots);
    const own = stayCost(call, place, start, end, 0) + leastSoonerCost(call, place, end);
    sum += own + stints + cellPrice(stay, outer);
  }
  return sum;
}

/**
 * Gives each call its cheapest stay, with prices, that keeps clear of those chosen before; the
 * calls that are surest of their stay go first. Undefined if one has none, or their reduced costs
 * add up to more than `gap`.
 */
export function roundToStays(
  lists: StayList[],
  shortlists: StayList[],
  gap: number,
): { stays: CompiledStay[]; reducedCost: number } | undefined {
  const order = lists
    .map((list, at) => {
      const { share, best } = shortlists[at];
      const start = list.fields[list.best * FIELDS + START];
      return { list, turn: share[best] > ROUNDING.sureShare ? -1 : start };
    })
    .sort((a, b) => a.turn - b.turn);
  const stays: CompiledStay[] = [];
  let reducedCost = 0;
  for (const { list } of order) {
    let chosen = isClear(list, list.best, stays) ? list.best : -1;
    let least = chosen < 0 ? list.least + gap - reducedCost : -Infinity;
    for (let stay = 0; stay < list.count && least > -Infinity; stay++) {
      if (list.value[stay] > least || !isClear(list, stay, stays)) continue;
      least = list.value[stay];
      chosen = stay;
    }
    if (chosen < 0) return undefined;
    reducedCost += list.value[chosen] - list.least;
    stays.push(stayAt(list, chosen));
  }
  return { stays, reducedCost };
}

function isClear({ fields, call }: StayList, stay: number, others: CompiledStay[]): boolean {
  const at = stay * FIELDS;
  const cellFrom = call.places.cellFrom[fields[at + PLACE]];
  for (const { call: other, place, start, end } of others) {
    const apartInTime = start >= fields[at + END] || end + call.turnoverSlots <= fields[at + START];
    if (apartInTime || (call.berthed && other.berthed)) continue;
    const { places } = other;
    if (cellFrom < places.cellTo[place] && places.cellFrom[place] < fields[at + CELL_TO])
      return false;
  }
  return true;
}
