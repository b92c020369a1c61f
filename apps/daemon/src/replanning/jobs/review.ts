import type { Change, Figures, Plan, Scenario } from '#contracts';
import {
  explainChanges,
  figuresOf,
  isNewVersion,
  type LoggedEvent,
  type Solved,
  verifyPlan,
} from '#planning';
import { simplePlan } from '#solver';

export interface Answer {
  scenario: Scenario;
  plan: Plan;
}

/** The plan, or an error if it breaks a rule. Nothing is published that has not passed here. */
export function verified(scenario: Scenario, plan: Plan): Plan {
  const { faults } = verifyPlan(scenario, plan);
  if (faults.length > 0)
    throw new Error(`the plan breaks ${faults.length} of the rules; the first: ${faults[0]}`);
  return plan;
}

/** `isNew` is false when subscribers would see no difference. */
export function changesOf(
  before: Solved | undefined,
  after: Answer,
  events: LoggedEvent[],
): { changes: Change[]; isNew: boolean } {
  const changes = explainChanges(before, after, events);
  return { changes, isNew: isNewVersion(before?.plan, after.plan, changes) };
}

/** With the saving over first come, first served. */
export function figuresWithBaseline({ scenario, plan }: Answer, changes: Change[]): Figures {
  return figuresOf(scenario, plan, { changes, fcfs: simplePlan(scenario, 'fcfs') });
}

export function figuresWithoutBaseline({ scenario, plan }: Answer, changes: Change[]): Figures {
  return figuresOf(scenario, plan, { changes });
}
