import type { Change, Figures, Plan, Scenario } from '#contracts';
import { explainChanges, figuresOf, isNewVersion, type LoggedEvent, type Solved } from '#planning';
import type { SolverPool } from '#solver';

/** A plan, with what it changes and why. */
export interface Revision {
  plan: Plan;
  changes: Change[];
  figures: Figures;
}

type Answer = { scenario: Scenario; plan: Plan };

/** Gives nothing when subscribers would see no difference. */
export async function revisionOf(
  pool: SolverPool,
  before: Solved | undefined,
  after: Answer,
  events: LoggedEvent[],
): Promise<Revision | undefined> {
  const changes = explainChanges(before, after, events);
  if (!isNewVersion(before?.plan, after.plan, changes)) return undefined;
  return {
    plan: after.plan,
    changes,
    figures: figuresOf(after.scenario, after.plan, {
      changes,
      fcfs: await baseline(pool, after.scenario),
    }),
  };
}

/** First come, first served. It is only a figure, so a plan goes out without it if it fails. */
export function baseline(pool: SolverPool, scenario: Scenario): Promise<Plan | undefined> {
  return pool.simplePlan(scenario, 'fcfs').catch(() => undefined);
}
