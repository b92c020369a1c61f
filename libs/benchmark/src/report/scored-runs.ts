import { bestOf, gapTo } from '../costs.js';
import type { CaseFacts, Point, Results, Run } from '../results.js';
import { groupBy } from './statistics.js';

export interface ScoredRun extends Run {
  facts: CaseFacts;
  /** The reference cost or, without one, the best plan of any run. */
  yardstick?: Pick<Point, 'cost' | 'unplaced'>;
  /**
   * Undefined without a plan that places as many calls as the yardstick: leaving a call out makes a
   * plan cheap.
   */
  gap?: number;
  /** These two are for a plan that places every call. */
  gapToPublished?: number;
  /** To the highest bound that the reference or any run has proven. */
  gapToBound?: number;
}

/**
 * The runs in order of case. A contender that ran one case under several limits or thread counts
 * gets a name for each.
 */
export function scoreRuns({ cases, runs }: Results): ScoredRun[] {
  const byCase = groupBy(runs, (run) => run.case);
  const byHeat = [...groupBy(runs, (run) => JSON.stringify([run.case, run.contender])).values()];
  const varying = (field: 'limitSeconds' | 'threads') =>
    new Set(
      byHeat
        .filter((heat) => heat.some((run) => run[field] !== heat[0][field]))
        .map(([run]) => run.contender),
    );
  const [byLimit, byThreads] = [varying('limitSeconds'), varying('threads')];
  const nameOf = ({ contender, limitSeconds, threads }: Run) =>
    contender +
    (byLimit.has(contender) ? `, ${limitSeconds} s` : '') +
    (byThreads.has(contender) ? `, threads ${threads}` : '');

  return cases.flatMap((facts) => {
    const own = byCase.get(facts.name) ?? [];
    const { cost, bound, published } = facts.reference;
    const bounds = own.map(({ plan }) => (plan?.unplaced === 0 ? (plan.bound ?? 0) : 0));
    const bestBound = Math.max(bound ?? 0, ...bounds);
    const above = (mark: number | undefined, { plan }: Run) =>
      mark ? gapOf(plan, { cost: mark, unplaced: 0 }) : undefined;
    const yardstick =
      cost === undefined ? bestOf(own.flatMap(({ plan }) => plan ?? [])) : { cost, unplaced: 0 };
    return own.map((run) => ({
      ...run,
      contender: nameOf(run),
      facts,
      yardstick,
      gap: gapOf(run.plan, yardstick),
      gapToPublished: above(published, run),
      gapToBound: above(bestBound, run),
    }));
  });
}

export function gapOf(
  plan: ScoredRun['yardstick'],
  yardstick: ScoredRun['yardstick'],
): number | undefined {
  return plan && yardstick && plan.unplaced <= yardstick.unplaced
    ? gapTo(yardstick.cost, plan.cost)
    : undefined;
}

/** For each family in turn, its runs by contender. */
export function byFamily(
  runs: ScoredRun[],
): { family: string; contenders: Map<string, ScoredRun[]> }[] {
  return [...groupBy(runs, (run) => run.facts.family)].map(([family, own]) => ({
    family,
    contenders: groupBy(own, (run) => run.contender),
  }));
}
