import type { Problem } from '../problem/problem.js';
import { endCost, startCost } from '../problem/stay.js';
import type { Solution } from '../schedule/solution.js';

/** One family of moves, applied to its own copy of a solution under simulated annealing. */
export interface Walk {
  readonly name: string;
  /** The temperatures at which a shake begins and a descent ends, as shares of `costScale`. */
  readonly hot: number;
  readonly cold: number;
  load(solution: Solution): void;
  /** One iteration: a few tens of microseconds of moves. A move that costs `d` more is taken with probability `exp(-d / temperature)`. */
  step(temperature: number): void;
  /** Where it stands, or null if that leaves a required call out. Valid until the next call. */
  current(): Solution | null;
}

/** What it typically costs when one vessel waits for another: the unit of temperatures and penalties. */
export function costScale({ calls }: Problem): number {
  const placeable = calls.filter(({ soloCost }) => soloCost < Infinity);
  const stay = placeable.reduce((sum, { shortestStay }) => sum + shortestStay, 0) / placeable.length;
  let sum = 0;
  for (const call of placeable) {
    const start = Math.max(call.earliestStart, call.eta, call.previousStart);
    const end = start + call.shortestStay;
    sum += startCost(call, start + stay) - startCost(call, start) + endCost(call, end + stay) - endCost(call, end) + call.changeCost;
  }
  const mostPlaceCost = () => placeable.reduce((most, { places }) => Math.max(most, places.cost[0], places.costPerSlot[0] * stay), 0);
  return sum / placeable.length || mostPlaceCost() || 1;
}
