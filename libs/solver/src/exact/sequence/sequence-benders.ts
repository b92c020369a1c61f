import { costStep } from '../../bound/cost-step.js';
import { PriceRows } from '../../bound/price-rows.js';
import type { Problem } from '../../problem/problem.js';
import type { Run } from '../../run/method.js';
import { MipSolver } from '../highs/mip-solver.js';
import { BARE_TREE, limitBelow, solveBelow } from '../highs/solve-below.js';
import { stayAt, stayIn, staysClash } from '../stay.js';
import { zeroPricing, staysWithinGap } from '../reduced-cost-fixing.js';
import { type Berth, SequenceMaster } from './sequence-master.js';

const MAX_ARCS = 100_000;
const MAX_STAYS = 600_000;

export function whyNotSequenced({ calls, scenario }: Problem): string | undefined {
  const variant = 'the variant sequence';
  const callsAt = new Map<number, number>();
  for (const { maxCranes, source, places, berthed } of calls) {
    if (maxCranes > 0)
      return `the work of ${source.id} is given in moves, and ${variant} plans no cranes`;
    for (let place = 0; place < places.count && !berthed; place++) {
      const quay = scenario.terminal.quays[places.quay[place]];
      const berth = quay.berths?.find(({ fromM }) => fromM === places.positionM[place]);
      if (!berth) return `quay ${quay.id} is continuous, and ${variant} needs discrete berths`;
      if (berth.fromM + (source.vessel?.lengthM ?? 0) > berth.toM)
        return `${source.id} can take several berths, and ${variant} needs one for each vessel`;
      callsAt.set(places.cellFrom[place], (callsAt.get(places.cellFrom[place]) ?? 0) + 1);
    }
  }
  const arcs = [...callsAt.values()].reduce((sum, count) => sum + count * count, 0);
  return arcs > MAX_ARCS
    ? `the master of ${variant} would have ${arcs} variables, and can have ${MAX_ARCS}`
    : undefined;
}

/**
 * The decomposition of Barbosa (2018), chapter 5. The thesis adds cuts to one tree as it goes.
 * HiGHS cannot, so ours solves the master anew each time, and takes cuts from every solution that
 * it meets on the way.
 */
export async function sequenceBenders(run: Run, between: () => void): Promise<void> {
  const { problem, incumbent, budget } = run;
  const { best } = incumbent;
  const placed = problem.calls.filter(({ soloCost }) => soloCost < Infinity);
  const calls = placed.filter(({ berthed }) => !berthed);
  const berthed = placed.filter(({ berthed }) => berthed).map((call) => stayIn(best, call));
  const spare = placed.reduce((sum, { soloCost }) => sum - soloCost, best.totalCost());
  const lists = staysWithinGap(zeroPricing(PriceRows.of(problem)), calls, spare, MAX_STAYS, budget);
  if (!lists || calls.length === 0) return;

  const berths = new Map<number, Berth>();
  for (const list of lists) {
    const order = Array.from({ length: list.count }, (_, at) => ({
      ...stayAt(list, at),
      extra: list.cost[at],
    }));
    for (const stay of order.filter((own) => !berthed.some((other) => staysClash(own, other)))) {
      const cell = list.call.places.cellFrom[stay.place];
      const berth = berths.get(cell) ?? berths.set(cell, new Map()).get(cell)!;
      const visit = berth.get(list.call.index) ?? { stays: [], leastCost: Infinity };
      berth.set(list.call.index, visit);
      visit.stays.push(stay);
      visit.leastCost = Math.min(visit.leastCost, stay.extra);
    }
  }
  for (const berth of berths.values())
    for (const { stays, leastCost } of berth.values())
      for (const stay of stays) stay.extra -= leastCost;

  const master = new SequenceMaster(
    calls.map(({ index }) => index),
    [...berths.values()],
  );
  master.model.variable(
    berthed.reduce((sum, { call }) => sum + best.cost[call.index], 0),
    1,
    1,
  );
  const plans = {
    model: master.model,
    staysOf: (solution: Float64Array) => master.check(solution)?.concat(berthed),
  };
  const solver = await MipSolver.load();
  const step = costStep(placed);
  let iterations = 0;
  let lowerBound = incumbent.bound;
  const offerBound = (bound: number) =>
    incumbent.offerBound((lowerBound = Math.max(lowerBound, bound)));
  const isOpen = () => lowerBound <= limitBelow(best.totalCost(), step) && !budget.isSpent();
  // It ends when a solve adds no cut.
  for (let rows = 0; rows < master.model.rowCount && isOpen();) {
    rows = master.model.rowCount;
    iterations++;
    budget.iterations++;
    const goal = { target: best.totalCost(), costStep: step, offerBound, options: BARE_TREE };
    if (solveBelow(run, solver, plans, goal) === 'outdated') rows = 0;
    between();
    incumbent.refresh();
  }
  run.details.benders = {
    variant: 'sequence',
    iterations,
    ...master.figures,
    lowerBound,
    upperBound: best.totalCost(),
  };
}
