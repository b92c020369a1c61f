import { Budget } from '../run/budget.js';
import type { Run } from '../run/method.js';
import { search } from '../vns/search.js';

/** Runs the tuned search for some `seconds`; or, in a run that only counts iterations, for as many as take about that long. */
export function searchFor(run: Run, seconds: number): void {
  const { budget } = run;
  const byClock = budget.rule.maxIterations === Infinity;
  const startedMs = budget.elapsedSeconds() * 1000;
  const rule = byClock
    ? { startedMs, deadlineMs: startedMs + 1000 * Math.min(seconds, budget.remainingSeconds()), maxIterations: Infinity }
    : { startedMs, deadlineMs: Infinity, maxIterations: Math.min(seconds * 10_000, (budget.rule.maxIterations - budget.iterations) / 4) };
  const slice = new Budget(rule, () => budget.isSpent(), () => budget.elapsedSeconds() * 1000);
  search({ ...run, budget: slice, details: {} });
  budget.iterations += Math.max(1, slice.iterations);
}
