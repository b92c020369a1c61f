import { LagrangianBound, PriceRows, Prices } from './index.js';
import type { Run } from '../run/method.js';

/** A step of the bound takes about as long as this many iterations of a neighbourhood. */
const ITERATIONS_PER_STEP = 100;

/** Prices steer well enough after the first number of rounds, and are shared again at the second. */
const SHARING_ROUNDS = { first: 8, every: 4 };

/**
 * Raises the bound until it converges or the run's progress reaches `until`. The other threads get
 * its prices as they improve, and by `shareBy` at the latest, since a long search with rough prices
 * beats a short one with exact prices.
 */
export function findPrices(run: Run, shareBy: number, until: number): LagrangianBound {
  const { budget, incumbent, memory } = run;
  incumbent.refresh();
  const bounded = incumbent.best.clone();
  const bound = new LagrangianBound(bounded, memory);
  let sharingRound = SHARING_ROUNDS.first;
  while (!bound.converged && budget.progress() < until && !budget.isSpent()) {
    incumbent.refresh();
    const upper =
      incumbent.best.unplacedCount() === bounded.unplacedCount() ? incumbent.best : bounded;
    if (bound.step(upper.totalCost())) incumbent.offerBoundFor(bounded, bound.bound);
    budget.charge(ITERATIONS_PER_STEP);
    const isOverdue = budget.progress() >= shareBy && incumbent.exchange.priceRevision === 0;
    if (bound.rounds < sharingRound && !isOverdue) continue;
    sharePrices(run, bound);
    sharingRound = bound.rounds + SHARING_ROUNDS.every;
  }
  if (!bound.converged && !budget.isSpent() && bound.finish())
    incumbent.offerBoundFor(bounded, bound.bound);
  bound.remember();
  sharePrices(run, bound);
  return bound;
}

/** Lets the searches of all threads be steered by these prices. */
export function sharePrices(
  { incumbent: { exchange, best } }: Run,
  { guide }: LagrangianBound,
): void {
  exchange.sharePrices(best, guide.slots, guide.values);
}

/** The prices that some thread has found, or null while there are none. */
export function sharedPrices({ problem, incumbent: { exchange, best } }: Run): Prices | null {
  if (exchange.pricedSlots === 0) return null;
  let values!: Float64Array;
  let slots = 0;
  const rows = PriceRows.of(problem);
  exchange.locked(() => {
    slots = exchange.pricedSlots;
    values = exchange.prices(best, slots * rows.stride).slice();
  });
  const prices = new Prices(rows, 0, slots);
  prices.load(values);
  return prices;
}
