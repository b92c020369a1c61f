import { LagrangianBound } from '../../bound/lagrangian-bound.js';
import type { Run } from '../../run/method.js';
import { prove } from '../prove.js';
import { searchFor } from '../search-slices.js';

/** The share of its time that a lone thread gives to the search. */
const SEARCH_SHARE = 0.2;

/** The first thread proves, after a short search for an upper bound. The others search. */
export async function benders(run: Run): Promise<void> {
  const { budget, incumbent, problem, thread, threads } = run;
  let slice = 0.001 * problem.calls.length;
  let searched = 0;
  const search = () => {
    const before = budget.elapsedSeconds();
    searchFor(run, slice);
    searched += budget.elapsedSeconds() - before;
    slice = Math.min(2 * slice, 10);
  };
  let steps = 0;
  const searchIfDue = () => {
    const due = budget.rule.maxIterations === Infinity ? searched + slice / 2 < SEARCH_SHARE * budget.elapsedSeconds() : ++steps > 4000 * slice;
    if (threads === 1 && due) search();
  };
  let tried = '';
  while (!budget.isSpent()) {
    search();
    const state = `${incumbent.best.unplacedCount()} ${incumbent.best.totalCost()}`;
    if (thread > 0 || state === tried || incumbent.best.unplacedCount() > 0) continue;
    await prove(run, new LagrangianBound(incumbent.best, run.memory), searchIfDue);
    tried = `${incumbent.best.unplacedCount()} ${incumbent.best.totalCost()}`;
  }
}
