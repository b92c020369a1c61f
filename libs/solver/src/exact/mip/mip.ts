import { LagrangianBound } from '../../bound/lagrangian-bound.js';
import type { Problem } from '../../problem/problem.js';
import type { Method, Run } from '../../run/method.js';
import { isCheaper } from '../../schedule/solution.js';
import { MipSolver } from '../highs/mip-solver.js';
import { type Outcome, solveBelow } from '../highs/solve-below.js';
import { solveByPartitioning } from '../partition-rounds.js';
import { proveBesideSearch, searchFor } from '../search-slices.js';
import { staysWithinGap } from '../reduced-cost-fixing.js';
import { CompactModel } from './compact-model.js';

const MAX_NONZEROS = 400_000;
const MAX_STAYS_OF_CALL = 500_000;
/**
 * HiGHS leaves a lone thread no time to search, and the model shrinks with the upper bound. So that
 * thread first searches for a tenth of the time left, up to a limit.
 */
const FIRST_SEARCH = { share: 0.1, mostSeconds: 2 };

/**
 * HiGHS on one model of the whole problem, once a short search and the prices have ruled out what
 * they can.
 */
export const mip: Method = {
  merges: true,
  supports: ['limits on cranes'],
  unsupported: unorderedRail,
  search: (run) =>
    proveBesideSearch(run, async () => {
      const { incumbent, budget } = run;
      const { share, mostSeconds } = FIRST_SEARCH;
      if (run.threads === 1)
        searchFor(run, Math.min(mostSeconds, share * budget.remainingSeconds()));
      if (budget.isSpent()) return;
      const priced = new LagrangianBound(incumbent.best, run.memory);
      for (; !priced.converged && !budget.isSpent(); budget.iterations++) {
        incumbent.refresh();
        if (priced.step(incumbent.best.totalCost())) incumbent.offerBound(priced.bound);
      }
      priced.remember();
      if (budget.isSpent() || !isCheaper(priced.bound, incumbent.best.totalCost())) return;
      await solveModel(run, priced);
    }),
};

/** Builds and solves the model that suits the calls, over the stays that the prices leave. */
export async function solveModel(run: Run, priced: LagrangianBound): Promise<void> {
  const solver = await MipSolver.load();
  if (priced.calls.some(({ maxCranes }) => maxCranes > 0))
    while (solveCompact(run, priced, solver) === 'outdated');
  else
    run.details.mip = {
      model: 'set-partitioning',
      rounds: solveByPartitioning(run, priced, solver, (bound) => run.incumbent.offerBound(bound)),
    };
}

function solveCompact(run: Run, priced: LagrangianBound, solver: MipSolver): Outcome {
  const { incumbent, budget } = run;
  const target = incumbent.best.totalCost();
  const compact = new CompactModel(priced.prices.rows);
  const { model } = compact;
  const giveUp = (): Outcome => {
    run.details.mip = { model: 'compact', tooLarge: true };
    return 'stopped';
  };
  for (const call of priced.calls) {
    const lists = staysWithinGap(priced, [call], target - priced.value, MAX_STAYS_OF_CALL, budget);
    if (budget.isSpent()) return 'stopped';
    if (!lists || model.nonzeros > MAX_NONZEROS) return giveUp();
    compact.add(lists[0]);
  }
  compact.close(target + 1e-6 * (1 + target));
  if (model.nonzeros > MAX_NONZEROS) return giveUp();
  run.details.mip = { model: 'compact', columns: model.columnCount, rows: model.rowCount };
  return solveBelow(run, solver, compact, {
    target,
    costStep: priced.costStep,
    offerBound: (bound) => incumbent.offerBound(bound),
  });
}

/**
 * The model counts the cranes in each run of the rail, which is all there is to check only if their
 * reaches follow each other.
 */
function unorderedRail({ scenario, calls }: Problem): string | undefined {
  if (calls.every(({ maxCranes }) => maxCranes === 0)) return undefined;
  for (const { id, cranes = [], lengthM } of scenario.terminal.quays) {
    const back = cranes.find(
      ({ fromM = 0, toM = lengthM }, at) =>
        at > 0 && (fromM < (cranes[at - 1].fromM ?? 0) || toM < (cranes[at - 1].toM ?? lengthM)),
    );
    if (back)
      return `the reach of crane ${back.id} on quay ${id} begins or ends before that of the crane before it`;
  }
  return undefined;
}
