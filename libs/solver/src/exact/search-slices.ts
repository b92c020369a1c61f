import { Budget } from '../run/budget.js';
import type { Run } from '../run/method.js';
import type { Solution } from '../schedule/solution.js';
import { search as tunedSearch } from '../vns/search.js';

/** The share of its time that a lone thread gives to the search. */
const SEARCH_SHARE = 0.2;

/** Runs the tuned search for some `seconds`; or, in a run that only counts iterations, for as many as take about that long. */
export function searchFor(run: Run, seconds: number): void {
  const { budget } = run;
  const byClock = budget.rule.maxIterations === Infinity;
  const startedMs = budget.elapsedSeconds() * 1000;
  const rule = byClock
    ? {
        startedMs,
        deadlineMs: startedMs + 1000 * Math.min(seconds, budget.remainingSeconds()),
        maxIterations: Infinity,
      }
    : {
        startedMs,
        deadlineMs: Infinity,
        maxIterations: Math.min(
          seconds * 10_000,
          (budget.rule.maxIterations - budget.iterations) / 4,
        ),
      };
  const slice = new Budget(
    rule,
    () => budget.isSpent(),
    () => budget.elapsedSeconds() * 1000,
  );
  tunedSearch({ ...run, start: run.incumbent.best.clone(), budget: slice, details: {} });
  budget.iterations += Math.max(1, slice.iterations);
}

/** An exact method needs a plan of all the calls to bound its search. False if the budget ran out first. */
export function searchUntilAllPlaced(run: Run): boolean {
  const { incumbent, budget, problem } = run;
  for (
    let seconds = 0.001 * problem.calls.length;
    incumbent.best.unplacedCount() > 0 && !budget.isSpent();
    seconds = Math.min(1.5 * seconds, 10)
  ) {
    searchFor(run, seconds);
    incumbent.refresh();
  }
  return !budget.isSpent();
}

/**
 * Runs a proof on the first thread, after a short search for an upper bound, and the search on all the others. If the proof gives up, the
 * search goes on, and the proof is tried again with each better plan. The proof may call `between` every millisecond or so, to let a lone
 * thread search as well. It is given plans that leave calls out only if it can bound such `partial` plans.
 */
export async function proveBesideSearch(
  run: Run,
  proof: (between: () => void) => Promise<void>,
  partial = false,
): Promise<void> {
  const { budget, incumbent, problem, thread, threads } = run;
  // A repaired plan needs little mending, so a replan gets to its proof sooner.
  let slice =
    (problem.scenario.previous.length > 0 && thread === 0 ? 0.0001 : 0.0007) *
      problem.calls.length +
    0.001;
  let searched = 0;
  let steps = 0;
  const search = () => {
    const before = budget.elapsedSeconds();
    searchFor(run, slice);
    incumbent.refresh();
    searched += budget.elapsedSeconds() - before;
    slice = Math.min(2 * slice, 10);
  };
  const between = () => {
    const due =
      budget.rule.maxIterations === Infinity
        ? searched + slice / 2 < SEARCH_SHARE * budget.elapsedSeconds()
        : ++steps > 4000 * slice;
    if (threads === 1 && due) search();
  };
  for (let tried: Solution | undefined; !budget.isSpent();) {
    search();
    if (thread > 0 || (tried && !incumbent.best.isBetterThan(tried)) || budget.isSpent()) continue;
    // While calls are left out, finding room for them comes first.
    if (incumbent.best.unplacedCount() > 0 && (!partial || budget.progress() < 0.5)) continue;
    const begun = incumbent.best.clone();
    await proof(between);
    tried = incumbent.best.unplacedCount() < begun.unplacedCount() ? begun : incumbent.best.clone();
  }
}
