import type { Cost, WhatIf } from '#contracts';
import type { LoggedEvent } from '#planning';
import type { VersionRow } from '#store';
import type { Answer } from './jobs/review.js';
import { figuresOf, type Jobs } from './replan-once.js';

/** A plan that is not published, shown against the one that is. */
export async function previewOf(
  jobs: Jobs,
  published: VersionRow | undefined,
  answer: Answer,
  { events, baseCost }: { events: LoggedEvent[]; baseCost: Cost },
): Promise<WhatIf> {
  const { scenario, plan } = answer;
  const { changes } = await jobs.changesOf(published, answer, events);
  return {
    ...plan,
    changes,
    figures: await figuresOf(jobs, answer, changes),
    baseVersion: published?.version ?? 0,
    baseCost,
    costDifference: plan.cost.total - baseCost.total,
    scenario,
  };
}
