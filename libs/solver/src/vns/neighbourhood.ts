import type { Prices } from '../bound/index.js';
import type { Solution } from '../schedule/solution.js';

/** One family of moves, applied to its own copy of a solution under simulated annealing. */
export interface Neighbourhood {
  /** The temperatures between which it reshapes a plan, as shares of `costScale`. */
  readonly hot: number;
  readonly cold: number;
  /** The iterations for each call past which one more cycle does more good than a longer one. */
  readonly longestCycle: number;
  load(solution: Solution): void;
  /**
   * From now on a stay counts as its cost plus `weight` times the price of what it takes. With the
   * bound's prices, a vessel that is moved out of a crowded time is rewarded at once, before others
   * have moved into the room that it leaves.
   */
  steer(prices: Prices, weight: number): void;
  /**
   * One iteration: a few tens of microseconds of moves. A move that counts `d` more is taken with
   * probability `exp(-d / temperature)`.
   */
  step(temperature: number): void;
  /** Where it stands, or null if that leaves a required call out. Valid until the next call. */
  current(): Solution | null;
}
