import { formatTime, type Plan, type PreviousAssignment, type Scenario } from '#contracts';
import type { PoolSolveOptions, SolverPool } from '../pool/solver-pool.js';
import { UnsupportedScenarioError } from '../solve/unsupported-scenario-error.js';
import { isCheaper } from '../schedule/solution.js';
import { type Pin, pinsFor, rehearseAdoption } from './adopt.js';
import { MOST_SOLVES, withEarlierEnd, withFewerChanges } from './explore.js';
import { judge, nonDominated, shortlist, type TradeOff } from './trade-off.js';

export interface AlternativesOptions extends Pick<
  PoolSolveOptions,
  'seed' | 'threads' | 'signal' | 'iterations'
> {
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

/**
 * The shares of the time limit for the cheapest plan, and for the search for others. The rest is
 * for rehearsals.
 */
const SHARES = { cheapest: 0.15, others: 0.5 };

/**
 * A few plans, cheapest first, none of which is beaten by another in cost, calls changed and last
 * departure at once.
 */
export async function findAlternatives(
  pool: Pick<SolverPool, 'solve'>,
  scenario: Scenario,
  {
    current = scenario.previous,
    count = 5,
    timeLimitSeconds = 3,
    ...options
  }: AlternativesOptions = {},
): Promise<Alternative[]> {
  const solveIn = (share: number, more?: PoolSolveOptions) => (variant: Scenario) =>
    pool.solve(variant, {
      ...options,
      timeLimitSeconds: options.iterations === undefined ? share * timeLimitSeconds : undefined,
      ...more,
    });
  const rehearsalShare = (1 - SHARES.cheapest - SHARES.others) / (2 * count);
  const replan = (variant: Scenario, warmStart: PreviousAssignment[]) =>
    solveIn(rehearsalShare, { method: scenario.terminal.replan.method, warmStart })(variant).catch(
      (error: unknown) => {
        if (error instanceof UnsupportedScenarioError)
          return solveIn(rehearsalShare, { warmStart })(variant);
        throw error;
      },
    );

  const inForce = judge(
    scenario,
    await solveIn(rehearsalShare, { iterations: 0 })({ ...scenario, previous: current }),
  );
  const afresh = judge(
    scenario,
    await solveIn(SHARES.cheapest, { warmStart: inForce.plan.assignments })(scenario),
  );
  const [cheapest] = nonDominated([inForce, afresh]);
  const share = SHARES.others / MOST_SOLVES;
  const others = [
    ...(await withFewerChanges(scenario, cheapest, solveIn(share))),
    ...(await withEarlierEnd(
      scenario,
      cheapest,
      solveIn(share, { warmStart: cheapest.plan.assignments }),
    )),
  ];

  // The plan in force needs no pins and wins a tie. If it no longer holds, it stands here as
  // repaired.
  const needsNoPins = (item: TradeOff) => pinsFor(scenario, item.plan, current).length === 0;
  const offers: (TradeOff & { pins: Pin[] })[] = needsNoPins(inForce)
    ? [{ ...inForce, pins: [] }]
    : [];
  // Pins hold no cranes, so a plan that differs only in those cannot be adopted.
  const candidates = [
    inForce,
    ...[afresh, ...others].filter((item) => offers.length === 0 || !needsNoPins(item)),
  ];
  for (const item of shortlist(nonDominated(candidates), count)) {
    const adopted =
      item === inForce && needsNoPins(item)
        ? undefined
        : await rehearseAdoption(scenario, current, item.plan, replan);
    if (adopted) offers.push({ ...judge(scenario, adopted.plan), pins: adopted.pins });
  }
  if (offers.length === 0) offers.push({ ...cheapest, pins: pinsFor(scenario, cheapest.plan, []) });
  return shortlist(nonDominated(offers), count).map(
    ({ plan, callsChanged, lastDepartureMs, pins }) => ({
      plan: withBoundOf(afresh.plan, plan),
      callsChanged,
      lastDeparture: lastDepartureMs === -Infinity ? null : formatTime(lastDepartureMs),
      pins,
    }),
  );
}

/**
 * A plan's own bound is for the variant that it was found in. `reference` was solved for the
 * scenario itself.
 */
function withBoundOf(reference: Plan, plan: Plan): Plan {
  const unplaced = ({ unplaced }: Plan) => JSON.stringify(unplaced.map(({ call }) => call));
  if (reference.bound === null || unplaced(reference) !== unplaced(plan))
    return { ...plan, bound: null, optimal: false };
  const tight = !isCheaper(reference.bound, plan.cost.total);
  return {
    ...plan,
    bound: tight ? plan.cost.total : reference.bound,
    optimal: tight && (reference.optimal || plan.unplaced.length === 0),
  };
}
