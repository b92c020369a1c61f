import { Prices } from '../../bound/prices.js';
import { Sweep, TOO_LARGE } from '../sweep/sweep.js';
import type { Extent } from './extent.js';
import { SWEEP } from './parameters.js';
import type { Found } from './rounding.js';

type Search = Generator<void, Found | undefined>;

/**
 * Lets a tree and a sweep take turns at the same node, until either has solved it. The sweep is far
 * quicker where few hulls lie side by side, and the tree where many do.
 */
export class SweepRace {
  /** That of the sweeps. */
  effort = 0;
  sweeps = 0;
  /** The nodes below one that is being raced are left to the tree. */
  isOn = false;
  /** The sweep's effort for each unit of the tree's. */
  private odds = 1;

  constructor(
    private readonly outer: Prices,
    private readonly treeEffort: () => number,
  ) {}

  /** `tree` may change the prices, but not the lists. */
  *run(tree: Search, extents: Extent[], prices: Prices, limit: number): Search {
    const lists = extents.map(({ list }) => list);
    const lastClear = Math.max(...extents.map(({ clear }) => clear));
    if (this.isOn || !Sweep.canTake(lists, prices, lastClear)) return yield* tree;
    const atStart = new Prices(prices.rows, prices.firstSlot, prices.slots);
    atStart.load(prices.values);
    this.isOn = true;
    const found = yield* this.takeTurns(tree, () => new Sweep(lists, atStart, this.outer, limit));
    this.isOn = false;
    return found;
  }

  private *takeTurns(tree: Search, newSweep: () => Sweep): Search {
    const before = this.effort;
    const treeBefore = this.treeEffort() + (this.odds > 1 ? 0 : SWEEP.headStart);
    let sweep: Sweep | undefined;
    let sweeping: ReturnType<Sweep['solve']> | undefined;
    for (; ; yield) {
      if (this.effort - before >= this.odds * (this.treeEffort() - treeBefore)) {
        const { done, value } = tree.next();
        if (!done) continue;
        if (sweep) this.odds = Math.max(this.odds / SWEEP.winnerOdds, 1 / SWEEP.winnerOdds);
        return value;
      }
      if (!sweep) this.sweeps++;
      sweep ??= newSweep();
      const { done, value } = (sweeping ??= sweep.solve()).next();
      this.effort = before + sweep.effort;
      if (!done) continue;
      if (value === TOO_LARGE) break;
      this.odds = SWEEP.winnerOdds;
      return value;
    }
    sweep = sweeping = undefined;
    return yield* tree;
  }
}
