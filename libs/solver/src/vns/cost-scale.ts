import type { CompiledCall } from '../problem/problem.js';
import { endCost, startCost } from '../problem/stay.js';

/**
 * What it typically costs when one vessel waits for another: the unit of temperatures and
 * penalties.
 */
export function costScale(calls: CompiledCall[]): number {
  const mean = (of: (call: CompiledCall) => number) =>
    calls.reduce((sum, call) => sum + of(call), 0) / calls.length;
  const stay = mean(({ shortestStay }) => shortestStay);
  const waiting = mean((call) => {
    const start = Math.max(call.earliestStart, call.eta, call.previousStart);
    const end = start + call.shortestStay;
    return (
      startCost(call, start + stay) -
      startCost(call, start) +
      endCost(call, end + stay) -
      endCost(call, end) +
      call.changeCost
    );
  });
  const scale = waiting || mean(({ soloCost, places }) => soloCost + places.cost[0]) || 1;
  // Never a whole number, for the reason given at ZERO.
  return scale * (1 + 1e-12);
}
