import type { Prices } from '../bound/index.js';
import type { CompiledCall } from '../problem/problem.js';
import type { Run } from '../run/method.js';
import { runCycle } from './cycle.js';
import { QueueBeam } from './queue-beam.js';
import type { QueueTiming } from './queue-timing.js';
import type { Walk } from './walk.js';

const WIDTH = { first: 24, most: 400 };
/** The beam widens while building takes less than this share of the budget. */
const BUILDING_SHARE = 0.02;
const DESCENT_ITERATIONS_PER_CALL = 50;
/** A beam has tables for each call in each priced slot. */
const MAX_CALL_SLOTS = 400_000;
/** Tries in a row that may gain nothing before annealing has a turn. One that ends this far above the best counts for several. */
const PATIENCE = 9;
const FAR_BEHIND = { share: 0.005, counts: 3 };

/** A shake that keeps nothing: it builds new queues from the prices, and descends from those. */
export class QueueBuilder {
  private width = WIDTH.first;
  private failures = 0;

  constructor(
    private readonly run: Run,
    private readonly calls: CompiledCall[],
    private readonly timing: QueueTiming,
    private readonly walk: Walk,
    private readonly scale: number,
  ) {}

  /** Ends by the time that the run's progress reaches `until`. False if it leaves the turn to another shake. */
  tryOnce(prices: Prices, until: number): boolean {
    const { run, calls, timing, walk } = this;
    const { budget, incumbent } = run;
    incumbent.refresh();
    if (incumbent.best.unplacedCount() > 0 || calls.length * prices.slots > MAX_CALL_SLOTS) return false;
    if (this.failures >= PATIENCE) {
      this.failures = 0;
      return false;
    }
    const before = incumbent.best.clone();
    const began = budget.progress();
    timing.load(before);
    const from = new QueueBeam(run.problem, calls, timing, prices, run.random).build(this.width, budget);
    if (budget.progress() - began < BUILDING_SHARE) this.width = Math.min(WIDTH.most, 2 * this.width);
    const share = until - budget.progress();
    const iterations = DESCENT_ITERATIONS_PER_CALL * calls.length;
    const ended = from && share > 0 ? runCycle(run, this.scale, { walk, from, heat: 0, prices: null, share, iterations }) : null;
    const close = ended?.unplacedCount() === 0 && ended.totalCost() <= before.totalCost() * (1 + FAR_BEHIND.share);
    this.failures = incumbent.best.isBetterThan(before) ? 0 : this.failures + (close ? 1 : FAR_BEHIND.counts);
    return true;
  }
}
