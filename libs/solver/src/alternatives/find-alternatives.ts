import { formatTime, type Plan, type PreviousAssignment, type Scenario } from '#contracts';
import type { PoolSolveOptions, SolverPool } from '../pool/solver-pool.js';
import { isCheaper } from '../schedule/solution.js';
import { type Pin, rehearseAdoption } from './adopt.js';
import { MOST_SOLVES, withEarlierEnd, withFewerChanges } from './explore.js';
import { judge, nonDominated, shortlist, type TradeOff } from './trade-off.js';

export interface AlternativesOptions extends Pick<PoolSolveOptions, 'seed' | 'threads' | 'signal' | 'iterations'> {
  /** The assignments in force, if they are not the scenario's `previous`. */
  current?: PreviousAssignment[];
  /** The most plans to offer; 5 by default. */
  count?: number;
  /** For all the solves together; 3 by default. `iterations` limits each solve instead. */
  timeLimitSeconds?: number;
}

export interface Alternative {
  /** Priced with the scenario's own weights. */
  plan: Plan;
  /** The calls whose place or start differs from the scenario's `previous`. */
  callsChanged: number;
  lastDeparture: string | null;
  /** Replanning from the plan in force, with these pins, gives the plan. */
  pins: Pin[];
}

/** The shares of the time limit for the cheapest plan, and for the search for others. The rest is for rehearsals. */
const SHARES = { cheapest: 0.15, others: 0.5 };

/** A few plans, cheapest first, none of which is beaten by another in cost, calls changed and last departure at once. */
export async function findAlternatives(
  pool: Pick<SolverPool, 'solve'>,
  scenario: Scenario,
  { current = scenario.previous, count = 5, timeLimitSeconds = 3, ...options }: AlternativesOptions = {},
): Promise<Alternative[]> {
  const solveIn = (share: number) => (variant: Scenario) =>
    pool.solve(variant, { ...options, timeLimitSeconds: options.iterations === undefined ? share * timeLimitSeconds : undefined });
  const rehearse = solveIn((1 - SHARES.cheapest - SHARES.others) / (2 * count + 1));
  const explore = solveIn(SHARES.others / MOST_SOLVES);

  // What carrying on gives needs no pins, and wins a tie.
  const carryingOn = judge(scenario, await solveIn(SHARES.cheapest)({ ...scenario, previous: current }));
  const afresh = current === scenario.previous ? carryingOn : judge(scenario, await rehearse(scenario));
  const [cheapest] = nonDominated([carryingOn, afresh]);
  const others = [...(await withFewerChanges(scenario, cheapest, explore)), ...(await withEarlierEnd(scenario, cheapest, explore))];

  const offers: (TradeOff & { pins: Pin[] })[] = [{ ...carryingOn, pins: [] }];
  for (const item of shortlist(nonDominated([carryingOn, afresh, ...others]), count)) {
    const adopted = item === carryingOn ? undefined : await rehearseAdoption(scenario, current, item.plan, rehearse);
    if (adopted) offers.push({ ...judge(scenario, adopted.plan), pins: adopted.pins });
  }
  return shortlist(nonDominated(offers), count).map(({ plan, callsChanged, lastDepartureMs, pins }) => ({
    plan: withBoundOf(afresh.plan, plan),
    callsChanged,
    lastDeparture: lastDepartureMs === -Infinity ? null : formatTime(lastDepartureMs),
    pins,
  }));
}

/** A plan's own bound is for the variant that it was found in. `reference` was solved for the scenario itself. */
function withBoundOf(reference: Plan, plan: Plan): Plan {
  const unplaced = ({ unplaced }: Plan) => JSON.stringify(unplaced.map(({ call }) => call));
  if (reference.bound === null || unplaced(reference) !== unplaced(plan)) return { ...plan, bound: null, optimal: false };
  const tight = !isCheaper(reference.bound, plan.cost.total);
  return { ...plan, bound: tight ? plan.cost.total : reference.bound, optimal: tight && (reference.optimal || plan.unplaced.length === 0) };
}
