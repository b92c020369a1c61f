import type { MethodName } from '#contracts';
import type { Method, Run } from '../run/method.js';
import { findPrices } from './pricing.js';
import { Search } from './search.js';

export { Search };

/** How far into its budget a run may go on raising the bound, alone and with other threads searching meanwhile. */
const PRICING_ALONE = 0.22;
const PRICING_IN_A_TEAM = 0.3;

function search(run: Run): void {
  const tuned = new Search(run);
  tuned.race();
  if (run.thread === run.threads - 1) findPrices(run, run.threads === 1 ? PRICING_ALONE : PRICING_IN_A_TEAM);
  else tuned.bridge(2 * PRICING_IN_A_TEAM);
  tuned.improve();
}

const vns: Method = { search, merges: true };

export const METHODS: Partial<Record<MethodName, Method>> = { vns, auto: vns };
