import { Budget } from '../run/budget.js';
import type { Run } from '../run/method.js';
import type { Solution } from '../schedule/solution.js';
import { search as tunedSearch } from '../vns/search.js';
import { COUNTED_SLICE, PLACING_SLICE, SLICE } from './parameters.js';

/**
 * Runs the tuned search for some `seconds`; or, in a run that only counts iterations, for as many
 * as take about that long.
 */
export function searchFor(run: Run, seconds: number): void {
  const { budget } = run;
  const byClock = budget.rule.maxIterations === Infinity;
  const startedMs = budget.elapsedSeconds() * 1000;
  const rule = { startedMs, deadlineMs: Infinity, maxIterations: Infinity };
  if (byClock) rule.deadlineMs = startedMs + 1000 * Math.min(seconds, budget.remainingSeconds());
  else
    rule.maxIterations = Math.min(
      COUNTED_SLICE.iterationsPerSecond * seconds,
      COUNTED_SLICE.mostShare * (budget.rule.maxIterations - budget.iterations),
    );
  const slice = new Budget(
    rule,
    () => budget.isSpent(),
    () => budget.elapsedSeconds() * 1000,
  );
  tunedSearch({ ...run, start: run.incumbent.best.clone(), budget: slice, details: {} });
  budget.iterations += Math.max(1, slice.iterations);
}

/**
 * An exact method needs a plan of all the calls to bound its search. False if the budget ran out
 * first.
 */
export function searchUntilAllPlaced(run: Run): boolean {
  const { incumbent, budget, problem } = run;
  let seconds = PLACING_SLICE.firstSecondsPerCall * problem.calls.length;
  while (incumbent.best.unplacedCount() > 0 && !budget.isSpent()) {
    searchFor(run, seconds);
    incumbent.refresh();
    seconds = Math.min(PLACING_SLICE.growth * seconds, SLICE.mostSeconds);
  }
  return !budget.isSpent();
}

/**
 * Runs a proof on the first thread, after a short search for an upper bound, and the search on all
 * the others. If the proof gives up, the search goes on, and the proof is tried again with each
 * better plan. The proof may call `between` every millisecond or so, to let a lone thread search as
 * well. It is given plans that leave calls out only if it can bound such `partial` plans.
 */
export async function proveBesideSearch(
  run: Run,
  proof: (between: () => void) => Promise<void>,
  partial = false,
): Promise<void> {
  const { budget, incumbent, problem, thread, threads } = run;
  const { fixed, perCall, perCallInReplan } = SLICE.firstSeconds;
  const provesReplan = problem.scenario.previous.length > 0 && thread === 0;
  let slice = (provesReplan ? perCallInReplan : perCall) * problem.calls.length + fixed;
  let searched = 0;
  let steps = 0;
  const search = () => {
    const before = budget.elapsedSeconds();
    searchFor(run, slice);
    incumbent.refresh();
    searched += budget.elapsedSeconds() - before;
    slice = Math.min(SLICE.growth * slice, SLICE.mostSeconds);
  };
  const between = () => {
    const due =
      budget.rule.maxIterations === Infinity
        ? searched + slice / 2 < SLICE.share * budget.elapsedSeconds()
        : ++steps > COUNTED_SLICE.proofStepsPerSecond * slice;
    if (threads === 1 && due) search();
  };
  for (let tried: Solution | undefined; !budget.isSpent();) {
    search();
    if (thread > 0) continue;
    const alreadyTried = tried && !incumbent.best.isBetterThan(tried);
    if (alreadyTried || budget.isSpent()) continue;
    const leavesCallsOut = incumbent.best.unplacedCount() > 0;
    if (leavesCallsOut && (!partial || budget.progress() < SLICE.placingShare)) continue;
    const begun = incumbent.best.clone();
    await proof(between);
    tried = incumbent.best.unplacedCount() < begun.unplacedCount() ? begun : incumbent.best.clone();
  }
}
