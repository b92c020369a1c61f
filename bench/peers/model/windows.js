import { endCost, nextEnd, startCost, UNPLACED } from './fairlead.js';
import { range } from './linear-model.js';

/**
 * For each call that fits somewhere, the starts and ends that can be in a plan as good as the hint: a call can cost no more than the hint
 * less what all the others cost alone.
 */
export function windowsOf(problem, hint) {
  const calls = problem.calls.filter(({ soloCost }) => soloCost < Infinity);
  const slack =
    hint.unplacedCount() > 0
      ? Infinity
      : hint.totalCost() - calls.reduce((sum, { soloCost }) => sum + soloCost, 0);
  return calls.map((call) => {
    const { places, shortestStay, eta } = call;
    const mostCost = (call.soloCost + slack) * (1 + 1e-9) + 1e-9;
    const slotRate = Math.min(...places.costPerSlot.subarray(0, places.count));
    const starts = range(call.earliestStart, call.latestStart + 1).filter(
      (start) =>
        startCost(call, start) + endCost(call, start + shortestStay) + slotRate * shortestStay <=
        mostCost,
    );
    const slowestWork = problem.profileFrom[call.index + 1] - problem.profileFrom[call.index];
    const longestStay = Math.max(
      ...places.shortestStay.subarray(0, places.count),
      call.mooringSlots + slowestWork + call.unmooringSlots,
    );
    let lastEnd = Math.min(call.latestEnd, nextEnd(call, starts.at(-1) + longestStay));
    while (
      endCost(call, lastEnd) + Math.min(call.waitRate, slotRate) * Math.max(0, lastEnd - eta) >
      mostCost
    )
      lastEnd--;
    const hinted = hint.place[call.index] !== UNPLACED;
    return {
      call,
      hinted,
      mostCost,
      firstStart: starts[0],
      lastStart: Math.min(starts.at(-1), lastEnd - shortestStay),
      lastEnd,
    };
  });
}

/** More than placing any one call can add to a plan, in practice. A call that the hint leaves out may stay out at this price. */
export function absencePenalty(problem, hint) {
  return (
    10 *
    (1 +
      hint.totalCost() +
      problem.calls.reduce((sum, { soloCost }) => sum + (soloCost < Infinity ? soloCost : 0), 0))
  );
}
