import type { Random } from '../../random/random.js';
import { spinRoulette } from './roulette.js';

/** An operator whose weight reached 0 would never be tried again. */
const LEAST_WEIGHT = 0.01;

/**
 * Chooses among operators. After every `period` choices, each weight moves by the share `reaction`
 * towards the operator's mean score.
 */
export class AdaptiveWeights {
  readonly weights: Float64Array;
  private readonly scores: Float64Array;
  private readonly uses: Int32Array;
  private choices = 0;

  constructor(
    operators: number,
    private readonly reaction: number,
    private readonly period: number,
  ) {
    this.weights = new Float64Array(operators).fill(1);
    this.scores = new Float64Array(operators);
    this.uses = new Int32Array(operators);
  }

  choose(random: Random): number {
    return spinRoulette(random, this.weights);
  }

  reward(operator: number, score: number): void {
    const { weights, scores, uses, reaction } = this;
    scores[operator] += score;
    uses[operator]++;
    if (++this.choices % this.period !== 0) return;
    for (let at = 0; at < weights.length; at++) {
      if (uses[at] > 0)
        weights[at] = Math.max(
          LEAST_WEIGHT,
          (1 - reaction) * weights[at] + (reaction * scores[at]) / uses[at],
        );
    }
    scores.fill(0);
    uses.fill(0);
  }
}
