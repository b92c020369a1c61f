import { Prices } from '../../bound/prices.js';
import { Sweep, TOO_LARGE } from '../sweep/sweep.js';
import type { Extent } from './extent.js';
import { SWEEP } from './parameters.js';
import type { Found, Search } from './rounding.js';

/** What the races of one proof have shown: the sweep's effort for each unit of the tree's. */
export interface Odds {
  onSweep: number;
}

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

  constructor(
    private readonly outer: Prices,
    private readonly odds: Odds,
    private readonly treeEffort: () => number,
    /** Is told what a sweep finds. The tree announces its own plans. */
    private readonly onSwept: (found: Found) => void,
  ) {}

  /** `tree` may change the prices, but not the lists. */
  *run(tree: Search, extents: Extent[], prices: Prices, limit: number): Search {
    if (this.isOn) return yield* tree;
    const lists = extents.map(({ list }) => list);
    const lastClear = Math.max(...extents.map(({ clear }) => clear));
    if (!Sweep.canTake(lists, prices, lastClear)) return yield* tree;
    const atStart = new Prices(prices.rows, prices.firstSlot, prices.slots);
    atStart.load(prices.values);
    this.isOn = true;
    const raced = yield* this.takeTurns(tree, Sweep.over(lists, atStart, this.outer, limit));
    const found = raced === TOO_LARGE ? yield* tree : raced;
    this.isOn = false;
    return found;
  }

  private *takeTurns(tree: Search, setUp: Generator<void, Sweep>): ReturnType<Sweep['solve']> {
    const { odds } = this;
    const treeBefore = this.treeEffort() + (odds.onSweep > 1 ? 0 : SWEEP.headStart);
    for (; this.treeEffort() <= treeBefore; yield) {
      const { done, value } = tree.next();
      if (done) return value;
    }
    this.sweeps++;
    const before = this.effort;
    const sweep = yield* setUp;
    const sweeping = sweep.solve();
    for (; ; yield) {
      const isSweepsTurn = sweep.effort < odds.onSweep * (this.treeEffort() - treeBefore);
      const { done, value } = isSweepsTurn ? sweeping.next() : tree.next();
      this.effort = before + sweep.effort;
      if (!done) continue;
      const sweepWon = isSweepsTurn && value !== TOO_LARGE;
      this.shiftOdds(sweepWon ? SWEEP.odds.step : 1 / SWEEP.odds.step);
      if (sweepWon && value) this.onSwept(value);
      return value;
    }
  }

  private shiftOdds(factor: number): void {
    const { least, most } = SWEEP.odds;
    this.odds.onSweep = Math.max(least, Math.min(most, factor * this.odds.onSweep));
  }
}
