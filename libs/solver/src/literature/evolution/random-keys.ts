import type { Run } from '../../run/method.js';
import type { Queues } from './berth-model.js';
import { appendAll } from './construction.js';
import { Evaluator } from './evaluator.js';
import {
  applySwap,
  bestSwapAmong,
  bestSwapWithin,
  moveToBestBerth,
  randomTurn,
  type Swap,
} from './swaps.js';

export interface Keyed {
  keys: Float64Array;
  cost: number;
}

/**
 * The coding of Barbosa 2018, chapter 8: one number for each call, in order of arrival. Its integer
 * part chooses the berth, among those that the call can use, and its fraction orders the queue.
 */
export class RandomKeys {
  /** Each key is at least 0 and at most this. */
  readonly limits: Float64Array;
  private readonly evaluator: Evaluator;
  private readonly geneOf: Int32Array;
  private readonly fractions: Float64Array;

  constructor(private readonly run: Run) {
    this.evaluator = new Evaluator(run);
    const { calls, allowed } = this.evaluator.model;
    this.limits = Float64Array.from(calls, (call) => allowed[call].length - 1e-9);
    this.geneOf = new Int32Array(run.problem.calls.length);
    this.fractions = new Float64Array(run.problem.calls.length);
    calls.forEach((call, gene) => (this.geneOf[call] = gene));
  }

  /**
   * First come, first served, the warm start, any `survivor` of an earlier run, and the rest at
   * random.
   */
  populate(size: number, survivor?: Keyed): Keyed[] {
    const { model } = this.evaluator;
    const seeds = [
      ...this.evaluator.warmQueues(),
      appendAll(model, model.emptyQueues(), model.calls, 'end'),
    ];
    const population = [
      ...(survivor ? [survivor] : []),
      ...seeds.map((queues) => this.improve(this.encode(queues))),
    ];
    while (population.length < size && !this.run.budget.isSpent()) {
      population.push(this.improve(this.limits.map((limit) => limit * this.run.random.next())));
    }
    return population;
  }

  /**
   * The local search, in place: the best swap within each berth, the best between two berths drawn
   * at random, and one call's best move.
   */
  improve(keys: Float64Array): Keyed {
    const { model } = this.evaluator;
    const queues = this.decode(keys);
    for (let berth = 0; berth < queues.length; berth++)
      this.swap(keys, queues, bestSwapWithin(model, queues, berth));
    const one = randomTurn(model, queues, this.run.random);
    const other = randomTurn(model, queues, this.run.random);
    if (one.berth !== other.berth) {
      const swaps = [
        ...queues[other.berth].map((_, at): Swap => [one, { berth: other.berth, at }]),
        ...queues[one.berth].map((_, at): Swap => [{ berth: one.berth, at }, other]),
      ];
      this.swap(keys, queues, bestSwapAmong(model, queues, swaps));
    }
    // Swaps alone never change how many calls a berth has.
    if (moveToBestBerth(model, queues, randomTurn(model, queues, this.run.random)))
      keys.set(this.encode(queues));
    return { keys, cost: this.evaluator.evaluateAndOffer(queues).cost };
  }

  decode(keys: Float64Array): Queues {
    const { model } = this.evaluator;
    const { fractions } = this;
    const queues = model.emptyQueues();
    for (let gene = 0; gene < keys.length; gene++) {
      const call = model.calls[gene];
      const whole = Math.floor(keys[gene]);
      const queue = queues[model.allowed[call][whole]];
      fractions[call] = keys[gene] - whole;
      let at = queue.length;
      for (; at > 0 && fractions[queue[at - 1]] > fractions[call]; at--) queue[at] = queue[at - 1];
      queue[at] = call;
    }
    return queues;
  }

  /**
   * Fractions follow the starts over all berths, so that a call that changes berth keeps about its
   * time.
   */
  encode(queues: Queues): Float64Array {
    const { starts, lastEnd } = this.evaluator.serveQueues(queues);
    const keys = new Float64Array(this.limits.length);
    queues.forEach((queue, berth) => {
      let start = -1;
      for (const call of queue) {
        start = starts[call] <= lastEnd ? starts[call] : start + 1 / (queue.length + 1);
        this.setKey(keys, call, berth, (start + 1) / (lastEnd + 2));
      }
    });
    return keys;
  }

  private swap(keys: Float64Array, queues: Queues, swap: Swap | undefined): void {
    if (!swap) return;
    const fractions = swap.map(({ berth, at }) => keys[this.geneOf[queues[berth][at]]] % 1);
    applySwap(queues, swap);
    swap.forEach(({ berth, at }, side) =>
      this.setKey(keys, queues[berth][at], berth, fractions[side]),
    );
  }

  private setKey(keys: Float64Array, call: number, berth: number, fraction: number): void {
    const gene = this.geneOf[call];
    keys[gene] = Math.min(
      this.limits[gene],
      this.evaluator.model.allowed[call].indexOf(berth) + fraction,
    );
  }
}

export function fittest<Item extends { cost: number }>(population: Item[]): Item {
  return population.reduce((best, item) => (item.cost < best.cost ? item : best));
}
