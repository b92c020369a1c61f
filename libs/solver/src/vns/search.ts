import type { Prices } from '../bound/index.js';
import type { Run } from '../run/method.js';
import { BerthQueueWalk } from './berth-queue-walk.js';
import { costScale } from './cost-scale.js';
import { type Cycle, runCycle } from './cycle.js';
import { sharedPrices } from './pricing.js';
import { QuayOrderWalk } from './quay-order-walk.js';
import { QueueTiming } from './queue-timing.js';
import { ReinsertionWalk } from './reinsertion-walk.js';
import type { Walk } from './walk.js';
const P = (globalThis as any).P ?? {};

const RACE_SHARE = 0.03;
const RACE_ITERATIONS_PER_CALL = 60;
/** A runner-up whose cost is within this share of the winner's goes first on every other thread. */
const CLOSE_RACE = 0.01;
/** With fewer iterations than this for each call, a cycle could not undo a full shake. */
const ITERATIONS_FOR_FULL_HEAT = 500;
const OVERRUN_PENALTY = 4;

/**
 * A general variable neighbourhood search. A cycle shakes the best solution of all threads and descends again by annealing. It stays with a
 * family of moves while that pays, and otherwise changes to the next.
 */
export class Search {
  private walks: Walk[];
  private readonly scale: number;
  private readonly callCount: number;
  /** For each walk, the iterations that it would make in the whole budget. */
  private readonly speed = new Map<Walk, number>();
  private prices: Prices | null = null;
  private cycles = 0;

  constructor(private readonly run: Run) {
    const { problem, random } = run;
    const calls = problem.calls.filter(({ soloCost }) => soloCost < Infinity);
    this.callCount = calls.length;
    this.scale = costScale(calls);
    const reinsertion = new ReinsertionWalk(problem, calls, random, this.scale);
    this.walks = [reinsertion];
    if (calls.some(({ maxCranes }) => maxCranes > 0)) return;
    const timing = new QueueTiming(problem, this.scale * OVERRUN_PENALTY);
    this.walks.unshift(
      BerthQueueWalk.suits(calls)
        ? new BerthQueueWalk(problem, calls, timing, random)
        : new QuayOrderWalk(problem, calls, timing, reinsertion.inserter, random, this.scale),
    );
    if (P.w) this.walks = this.walks.filter((walk) => walk.name[0] === P.w);
  }

  /** Gives each walk one short cycle from the warm start. That makes a good plan early, and shows which walk suits the problem. */
  race(): void {
    const { start, thread } = this.run;
    const iterations = RACE_ITERATIONS_PER_CALL * this.callCount;
    const results = this.walks.map((walk) => {
      const ended = this.cycle({ walk, from: start, heat: 0.4, prices: null, share: RACE_SHARE, iterations });
      return { walk, unplaced: ended?.unplacedCount() ?? this.callCount, cost: ended?.totalCost() ?? 0 };
    });
    results.sort((a, b) => a.unplaced - b.unplaced || a.cost - b.cost);
    if (thread % 2 === 1 && results.at(-1)!.cost < results[0].cost * (1 + CLOSE_RACE)) results.reverse();
    this.walks = results.map(({ walk }) => walk);
  }

  /** Short cycles, for as long as another thread is finding prices. */
  bridge(until: number): void {
    const { budget, incumbent } = this.run;
    while (incumbent.exchange.pricedSlots === 0 && budget.progress() < until && !budget.isSpent()) this.shake(P.br ?? 0.08);
  }

  /** Searches until the run's progress reaches `until`. */
  improve(until = 1): void {
    const { budget } = this.run;
    this.prices ??= sharedPrices(this.run);
    for (let left = until - budget.progress(), first = left; left > 0 && !budget.isSpent(); left = until - budget.progress()) {
      const last = left < first * (1.05 - (P.first ?? 0.8));
      this.shake(last ? left : Math.min(left, first * (P.first ?? 0.8)), last ? (P.lh ?? 0.4) : 1);
    }
  }

  private shake(share: number, strength = 1): void {
    const { incumbent, random } = this.run;
    const [walk] = this.walks;
    // Cycles grow from short to long, so that an easy problem is solved early whatever the time limit.
    const iterations = this.callCount * Math.min(walk.longestCycle, (P.c0 ?? 1e9) * 2 ** this.cycles++);
    const perCall = Math.min(iterations, share * (this.speed.get(walk) ?? Infinity)) / this.callCount;
    const affordable = Math.max(0, Math.min(1, 1 + Math.log10(perCall / (P.full ?? ITERATIONS_FOR_FULL_HEAT)) / 2));
    incumbent.refresh();
    const before = incumbent.best.clone();
    this.cycle({ walk, from: before, heat: strength * affordable, prices: this.prices, share, iterations });
    const paid = incumbent.best.isBetterThan(before);
    this.walks = this.walks;
    if (!paid && (walk === this.favourite() ? random.chance(0.4) : true)) this.walks.push(this.walks.shift()!);
  }

  private first: Walk | undefined;
  private favourite(): Walk {
    return (this.first ??= this.walks[0]);
  }

  private cycle(cycle: Cycle): ReturnType<typeof runCycle> {
    const { budget } = this.run;
    const [progress, iterations] = [budget.progress(), budget.iterations];
    const ended = runCycle(this.run, this.scale, cycle);
    if (budget.iterations > iterations) this.speed.set(cycle.walk, (budget.iterations - iterations) / (budget.progress() - progress));
    return ended;
  }
}
