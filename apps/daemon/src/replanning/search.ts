import type { MethodName, Plan, Scenario, Warning } from '#contracts';
import { type PoolSolveOptions, type SolverPool, UnsupportedScenarioError } from '#solver';
import { messageOf } from '../runtime/log.js';
import type { Jobs } from './replan-once.js';
import { withWarnings } from './warnings.js';

const FALLBACK_WARNING = {
  code: 'solver-fallback',
  message:
    'The search failed, so this plan is a simple repair. It is valid, but may cost more than it ' +
    "need. The daemon's log has the fault.",
};

export interface SearchOptions extends PoolSolveOptions {
  onFailure(error: unknown): void;
}

/**
 * A valid plan by the terminal's own method, unless the options name another. If that throws, hangs
 * or breaks a rule, a simple repair with a warning.
 */
export async function searchSafely(
  pool: SolverPool,
  jobs: Jobs,
  scenario: Scenario,
  { onFailure, ...options }: SearchOptions,
): Promise<Plan> {
  const { replan } = scenario.terminal;
  const timeLimitSeconds =
    options.timeLimitSeconds ??
    (options.iterations === undefined ? replan.timeLimitSeconds : undefined);
  const warnings: Warning[] = [];
  const solve = (method: MethodName) =>
    pool.solve(scenario, { ...options, method, timeLimitSeconds });
  try {
    const plan = await solve(options.method ?? replan.method).catch((error: unknown) => {
      if (!(error instanceof UnsupportedScenarioError)) throw error;
      warnings.push({ code: 'method-unsupported', message: `${error.message} It made this plan.` });
      return solve('auto');
    });
    return withWarnings(await jobs.verified(scenario, plan), warnings);
  } catch (error) {
    onFailure(error);
  }
  try {
    return withWarnings(await jobs.fallBack(scenario), [...warnings, FALLBACK_WARNING]);
  } catch (cause) {
    throw new Error(`The search failed, and so did a simple repair: ${messageOf(cause)}`, {
      cause,
    });
  }
}
