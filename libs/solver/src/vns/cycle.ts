import type { Prices } from '../bound/index.js';
import type { Run } from '../run/method.js';
import type { Solution } from '../schedule/solution.js';
import type { Neighbourhood } from './neighbourhood.js';

/** Iterations between two looks at the clock. */
const BATCH = 32;
/** At their full weight all stays of a call would count alike, and cost would no longer lead. */
const PRICE_WEIGHT = 0.95;
/** The shares of a cycle after which prices no longer count, and after which it only descends. */
const STEERED = 0.8;
const ANNEALED = 0.88;
/** The last temperature, as a share of the cold one. */
const QUENCH = 0.03;

export interface Cycle {
  neighbourhood: Neighbourhood;
  from: Solution;
  /**
   * How hard it shakes: 1 begins at the neighbourhood's hot temperature, and just above 0 at its
   * cold one. With 0 it only descends.
   */
  heat: number;
  prices: Prices | null;
  /**
   * It ends after this share of the run's budget or this many iterations, whichever comes first.
   */
  share: number;
  iterations: number;
}

/**
 * Shakes a solution and descends again, offering what it meets on the way. Returns where it ended,
 * which can be worse than the best.
 */
export function runCycle(
  { budget, incumbent }: Run,
  scale: number,
  { neighbourhood, from, heat, prices, share, iterations }: Cycle,
): Solution | null {
  const began = budget.progress();
  const offer = () => {
    const current = neighbourhood.current();
    if (current) incumbent.offer(current);
    return current;
  };
  const annealed = heat > 0 ? ANNEALED : 0;
  let nextOffer = 0;
  neighbourhood.load(from);
  for (let done = 0; !budget.isSpent(); done += BATCH) {
    const progress = Math.max(done / iterations, (budget.progress() - began) / share);
    if (progress >= 1) break;
    const cooling =
      progress < annealed
        ? (neighbourhood.hot / neighbourhood.cold) ** (heat * (1 - progress / annealed))
        : QUENCH ** ((progress - annealed) / (1 - annealed));
    if (prices) neighbourhood.steer(prices, PRICE_WEIGHT * Math.max(0, 1 - progress / STEERED));
    const temperature = scale * neighbourhood.cold * cooling;
    const batch = Math.min(BATCH, budget.rule.maxIterations - budget.iterations);
    for (let step = 0; step < batch; step++) neighbourhood.step(temperature);
    budget.iterations += batch;
    // A hot neighbourhood is far from the best, and comparing the two takes time that grows with
    // the calls.
    if (done < nextOffer) continue;
    nextOffer = done + from.place.length * (progress < STEERED ? 1 : 0.25);
    offer();
  }
  if (prices) neighbourhood.steer(prices, 0);
  return offer();
}
