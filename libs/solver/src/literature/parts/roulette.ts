import type { Random } from '../../random/random.js';

/** An index, drawn in proportion to its weight, or evenly if all weights are 0. */
export function spinRoulette(random: Random, weights: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < weights.length; at++) total += weights[at];
  if (total === 0) return random.below(weights.length);
  let left = random.next() * total;
  let drawn = 0;
  for (let at = 0; at < weights.length && left >= 0; at++) {
    if (weights[at] > 0) drawn = at;
    left -= weights[at];
  }
  return drawn;
}
