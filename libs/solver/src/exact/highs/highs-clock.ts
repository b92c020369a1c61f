import type { Budget } from '../../run/budget.js';

/** The time limit to give HiGHS. It is never reached by waiting. */
export const TIME_LIMIT_SECONDS = 1e7;

/**
 * Runs a solve that ends as soon as the budget is spent. HiGHS calls no callback while it solves a
 * node's linear program, which can take seconds, but it reads the clock at every pivot. So its
 * clock stands in for the stop flag: it leaps past the time limit.
 *
 * The solve is synchronous, so no other code on this thread sees the change.
 */
export function untilSpent<Result>(budget: Budget, solve: () => Result): Result {
  const now = performance.now.bind(performance);
  let leapMs = 0;
  let asking = false;
  performance.now = () => {
    // The budget may read this clock itself.
    if (asking) return now();
    asking = true;
    if (leapMs === 0 && budget.isSpent()) leapMs = 2000 * TIME_LIMIT_SECONDS;
    asking = false;
    return now() + leapMs;
  };
  try {
    return solve();
  } finally {
    Reflect.deleteProperty(performance, 'now');
  }
}
