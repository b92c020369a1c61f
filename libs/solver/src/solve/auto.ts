import type { MethodName } from '#contracts';
import type { LagrangianBound } from '../bound/index.js';
import { findPrices } from '../bound/shared-prices.js';
import type { CompiledCall } from '../problem/problem.js';
import { ALL_RULES } from '../problem/rules.js';
import type { Method, Run } from '../run/method.js';
import { Search } from '../vns/search.js';

/**
 * Shares of the budget for the thread that finds the prices: for searching first, until it shares
 * the prices, and until it stops tuning them. A lone thread needs a fair plan first, and cannot
 * spare as long.
 */
const ALONE = { search: 0.08, share: 0.22, price: 0.22 };
const IN_A_TEAM = { search: 0, share: 0.4, price: 0.55 };
/** Such a replan begins from the prices of the last, and gains more from searching. */
const FOR_FIRST_DAYS = { search: 0, share: 0.3, price: 0.3 };
/** The other threads stop waiting for prices here, so that one long cycle still fits. */
const WAIT_FOR_PRICES = 0.65;
/**
 * A bound holds only for the calls that a plan places, so pricing waits this long for a full plan.
 */
const WAIT_FOR_ALL_PLACED = 0.45;
/** With many calls and less time than this, the prices would not settle enough to be of use. */
const LEAST_PRICING_SECONDS_PER_CALL = 0.001;
const MANY_CALLS = 200;
/** A lone thread searches until here before it turns to a proof, which a good plan shortens. */
const SEARCH_BEFORE_PROOF = { usual: 0.6, untilProven: 0.35 };

/**
 * A proof for `calls` calls takes about a second, and the time grows with this power of their
 * number. Both were fitted to the benchmark families. With named cranes a proof only lifts the
 * bound.
 */
const PROOF_TIME = {
  fixedTimes: { calls: 120, power: 5 },
  cranes: { calls: 25, power: 4 },
  namedCranes: { calls: 12, power: 4 },
};
/**
 * Without cranes, the gap decides too: a narrow one closes at any size, a wide one only for few
 * calls.
 */
const PROOF_GAP = { narrow: 0.001, wide: 0.1, fewCalls: 40 };
/** Loading the proof's code takes most of this. */
const LEAST_PROOF_SECONDS = 0.1;

/**
 * Every thread searches. The last one first finds the bound, and with `proves` goes on to a proof
 * where one is within reach.
 */
async function searchAndBound(run: Run, proves: boolean): Promise<void> {
  const { budget, incumbent, untilProven } = run;
  const { calls } = run.problem;
  const alone = run.threads === 1;
  const search = new Search(run);
  if (!untilProven && calls.every(isFixed)) return search.shareCranes();
  search.race();
  const canPrice = budget.remainingWorkSeconds() >= LEAST_PRICING_SECONDS_PER_CALL * calls.length;
  if (!canPrice && calls.length >= MANY_CALLS) return search.improve();
  if (run.thread < run.threads - 1) {
    search.runShortCycles(() => !search.favoursFirstDays && budget.progress() < WAIT_FOR_PRICES);
  } else {
    const shares = alone ? ALONE : search.favoursFirstDays ? FOR_FIRST_DAYS : IN_A_TEAM;
    const searchUntil = () =>
      incumbent.best.unplacedCount() > 0 ? WAIT_FOR_ALL_PLACED : shares.search;
    search.runShortCycles(() => budget.progress() < searchUntil());
    const bound = findPrices(
      run,
      budget.progress() + shares.share,
      budget.progress() + shares.price,
    );
    search.steerBy(bound.guide);
    const proofFrom = SEARCH_BEFORE_PROOF[untilProven ? 'untilProven' : 'usual'];
    const wanted = (share: number) =>
      proves && !budget.isSpent() && isWorthProving(run, bound, share);
    if (alone && wanted(1 - proofFrom)) search.improve(proofFrom);
    if (wanted(1)) await (await import('../exact/index.js')).prove(run, bound);
  }
  search.improve();
}

function isFixed({ places, earliestStart, latestStart, soloCost }: CompiledCall): boolean {
  return soloCost === Infinity || (places.count === 1 && earliestStart === latestStart);
}

/** Whether `share` of the time left is enough. If not, searching is the better use of it. */
function isWorthProving(run: Run, { calls, bound }: LagrangianBound, share: number): boolean {
  const { budget, incumbent, problem } = run;
  if (run.untilProven) return true;
  const seconds = share * budget.remainingWorkSeconds();
  const allows = (time: { calls: number; power: number }) =>
    seconds >= (calls.length / time.calls) ** time.power;
  if (problem.namesCranes) return allows(PROOF_TIME.namedCranes);
  if (calls.some(({ maxCranes }) => maxCranes > 0)) return allows(PROOF_TIME.cranes);
  if (seconds < LEAST_PROOF_SECONDS) return false;
  incumbent.refresh();
  const gap = 1 - bound / incumbent.best.totalCost();
  const closable = gap < PROOF_GAP.wide || calls.length <= PROOF_GAP.fewCalls;
  return gap < PROOF_GAP.narrow || (closable && allows(PROOF_TIME.fixedTimes));
}

export const METHODS: Partial<Record<MethodName, Method>> = {
  vns: { search: (run) => searchAndBound(run, false), merges: true, supports: ALL_RULES },
  auto: { search: (run) => searchAndBound(run, true), merges: true, supports: ALL_RULES },
};
