import { LagrangianBound, PriceRows, Prices } from './index.js';
import type { Run } from '../run/method.js';

/** A step of the bound takes about as long as this many iterations of a neighbourhood. */
const ITERATIONS_PER_STEP = 100;

/**
 * Raises the bound until it converges or the run's progress reaches `until`. The other threads get
 * its prices by `shareAt`, converged or not, since a long search with rough prices beats a short
 * one with exact prices.
 */
export function findPrices(run: Run, shareAt: number, until: number): LagrangianBound {
  const { budget, incumbent, memory } = run;
  incumbent.refresh();
  const bounded = incumbent.best.clone();
  const bound = new LagrangianBound(bounded, memory);
  while (!bound.converged && budget.progress() < until && !budget.isSpent()) {
    incumbent.refresh();
    const upper =
      incumbent.best.unplacedCount() === bounded.unplacedCount() ? incumbent.best : bounded;
    if (bound.step(upper.totalCost())) incumbent.offerBoundFor(bounded, bound.bound);
    budget.charge(ITERATIONS_PER_STEP);
    if (budget.progress() >= shareAt) sharePrices(run, bound);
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
  if (exchange.pricedSlots === 0) exchange.sharePrices(best, guide.slots, guide.values);
}

/** The prices that some thread has found, or null while there are none. */
export function sharedPrices({ problem, incumbent: { exchange, best } }: Run): Prices | null {
  if (exchange.pricedSlots === 0) return null;
  const prices = new Prices(new PriceRows(problem), 0, exchange.pricedSlots);
  prices.load(exchange.prices(best, prices.values.length));
  return prices;
}
