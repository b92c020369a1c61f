import type { Plan, Warning } from '#contracts';
import { sameVesselWarnings, type Situation } from '#planning';

export function withWarnings(plan: Plan, warnings: Warning[]): Plan {
  return { ...plan, warnings: [...plan.warnings, ...warnings] };
}

/** A solver warns of what it sees in the scenario. This adds what is amiss with the reports. */
export function withReportWarnings(plan: Plan, { scenario, warnings }: Situation): Plan {
  return withWarnings(plan, [...warnings, ...sameVesselWarnings(scenario, plan)]);
}
