import type { Plan, PreviousAssignment, Scenario } from '#contracts';
import { toPlan } from '../plan/to-plan.js';
import { fcfs } from '../start/fcfs.js';
import { prepare } from '../start/prepare.js';
import { givenPlan, pushLater, repair } from '../start/repair.js';
import { monotonicMs } from '../run/budget.js';
import { Exchange } from '../run/exchange.js';
import type { Run } from '../run/method.js';
import { jobOf, runThread, type SolveOptions } from './run-thread.js';

const SIMPLE_PLANS = { repair, fcfs, push: pushLater };
export type SimplePlanKind = keyof typeof SIMPLE_PLANS;

/** Solves on the calling thread, which it blocks. A server uses a SolverPool. */
export async function solve(
  scenario: Scenario,
  options: SolveOptions & { memory?: Run['memory']; nowMs?: () => number } = {},
): Promise<Plan> {
  const { memory = new Map(), nowMs = monotonicMs, onProgress = () => undefined } = options;
  const finished = await runThread(
    jobOf(scenario, options, nowMs()),
    new Exchange(),
    memory,
    onProgress,
    nowMs,
  );
  return finished.plan([finished]);
}

/**
 * A valid plan without any search, on the calling thread. It mends the previous plan or, if one is
 * given, the plan to `adopt`, which is kept to the last crane where the facts allow.
 */
export function simplePlan(
  scenario: Scenario,
  kind: SimplePlanKind,
  adopt?: PreviousAssignment[],
): Plan {
  const startedMs = monotonicMs();
  const prepared = prepare(scenario, adopt);
  const given = givenPlan(prepared.problem, adopt);
  const solution = SIMPLE_PLANS[kind](prepared, given, adopt !== undefined);
  return toPlan(
    prepared,
    solution,
    0,
    {
      method: kind,
      seed: 0,
      seconds: Math.round(monotonicMs() - startedMs) / 1000,
      iterations: 0,
    },
    given,
  );
}
