import {
  type Change,
  type Figures,
  MINUTE_MS,
  type Plan,
  type SailedStay,
  type Scenario,
  type WhatIf,
} from '#contracts';
import { chartModel, type ChartModel } from '#planning';
import { useMemo } from 'preact/hooks';
import type { Archive } from '../live/archive.js';
import type { Live } from '../live/use-live.js';
import { useRequest } from '../live/use-request.js';

export type ExplainedPlan = Plan & { changes: Change[]; figures: Figures };

/**
 * A past `version` in place of the live one, and the version that it is compared with, when not the
 * one before.
 */
export interface Viewing {
  version?: number;
  from?: number;
  /** The version is under review, against the one that was last approved. */
  approving?: boolean;
}

export interface Shown {
  kind: 'live' | 'past' | 'preview';
  scenario: Scenario;
  plan?: ExplainedPlan;
  version: number;
  /** The version that `changes` start from. */
  from: number;
  changes: Change[];
  now: number;
  model: ChartModel;
}

/** The plan on screen: a preview, else a past version, else the live one. */
export function useShown(
  archive: Archive,
  live: Live,
  viewing: Viewing,
  { outcome, sailed, showMarks }: { outcome?: WhatIf; sailed?: SailedStay[]; showMarks: boolean },
) {
  const { version } = viewing;
  const past = useRequest(() => {
    if (version === undefined) return undefined;
    const from = viewing.from ?? version - 1;
    const reading = Promise.all([
      archive.plan(version),
      archive.scenario(version),
      archive.changes(from, version),
    ]);
    return reading.then(([plan, scenario, changes]) => ({
      kind: 'past' as const,
      plan,
      scenario,
      changes,
      version,
      from,
    }));
  }, [version, viewing.from]);

  function choose(): Omit<Shown, 'now' | 'model'> | undefined {
    if (!live.status) return undefined;
    if (outcome) {
      const { scenario, changes, baseVersion } = outcome;
      return {
        kind: 'preview',
        plan: outcome,
        scenario,
        changes,
        version: baseVersion,
        from: baseVersion,
      };
    }
    if (version !== undefined && past.value) return past.value;
    const { scenario, plan, marks = { from: 0, changes: [] } } = live;
    return scenario && { kind: 'live', scenario, plan, version: plan?.version ?? 0, ...marks };
  }

  const chosen = choose();
  const model = useMemo(() => {
    if (!chosen) return undefined;
    const { scenario, plan = { assignments: [], warnings: [] }, changes } = chosen;
    // In a first plan every call is new, and marking them all would say nothing.
    const allNew =
      plan.assignments.length > 1 &&
      changes.filter(({ kind }) => kind === 'added').length === plan.assignments.length;
    const hasHappened = (time?: string) =>
      time !== undefined &&
      (chosen.kind !== 'past' || Date.parse(time) <= Date.parse(scenario.now));
    const arrived = live.records.filter(({ arrivedAt }) => hasHappened(arrivedAt));
    return chartModel(scenario, plan, {
      changes: showMarks && !allNew ? changes : [],
      formerCalls: archive.calls.values(),
      arrived: new Set(arrived.map(({ call }) => call.id)),
      sailed: sailed?.filter(({ end }) => hasHappened(end)),
    });
  }, [chosen?.scenario, chosen?.plan, chosen?.from, showMarks, sailed, live.records]);
  const clock =
    chosen && Date.parse(chosen.kind === 'past' ? chosen.scenario.now : live.status!.now);
  const shown: Shown | undefined = chosen && {
    ...chosen,
    model: model!,
    now: Math.floor(clock! / MINUTE_MS) * MINUTE_MS,
  };
  return { shown, past };
}
