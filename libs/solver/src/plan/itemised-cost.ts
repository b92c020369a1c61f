import { type Cost, WEIGHT_NAMES, type WeightName } from '#contracts';
import type { Compiler } from '../problem/compiler.js';
import { berthSteps, offPositionM, onOtherQuay, shiftedM } from '../problem/place-terms.js';
import type { CompiledCall } from '../problem/problem.js';
import type { Solution } from '../schedule/solution.js';

type Terms = Partial<Record<WeightName, number>>;

/** Drops the noise of binary fractions. */
export function tidy(amount: number): number {
  return Number(amount.toPrecision(13));
}

/** A placed call's cost, by weight. */
export function costByTerm(compiler: Compiler, solution: Solution, call: CompiledCall): Cost {
  const { index, source, weights } = call;
  const hours = compiler.clock.slotHours;
  const place = solution.place[index];
  const start = solution.start[index];
  const end = solution.end[index];
  const amounts: Terms = {
    alongsidePerHour: (end - start) * hours,
    latePerHour: Math.max(0, end - call.due) * hours,
    latePenalty: Number(end > call.penaltyAfter),
    perCraneHour: solution.craneSlots(index) * hours,
  };
  if (!call.berthed) {
    const layout = compiler.layouts[call.places.quay[place]];
    const lowM = call.places.positionM[place];
    const previous = compiler.previous.get(source.id);
    const changed =
      previous !== undefined && !(place === call.previousPlace && start === call.previousStart);
    amounts.waitPerHour = Math.max(0, start - call.eta) * hours;
    amounts.earlyPerHour = Math.max(0, call.eta - start) * hours;
    amounts.offPositionPer100M = offPositionM(source, layout.quay, lowM) / 100;
    amounts.offBerthPerHour =
      berthSteps(source, layout.quay, layout.footprintAt(lowM, source.vessel?.lengthM)) *
      (end - start) *
      hours;
    amounts.otherQuay = Number(onOtherQuay(source, layout.quay));
    amounts.perChange = Number(changed);
    amounts.perShortNoticeChange = Number(changed && call.changeCost > weights.perChange);
    amounts.perHourShifted = previous ? Math.abs(start - call.previousStart) * hours : 0;
    amounts.per100MShifted = shiftedM(previous, layout.quay, lowM) / 100;
  }
  return costOf((name) => (amounts[name] ?? 0) * weights[name]);
}

export function sumOfCosts(costs: Cost[]): Cost {
  return costOf((name) => costs.reduce((sum, cost) => sum + (cost[name] ?? 0), 0));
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
