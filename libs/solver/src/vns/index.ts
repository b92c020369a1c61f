import type { MethodName } from '#contracts';
import type { LagrangianBound } from '../bound/index.js';
import type { CompiledCall } from '../problem/problem.js';
import type { Method, Run } from '../run/method.js';
import { findPrices } from './pricing.js';
import { Search } from './search.js';

/** How far into its budget a run may go on raising the bound: alone, and with other threads searching meanwhile. */
const PRICING_ALONE = 0.32;
const PRICING_IN_A_TEAM = 0.3;
const SPRINTING_ALONE = 0.1;

/** Every thread searches. The last one first finds the bound, and with `proves` goes on to a proof where one is within reach. */
async function searchAndBound(run: Run, proves: boolean): Promise<void> {
  const alone = run.threads === 1;
  const search = new Search(run);
  if (!run.untilProven && run.problem.calls.every(isFixed)) return search.shareCranes();
  search.race();
  if (run.thread < run.threads - 1) {
    search.sprint(2 * PRICING_IN_A_TEAM);
  } else {
    if (alone) search.sprint(SPRINTING_ALONE);
    const bound = findPrices(run, alone ? PRICING_ALONE : PRICING_IN_A_TEAM);
    if (proves && alone) search.improve(run.untilProven ? 0.35 : 0.6);
    if (proves && !run.budget.isSpent() && isWorthProving(run, bound)) await (await import('../exact/index.js')).prove(run, bound);
  }
  search.improve();
}

function isFixed({ places, earliestStart, latestStart, soloCost }: CompiledCall): boolean {
  return soloCost === Infinity || (places.count === 1 && earliestStart === latestStart);
}

function isWorthProving({ budget, incumbent, untilProven }: Run, { calls, bound }: LagrangianBound): boolean {
  if (untilProven) return true;
  incumbent.refresh();
  const gap = 1 - bound / incumbent.best.totalCost();
  const seconds = budget.remainingSeconds();
  // Larger problems need so much longer that a second search thread is the better use of a short limit.
  if (calls.some(({ maxCranes }) => maxCranes > 0)) return seconds >= (calls.length / 25) ** 4;
  return seconds >= 0.1 && (gap < 0.001 || (gap < 0.04 && seconds >= (calls.length / 120) ** 5));
}

export const METHODS: Partial<Record<MethodName, Method>> = {
  vns: { search: (run) => searchAndBound(run, false), merges: true },
  auto: { search: (run) => searchAndBound(run, true), merges: true },
};
