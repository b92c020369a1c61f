import { ccrEfficiencies, type Efficiency } from './efficiency.js';
import { byFamily, type ScoredRun } from './scored-runs.js';
import { groupBy, mean } from './statistics.js';

/** The model needs inputs above 0. */
const LEAST_INPUT = 0.001;

export interface Ranking {
  /** Undefined for the ranking over all cases. */
  family?: string;
  ranked: (Efficiency & { contender: string; costRatio: number; secondsToBest: number })[];
  /**
   * Those without a complete plan in every run on every case, whose means would not be comparable.
   */
  leftOut: string[];
}

/**
 * Ranks by CCR efficiency in two inputs, the mean cost as a multiple of the yardstick and the mean
 * time to best, in each family and over all.
 */
export async function rankContenders(runs: ScoredRun[]): Promise<Ranking[]> {
  const families = byFamily(runs);
  const overall =
    families.length > 1
      ? [{ family: undefined, contenders: groupBy(runs, (run) => run.contender) }]
      : [];
  const rankings: Ranking[] = [];
  for (const { family, contenders } of [...families, ...overall])
    rankings.push({ family, ...(await rank(contenders)) });
  return rankings;
}

async function rank(contenders: Map<string, ScoredRun[]>): Promise<Omit<Ranking, 'family'>> {
  const caseCount = new Set([...contenders.values()].flat().map((run) => run.case)).size;
  const units = [...contenders].flatMap(([contender, runs]) => {
    const cases = [...groupBy(runs, (run) => run.case).values()];
    if (cases.length < caseCount || runs.some(({ gap }) => gap === undefined)) return [];
    const input = (of: (run: ScoredRun) => number) =>
      Math.max(LEAST_INPUT, mean(cases.map((own) => mean(own.map(of))))!);
    return {
      contender,
      costRatio: input(({ gap }) => 1 + gap!),
      secondsToBest: input(({ plan }) => plan!.secondsToBest),
    };
  });
  const efficiencies = await ccrEfficiencies(
    units.map(({ costRatio, secondsToBest }) => [costRatio, secondsToBest]),
  );
  const ranked = units
    .map((unit, at) => ({ ...unit, ...efficiencies[at] }))
    .sort(
      (a, b) =>
        b.efficiency - a.efficiency ||
        Number(b.efficient) - Number(a.efficient) ||
        a.costRatio - b.costRatio,
    );
  return {
    ranked,
    leftOut: [...contenders.keys()].filter(
      (name) => !units.some(({ contender }) => contender === name),
    ),
  };
}
