import { UNPLACED } from '../problem/problem.js';
import { endCost, startCost } from '../problem/stay.js';
import type { Solution } from '../schedule/solution.js';
import type { Prices } from './prices.js';

/** Prices that are too high lose more than prices that are too low. */
const TRUST = 0.85;
/** The share in use, to this power, is near 0 unless next to nothing is free. */
const FULL_USE = 8;

/**
 * A first guess at the prices, from the queues in a solution. A slot lost while vessels wait delays
 * every vessel served later in the same busy spell, so it is worth what an hour costs them all.
 * That is spread over the cells and cranes, as far as they are in full use.
 */
export function guessPrices(prices: Prices, solution: Solution): void {
  const { rows, slots, values } = prices;
  const { calls, cellCount, rails } = rows.problem;
  const waiting = new Int32Array(slots);
  const delayCost = new Float64Array(slots);
  const cellsTaken = new Float64Array(slots);
  const cranesTaken = rails.map(() => new Float64Array(slots));
  for (const call of calls) {
    const { index, places } = call;
    const [place, start, end] = [solution.place[index], solution.start[index], solution.end[index]];
    if (place === UNPLACED) continue;
    for (let slot = start; slot < Math.min(slots, end); slot++) {
      cellsTaken[slot] += places.cellTo[place] - places.cellFrom[place];
      cranesTaken[places.quay[place]][slot] += solution.craneSlots(index) / (end - start);
    }
    const ready = Math.max(call.earliestStart, Math.ceil(call.eta));
    if (start <= ready || start > slots) continue;
    for (let slot = ready; slot < start; slot++) waiting[slot]++;
    const ofStart = startCost(call, start) - startCost(call, start - 1);
    const ofEnd = Math.min(
      endCost(call, end + 1) - endCost(call, end),
      endCost(call, end) - endCost(call, end - 1),
    );
    delayCost[start - 1] += Math.max(0, ofStart + ofEnd);
  }
  for (let slot = slots - 1, worth = 0; slot >= 0; slot--) {
    worth = waiting[slot] > 0 ? worth + delayCost[slot] : 0;
    const use = rows.craneRows.map(({ quays, stateAt, capacity }) => {
      const cranes = capacity[stateAt[slot]];
      const sumOf = (of: (quay: number) => number) =>
        quays.reduce((sum, quay) => sum + of(quay), 0);
      const available = sumOf((quay) =>
        Math.min(rails[quay].working[rails[quay].stateAt[slot]], rails[quay].craneLimit[slot]),
      );
      return cranes > 0 && cranes === available
        ? (sumOf((quay) => cranesTaken[quay][slot]) / cranes) ** FULL_USE
        : 0;
    });
    const cellUse = (cellsTaken[slot] / cellCount) ** FULL_USE;
    const totalUse = use.reduce((sum, own) => sum + own, cellUse);
    const share = (TRUST * worth) / Math.max(1, totalUse);
    values.fill((share * cellUse) / cellCount, slot * rows.stride, slot * rows.stride + cellCount);
    rows.craneRows.forEach(({ stateAt, capacity }, row) => {
      if (use[row] > 0)
        values[slot * rows.stride + cellCount + row] = (share * use[row]) / capacity[stateAt[slot]];
    });
  }
  prices.sum();
}
