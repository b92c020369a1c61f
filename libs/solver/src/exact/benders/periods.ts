import type { CompiledCall } from '../../problem/problem.js';
import type { Budget } from '../../run/budget.js';
import { zeroPricing, type Pricing, staysWithinGap } from '../reduced-cost-fixing.js';
import { Extent } from './extent.js';
import { PERIODS } from './parameters.js';

/** Calls that are close in time, and the slots that they care about. */
export interface Period {
  calls: CompiledCall[];
  from: number;
  until: number;
  /** 1 in each of its slots that a call of another period cares about too. */
  shared: Uint8Array;
  /** None, or two that split its calls. */
  halves: Period[];
  /** What the slots cost that its halves share with each other and with no one else. */
  seamPrice: number;
}

interface Member {
  call: CompiledCall;
  /** Outside these slots it would pay more even if they were free. */
  from: number;
  until: number;
  /** Where the prices put it, and what it pays there. */
  start: number;
  end: number;
  pays: number;
}

/**
 * Splits the calls in two, again and again, where the least is at stake. `margin` is a reduced cost
 * that a call might well take on. Undefined if the budget runs out.
 */
export function splitIntoPeriods(
  pricing: Pricing,
  calls: CompiledCall[],
  margin: number,
  budget: Budget,
): Period | undefined {
  const { prices, leastValue } = pricing;
  const free = { ...zeroPricing(prices.rows), leastValue };
  const slotsOf = (own: Pricing, call: CompiledCall, gap: number) => {
    const list = staysWithinGap(own, [call], gap, PERIODS.mostStaysOfCall, budget)?.[0];
    const { start, clear: end } = list?.count
      ? new Extent(list)
      : { start: 0, clear: prices.slots };
    return [Math.min(prices.slots, start), Math.min(prices.slots, end)];
  };
  const members = calls.map((call): Member => {
    const [from, until] = slotsOf(free, call, margin);
    const [start, end] = slotsOf(pricing, call, margin / PERIODS.likelyMarginDivisor);
    return { call, from, until, start, end, pays: leastValue[call.index] - call.soloCost };
  });
  if (budget.isSpent()) return undefined;
  members.sort((a, b) => a.start + a.end - b.start - b.end);
  const slotPrices = prices.bySlot();
  const priceOf = (from: number, until: number) =>
    slotPrices.subarray(from, until).reduce((sum, price) => sum + price, 0);
  const rangeOf = (own: Member[]) => [
    Math.min(...own.map(({ from }) => from)),
    Math.max(...own.map(({ until }) => until)),
  ];

  const build = (own: Member[], shared: Uint8Array): Period => {
    const [from, until] = rangeOf(own);
    const period: Period = {
      calls: own.map(({ call }) => call),
      from,
      until,
      shared,
      halves: [],
      seamPrice: 0,
    };
    const cut = bestCut(own, priceOf);
    if (cut === undefined) return period;
    const halves = [own.slice(0, cut), own.slice(cut)];
    const ranges = halves.map(rangeOf);
    const inner = shared.slice();
    const seamFrom = Math.max(ranges[0][0], ranges[1][0]);
    const seamUntil = Math.min(ranges[0][1], ranges[1][1]);
    for (let slot = seamFrom; slot < seamUntil; slot++) {
      if (shared[slot] === 0) period.seamPrice += slotPrices[slot];
      inner[slot] = 1;
    }
    period.halves = halves.map((half) => build(half, inner));
    return period;
  };
  return build(members, new Uint8Array(prices.slots));
}

/**
 * How many members go before the cut. It is where the stays on its two sides overlap least, by
 * price, for the size of the smaller side.
 */
function bestCut(
  members: Member[],
  priceOf: (from: number, until: number) => number,
): number | undefined {
  const total = members.reduce((sum, { pays }) => sum + pays, 0);
  const startsFrom = members.map(({ start }) => start);
  for (let at = members.length - 2; at >= 0; at--)
    startsFrom[at] = Math.min(startsFrom[at], startsFrom[at + 1]);
  let best: number | undefined;
  let leastScore = (members.length > PERIODS.small.calls ? PERIODS : PERIODS.small).mostAtStake;
  let endsBy = 0;
  let paidBefore = 0;
  for (let cut = 1; cut < members.length; cut++) {
    endsBy = Math.max(endsBy, members[cut - 1].end);
    paidBefore += members[cut - 1].pays;
    const atStake = priceOf(startsFrom[cut], endsBy) + PERIODS.splitCharge * total;
    const score = atStake / Math.min(paidBefore, total - paidBefore);
    if (!(score >= 0 && score < leastScore)) continue;
    leastScore = score;
    best = cut;
  }
  return best;
}
