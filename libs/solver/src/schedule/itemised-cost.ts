import { type Cost, WEIGHT_NAMES, type WeightName } from '#contracts';
import type { Charges, Ramp } from '../problem/cost-terms.js';
import type { CompiledCall, Problem } from '../problem/problem.js';
import type { Solution } from './solution.js';

/** All that the cost terms need to know of a stay. */
export interface StayFacts {
  quay: number;
  positionM: number;
  start: number;
  end: number;
  moved: boolean;
  craneSlots: number;
  stints: number;
  onlyCranesChanged: boolean;
}

/** Drops the noise of binary fractions. */
export function tidy(amount: number): number {
  return Number(amount.toPrecision(13));
}

/**
 * A placed call's cost, by weight. It reads the terms themselves, and none of the kernels' sums.
 */
export function costByTerm(solution: Solution, call: CompiledCall): Cost {
  const { problem } = solution;
  const { index, places } = call;
  const place = solution.place[index];
  const start = solution.start[index];
  return itemise(problem, call, {
    quay: places.quay[place],
    positionM: places.positionM[place],
    start,
    end: solution.end[index],
    moved: place !== call.previousPlace || start !== call.previousStart,
    craneSlots: solution.craneSlots(index),
    stints: solution.stints(index),
    onlyCranesChanged: solution.changesOnlyCranes(index),
  });
}

export function itemise({ layouts }: Problem, call: CompiledCall, stay: StayFacts): Cost {
  const layout = layouts[stay.quay];
  const site = [
    layout.quay,
    layout.footprintAt(stay.positionM, call.source.vessel?.lengthM),
  ] as const;
  const amountOf = (charges: Charges) =>
    rampAmount(charges.start, stay.start) +
    rampAmount(charges.end, stay.end) +
    (charges.atPlace?.(...site) ?? 0) +
    (charges.perSlotAt?.(...site) ?? 0) * (stay.end - stay.start) +
    (charges.moved ?? 0) * Number(stay.moved) +
    (charges.perCraneSlot ?? 0) * stay.craneSlots +
    (charges.perStint ?? 0) * stay.stints +
    (charges.onlyCranesChanged ?? 0) * Number(stay.onlyCranesChanged) +
    (charges.sailsSooner ?? 0) * Number(stay.end < call.previousEnd);
  const terms = new Map(
    call.terms.map(({ name, weight, charges }) => [name, weight * amountOf(charges)]),
  );
  return costOf((name) => terms.get(name) ?? 0);
}

export function sumOfCosts(costs: Cost[]): Cost {
  return costOf((name) => costs.reduce((sum, cost) => sum + (cost[name] ?? 0), 0));
}

function rampAmount(ramps: Ramp[] = [], slot: number): number {
  let amount = 0;
  for (const { mark, before = 0, after = 0, step = 0 } of ramps) {
    amount += slot > mark ? after * (slot - mark) + step : before * (mark - slot);
  }
  return amount;
}

function costOf(termOf: (name: WeightName) => number): Cost {
  const cost: Cost = { total: 0 };
  for (const name of WEIGHT_NAMES) {
    const term = termOf(name);
    if (term > 0) cost[name] = tidy(term);
    cost.total += term;
  }
  cost.total = tidy(cost.total);
  return cost;
}
