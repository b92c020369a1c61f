import type { Prices } from '../bound/index.js';
import type { Solution } from '../schedule/solution.js';
import type { Neighbourhood } from './neighbourhood.js';

/**
 * Both neighbourhoods have a turn within this many iterations for each call, which keeps the cost
 * of handing over small.
 */
const ROUND_PER_CALL = 8;

/** Reordering and reinsertion take turns on one solution. */
export class MixedNeighbourhood implements Neighbourhood {
  readonly hot: number;
  readonly cold: number;
  readonly longestCycle: number;
  reinsertionShare = 0.5;
  private active: Neighbourhood;
  private left = 0;

  constructor(
    readonly reordering: Neighbourhood,
    readonly reinsertion: Neighbourhood,
    private readonly callCount: number,
  ) {
    this.hot = reordering.hot;
    this.cold = reordering.cold;
    this.longestCycle = reordering.longestCycle;
    this.active = reordering;
  }

  load(solution: Solution): void {
    this.reinsertion.load(solution);
    this.handTo(this.reordering, solution);
  }

  steer(prices: Prices, weight: number): void {
    this.reordering.steer(prices, weight);
    this.reinsertion.steer(prices, weight);
  }

  step(temperature: number): void {
    if (this.left-- <= 0) {
      // Reinsertion always stands on a valid solution, which it goes back to if reordering has
      // broken a pin.
      const current = this.current() ?? this.reinsertion.current()!;
      this.handTo(this.active === this.reordering ? this.reinsertion : this.reordering, current);
    }
    this.active.step(temperature);
  }

  current(): Solution | null {
    return this.active.current();
  }

  private handTo(neighbourhood: Neighbourhood, solution: Solution): void {
    this.active = neighbourhood;
    this.left = Math.ceil(
      ROUND_PER_CALL *
        this.callCount *
        (neighbourhood === this.reinsertion ? this.reinsertionShare : 1 - this.reinsertionShare),
    );
    neighbourhood.load(solution);
  }
}
