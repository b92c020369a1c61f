import type { Problem } from '../problem/problem.js';
import type { Rule } from '../problem/rules.js';
import type { Solution } from '../schedule/solution.js';
import type { Prepared } from '../start/prepare.js';
import type { Budget } from './budget.js';
import type { Incumbent } from './incumbent.js';
import type { Random } from '../random/random.js';

/** What a method is given, on each thread. */
export interface Run {
  problem: Problem;
  prepared: Prepared;
  /** The warm start, which is valid. The incumbent begins as a copy of it. */
  start: Solution;
  random: Random;
  budget: Budget;
  incumbent: Incumbent;
  thread: number;
  threads: number;
  /** The caller would rather wait for a proof than have a quick plan. */
  untilProven: boolean;
  /** Settings that only some methods have, such as `variant`. */
  settings: Record<string, string | number>;
  /** Kept in this worker from the last solve with the same memory key. Empty without a key. */
  memory: Map<string, unknown>;
  /** Becomes `solver.details` of the plan. Entries of all threads are put together. */
  details: Record<string, unknown>;
}

/** The contract of every method: improve `run.incumbent` until `run.budget` is spent. */
export interface Method {
  /** It may return a solution, which then is the result even if the incumbent costs less. */
  search(run: Run): Solution | void | Promise<Solution | void>;
  /**
   * The rules that it keeps, besides those that every method does. It refuses a problem with
   * another.
   */
  supports: readonly Rule[];
  /** Any other part of the problem that it cannot handle, in words for the user, or undefined. */
  unsupported?(problem: Problem, settings: Run['settings']): string | undefined;
  /** The solution to begin from; the repaired previous plan by default. */
  start?(prepared: Prepared): Solution;
  /**
   * The incumbent merges offers part by part. Off by default, so that a published method is
   * measured on its own.
   */
  merges?: boolean;
}
