import { type Plan, planSchema } from '#contracts';
import { verifyPlan } from '#planning';
import type { Case } from '../cases/read-cases.js';
import { bestOf, isBelow, isBetter } from '../costs.js';
import type { Point, Reference, Run } from '../results.js';
import type { Attempt } from './contender-process.js';

type Verdict = Pick<Run, 'outcome' | 'message' | 'seconds' | 'peakMemoryMb' | 'plan'>;

const toTenthMs = (seconds: number) => Number(seconds.toFixed(4));

/**
 * Believes nothing of a solver's plan until the verifier has checked it, and holds its bound
 * against the reference cost.
 */
export function judge({ scenario, facts }: Case, { plan, points, ...attempt }: Attempt): Verdict {
  const verdict = { ...attempt, seconds: toTenthMs(attempt.seconds) };
  if (!plan && attempt.outcome !== 'solved') return verdict;
  const invalid = (message: string): Verdict => ({ ...verdict, outcome: 'invalid', message });
  const [misshapen] = planSchema.safeParse(plan).error?.issues ?? [];
  if (!plan || misshapen)
    return invalid(`not a plan: ${misshapen.path.join('.')}: ${misshapen.message}`);
  const { faults, cost, unplaced } = verifyPlan(scenario, plan);
  const fault = faults[0] ?? contradiction(plan, facts.reference);
  if (fault) return invalid(fault);

  const trace = traceOf(points, { seconds: attempt.seconds, cost, unplaced });
  const { iterations, details } = plan.solver;
  const secondsToBest = trace.at(-1)!.seconds;
  return {
    ...verdict,
    plan: {
      cost,
      unplaced,
      bound: plan.bound,
      proven: plan.optimal,
      secondsToBest,
      iterations,
      details,
      trace,
    },
  };
}

function contradiction(
  { bound, cost, optimal, unplaced }: Plan,
  reference: Reference,
): string | undefined {
  const claimed = optimal ? cost.total : bound;
  // A reference cost that was rounded to one decimal may lie that much below the true one.
  if (
    unplaced.length > 0 ||
    claimed === null ||
    reference.cost === undefined ||
    !isBelow(reference.cost + 0.05, claimed)
  )
    return undefined;
  return `its bound, ${claimed}, is above the reference cost, ${reference.cost}`;
}

/** The improvements in order of time, ending with the verified plan. */
function traceOf(points: Point[], final: Point): Point[] {
  // A solver's progress leaves out the calls that fit nowhere, and its plan lists them.
  const neverPlaced = Math.max(0, final.unplaced - (bestOf(points)?.unplaced ?? 0));
  const reported = points.map(({ seconds, cost, unplaced }) => ({
    seconds,
    cost,
    unplaced: unplaced + neverPlaced,
  }));
  const trace: Point[] = [];
  for (const point of [...reported.sort((a, b) => a.seconds - b.seconds), final]) {
    if (isBetter(point, final) || (trace.length > 0 && !isBetter(point, trace.at(-1)!))) continue;
    trace.push({ ...point, seconds: toTenthMs(point.seconds) });
  }
  return trace;
}
