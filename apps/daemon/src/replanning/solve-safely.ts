import type { MethodName, Plan, Scenario, Warning } from '#contracts';
import { type Situation, verifyPlan } from '#planning';
import {
  type PoolSolveOptions,
  simplePlan,
  type SolverPool,
  UnsupportedScenarioError,
} from '#solver';
import { messageOf } from '../runtime/log.js';

/** The plan, or an error if it breaks a rule. Nothing is published that has not passed here. */
export function verified(scenario: Scenario, plan: Plan): Plan {
  const { faults } = verifyPlan(scenario, plan);
  if (faults.length > 0)
    throw new Error(`the plan breaks ${faults.length} of the rules; the first: ${faults[0]}`);
  return plan;
}

export function withWarnings(plan: Plan, warnings: Warning[]): Plan {
  return { ...plan, warnings: [...plan.warnings, ...warnings] };
}

/** A valid plan by the terminal's own method. If that throws, hangs or breaks a rule, a simple repair with a warning. */
export async function solveSafely(
  pool: SolverPool,
  situation: Situation,
  options: PoolSolveOptions,
  onFailure: (error: unknown) => void,
): Promise<Plan> {
  const { scenario } = situation;
  const { replan } = scenario.terminal;
  const timeLimitSeconds =
    options.timeLimitSeconds ??
    (options.iterations === undefined ? replan.timeLimitSeconds : undefined);
  const warnings = [...situation.warnings];
  const solve = (method: MethodName) =>
    pool.solve(scenario, { ...options, method, timeLimitSeconds });
  try {
    const plan = await solve(options.method ?? replan.method).catch((error: unknown) => {
      if (!(error instanceof UnsupportedScenarioError)) throw error;
      warnings.push({ code: 'method-unsupported', message: `${error.message} It made this plan.` });
      return solve('auto');
    });
    return withWarnings(verified(scenario, plan), warnings);
  } catch (error) {
    onFailure(error);
    const message =
      "The search failed, so this plan is a simple repair. It is valid, but may cost more than it need. The daemon's log has the fault.";
    return withWarnings(await fallBack(pool, scenario), [
      ...warnings,
      { code: 'solver-fallback', message },
    ]);
  }
}

/** The last two run on the calling thread, since it may be the workers that are broken. */
async function fallBack(pool: SolverPool, scenario: Scenario): Promise<Plan> {
  const attempts = [
    () => pool.simplePlan(scenario, 'repair'),
    () => simplePlan(scenario, 'repair'),
    () => simplePlan(scenario, 'fcfs'),
  ];
  let failure: unknown;
  for (const attempt of attempts) {
    try {
      return verified(scenario, await attempt());
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`not even a simple plan is valid: ${messageOf(failure)}`, { cause: failure });
}
