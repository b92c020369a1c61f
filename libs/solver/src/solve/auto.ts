import type { MethodName } from '#contracts';
import type { LagrangianBound } from '../bound/index.js';
import type { CompiledCall } from '../problem/problem.js';
import { ALL_RULES } from '../problem/rules.js';
import type { Method, Run } from '../run/method.js';
import { findPrices } from '../bound/shared-prices.js';
import { Search } from '../vns/search.js';

/** Shares of the budget. A lone thread sprints and then prices. In a team, the others sprint until the prices are shared. */
const ALONE = { sprint: 0.08, share: 0.22, price: 0.22 };
const IN_A_TEAM = { sprint: 0, share: 0.25, price: 0.55 };
/** A bound holds only for the calls that a plan places, so pricing waits this long for a plan that places them all. */
const WAIT_FOR_ALL_PLACED = 0.45;

/** Every thread searches. The last one first finds the bound, and with `proves` goes on to a proof where one is within reach. */
async function searchAndBound(run: Run, proves: boolean): Promise<void> {
  const alone = run.threads === 1;
  const search = new Search(run);
  if (!run.untilProven && run.problem.calls.every(isFixed)) return search.shareCranes();
  search.race();
  if (run.thread < run.threads - 1) {
    search.runShortCycles(() => run.budget.progress() < 0.65);
  } else {
    const { budget, incumbent } = run;
    const { sprint, share, price } = alone ? ALONE : IN_A_TEAM;
    search.runShortCycles(
      () => budget.progress() < (incumbent.best.unplacedCount() > 0 ? WAIT_FOR_ALL_PLACED : sprint),
    );
    const bound = findPrices(run, budget.progress() + share, budget.progress() + price);
    search.steerBy(bound.guide);
    if (proves && alone) search.improve(run.untilProven ? 0.35 : 0.6);
    if (proves && !run.budget.isSpent() && isWorthProving(run, bound))
      await (await import('../exact/index.js')).prove(run, bound);
  }
  search.improve();
}

function isFixed({ places, earliestStart, latestStart, soloCost }: CompiledCall): boolean {
  return soloCost === Infinity || (places.count === 1 && earliestStart === latestStart);
}

function isWorthProving(
  { budget, incumbent, untilProven }: Run,
  { calls, bound }: LagrangianBound,
): boolean {
  if (untilProven) return true;
  incumbent.refresh();
  const gap = 1 - bound / incumbent.best.totalCost();
  const seconds = budget.remainingSeconds();
  // Larger problems need so much longer that a second search thread is the better use of a short limit.
  if (calls.some(({ maxCranes }) => maxCranes > 0)) return seconds >= (calls.length / 25) ** 4;
  return (
    seconds >= 0.1 &&
    (gap < 0.001 || ((gap < 0.1 || calls.length <= 40) && seconds >= (calls.length / 120) ** 5))
  );
}

export const METHODS: Partial<Record<MethodName, Method>> = {
  vns: { search: (run) => searchAndBound(run, false), merges: true, supports: ALL_RULES },
  auto: { search: (run) => searchAndBound(run, true), merges: true, supports: ALL_RULES },
};
