import { createHash } from 'node:crypto';
import { checkBound, CHECKING } from '../problem/checking.js';
import { UNPLACED } from '../problem/problem.js';
import { Board } from '../schedule/board.js';
import { checkSolution } from '../schedule/check-solution.js';
import { Merger } from '../schedule/merger.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import type { Exchange } from './exchange.js';

export interface Progress {
  seconds: number;
  cost: number;
  unplaced: number;
  bound: number;
}

/** The best solution and bound of a run, over all its threads. */
export class Incumbent {
  /** Read it, never write it. It changes only inside `offer` and `refresh`. */
  readonly best: Solution;
  private readonly shared: Solution;
  private readonly merger: Merger;
  private revision = 0;
  /** Only in the checking mode. */
  private readonly checkingBoard: Board | undefined;

  constructor(
    start: Solution,
    readonly exchange: Exchange,
    private readonly elapsedSeconds: () => number,
    private readonly report: (progress: Progress) => void,
    /**
     * Whether an offer is merged with the best so far, part by part, or only replaces it when it is
     * better as a whole.
     */
    private readonly merges: boolean,
  ) {
    this.best = start.clone();
    this.shared = start.clone();
    this.merger = new Merger(start.problem);
    this.checkingBoard = CHECKING ? new Board(start.problem) : undefined;
    exchange.raiseBound(
      start.problem.calls.reduce(
        (sum, { soloCost }) => sum + (soloCost < Infinity ? soloCost : 0),
        0,
      ),
    );
    this.publish();
  }

  /** No solution that places every placeable call costs less. */
  get bound(): number {
    return this.exchange.bound;
  }

  /** Offers a valid solution that places every required call. True if it improved the best. */
  offer(solution: Solution): boolean {
    if (this.checkingBoard) checkSolution(this.checkingBoard, solution);
    if (!this.take(solution)) return false;
    this.publish();
    return true;
  }

  /**
   * Offers a bound on the solutions that place every call whose `soloCost` is finite. The run stops
   * once it meets the cost.
   */
  offerBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.exchange.raiseBound(bound);
    this.refresh();
    this.announce(true);
  }

  /** Offers a bound on the solutions that place just the calls that `like` places. */
  offerBoundFor(like: Solution, bound: number): void {
    checkBound(bound, like.totalCost());
    if (like.unplacedCount() === 0) this.offerBound(bound);
    else this.exchange.setPartialBound(unplacedKey(like), bound);
  }

  /** No solution that places the same calls as `like` costs less. */
  boundFor(like: Solution): number {
    return like.unplacedCount() === 0 ? this.bound : this.exchange.partialBound(unplacedKey(like));
  }

  /** Takes in what other threads have found. True if there was something. */
  refresh(): boolean {
    if (this.exchange.revision === this.revision) return false;
    this.exchange.locked(() => {
      this.exchange.read(this.best);
      this.revision = this.exchange.revision;
    });
    return true;
  }

  private take(solution: Solution): boolean {
    if (this.merges) return this.merger.improve(this.best, solution);
    if (!solution.isBetterThan(this.best)) return false;
    this.best.copyFrom(solution);
    return true;
  }

  private publish(): void {
    const { exchange, shared } = this;
    let news = true;
    exchange.locked(() => {
      if (exchange.revision !== this.revision) {
        exchange.read(shared);
        this.take(shared);
        news = this.best.isBetterThan(shared);
      }
      if (news) exchange.write(this.best, this.elapsedSeconds());
      else this.best.copyFrom(shared);
      this.revision = exchange.revision;
    });
    this.announce(news);
  }

  /**
   * Each thread checks for itself whether the run is over, so that none begins a search with
   * nothing to place.
   */
  private announce(news: boolean): void {
    const cost = this.best.totalCost();
    const unplaced = this.best.unplacedCount();
    const bound = this.boundFor(this.best);
    checkBound(bound, cost);
    if (this.checkingBoard) checkSolution(this.checkingBoard, this.best);
    if (unplaced === 0 && !isCheaper(bound, cost)) this.exchange.stop();
    if (news)
      this.report({
        seconds: this.elapsedSeconds(),
        cost,
        unplaced,
        bound: Math.min(cost, bound),
      });
  }
}

function unplacedKey({ place }: Solution): number {
  return createHash('sha256')
    .update(Uint8Array.from(place, (own) => Number(own === UNPLACED)))
    .digest()
    .readUIntBE(0, 6);
}
