import { bestOf, gapTo, isBelow } from '../costs.js';
import { byFamily, type ScoredRun } from './scored-runs.js';
import { groupBy, least, mean, most } from './statistics.js';

/** Gaps and overruns are shares: 0.01 is 1%. */
function figuresOf(runs: ScoredRun[]) {
  const tried = runs.filter(({ outcome }) => outcome !== 'unsupported');
  const plans = runs.flatMap(({ plan, gap }) => (gap === undefined ? [] : plan!));
  const proofSeconds = runs.filter(({ plan }) => plan?.proven).map(({ seconds }) => seconds);
  const gaps = runs.map(({ gap }) => gap);
  return {
    contender: runs[0].contender,
    limitSeconds: most(runs.map(({ limitSeconds }) => limitSeconds))!,
    runs: tried.length,
    /**
     * Runs with a valid plan that places every call that the yardstick does. Costs, gaps and times
     * to best are over these.
     */
    complete: plans.length,
    meanGapToPublished: mean(runs.map(({ gapToPublished }) => gapToPublished)),
    meanGapToBound: mean(runs.map(({ gapToBound }) => gapToBound)),
    meanGap: mean(gaps),
    bestGap: least(gaps),
    worstGap: most(gaps),
    atReference: gaps.filter((gap) => gap !== undefined && gap <= 0).length,
    meanCertifiedGap: mean(
      plans.map(({ cost, bound }) =>
        bound === null ? undefined : Math.max(0, -gapTo(cost, bound)),
      ),
    ),
    proven: proofSeconds.length,
    meanProofSeconds: mean(proofSeconds),
    worstProofSeconds: most(proofSeconds),
    meanSecondsToBest: mean(plans.map(({ secondsToBest }) => secondsToBest)),
    iterationsPerSecond: mean(
      runs.map(({ plan, seconds }) => (plan?.iterations ? plan.iterations / seconds : undefined)),
    ),
    worstOverrun: most(
      tried.map(({ seconds, limitSeconds }) => Math.max(0, seconds / limitSeconds - 1)),
    ),
    peakMemoryMb: most(runs.map(({ peakMemoryMb }) => peakMemoryMb)),
  };
}

export function summarizeCases(runs: ScoredRun[]) {
  return [...groupBy(runs, (run) => JSON.stringify([run.case, run.contender])).values()].map(
    (own) => {
      const plans = own.flatMap(({ plan, gap }) => (gap === undefined ? [] : plan!));
      return {
        case: own[0].case,
        reference: own[0].facts.reference.cost,
        bestCost: bestOf(plans)?.cost,
        meanCost: mean(plans.map(({ cost }) => cost)),
        bestBound: most(plans.map(({ bound }) => bound ?? undefined)),
        ...figuresOf(own),
      };
    },
  );
}

export function summarizeFamilies(runs: ScoredRun[]) {
  return byFamily(runs).flatMap(({ family, contenders }) =>
    [...contenders.values()].map((own) => ({
      family,
      cases: new Set(own.map((run) => run.case)).size,
      ...figuresOf(own),
    })),
  );
}

/**
 * What a mean would hide: failures, calls left out, and plans that beat a published best or a
 * reference bound.
 */
export function notesOn(runs: ScoredRun[]): string[] {
  return runs.flatMap(({ facts, contender, seed, outcome, message, plan, gap }) => {
    const { published, bound } = facts.reference;
    const beats = (mark: number | undefined) =>
      plan?.unplaced === 0 && mark !== undefined && isBelow(plan.cost + 0.05, mark);
    const notes = [
      outcome !== 'solved' && `${outcome}: ${message}`,
      plan && gap === undefined && `leaves ${plan.unplaced} unplaced, so it has no gap`,
      beats(published) && `${plan!.cost} beats the published ${published}`,
      beats(bound) &&
        `a valid plan costs ${plan!.cost}, so the reference bound of ${bound} is wrong`,
    ];
    return notes.flatMap((note) =>
      note ? `${facts.name}, ${contender}, seed ${seed}: ${note}` : [],
    );
  });
}
