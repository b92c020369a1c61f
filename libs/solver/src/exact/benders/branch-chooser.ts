import type { Ascent } from '../../bound/ascent.js';
import { StayList } from '../../bound/stay-list.js';
import type { Problem } from '../../problem/problem.js';
import type { CompiledStay } from '../stay.js';
import { twinBerths } from '../twin-berths.js';
import { type Branch, splitAtBest, splitAtMean, takeSide } from './branching.js';
import { type Extent, TRAIT, TRAIT_COUNT } from './extent.js';
import type { NodeBound } from './node-bound.js';
import { BRANCHING } from './parameters.js';

/**
 * Strong branching: it tries out the most promising splits of a node, and learns which calls and
 * traits are worth trying.
 */
export class BranchChooser {
  private readonly twins: Uint8Array;
  /** For each call and trait, what its splits have gained for their score. */
  private readonly pseudocosts: Float64Array;

  constructor(
    problem: Problem,
    private readonly bound: NodeBound,
  ) {
    this.twins = twinBerths(problem, false);
    this.pseudocosts = new Float64Array(TRAIT_COUNT * problem.calls.length).fill(1);
  }

  /**
   * For the node last bounded, in which some list has more than one stay. `blamed` are stays that
   * the cranes could not serve.
   */
  *choose(
    extents: Extent[],
    ascent: Ascent,
    limit: number,
    blamed: CompiledStay[],
  ): Generator<void, Branch> {
    const pays = ({ list }: Extent) => list.least - list.call.soloCost;
    return (
      (yield* this.bestOf(this.candidates(extents, ascent), ascent, limit)) ??
      splitAtBest(extents.filter(({ list }) => blamed.some(({ call }) => call === list.call))) ??
      splitAtBest(extents.toSorted((a, b) => pays(b) - pays(a)))!
    );
  }

  private candidates(extents: Extent[], ascent: Ascent): Branch[] {
    const candidates: Branch[] = [];
    extents.forEach((extent, at) => {
      const lastTrait = extent.list.call.maxCranes > 0 ? TRAIT.workEnd : TRAIT.start;
      for (let trait = 0; trait <= lastTrait; trait++) {
        const branch = extent.isFixed(trait)
          ? undefined
          : splitAtMean(extent, this.bound.shortlists[at], trait, ascent.prices, this.twins);
        if (branch && branch.score > 0) candidates.push(branch);
      }
    });
    const expected = (branch: Branch) =>
      branch.score * weightOf(branch) * this.pseudocosts[keyOf(branch)];
    return candidates.sort((a, b) => expected(b) - expected(a)).slice(0, BRANCHING.probes);
  }

  private *bestOf(
    candidates: Branch[],
    ascent: Ascent,
    limit: number,
  ): Generator<void, Branch | undefined> {
    const { bound, pseudocosts } = this;
    const gap = limit - bound.value;
    const prices = ascent.prices.values.slice();
    let best: Branch | undefined;
    let bestMerit = 0;
    for (const branch of candidates) {
      yield;
      const [low, high] = [true, false].map((side) => {
        const stays = new StayList(branch.list.call);
        takeSide(stays, branch, side);
        const rise = bound.probe(ascent, stays, limit);
        ascent.restart(prices);
        return rise;
      });
      const offset = BRANCHING.riseOffset * gap;
      const gain = Math.sqrt((low + offset) * (high + offset));
      const { rate, most } = BRANCHING.pseudocost;
      const key = keyOf(branch);
      pseudocosts[key] += rate * (Math.min(most, gain / branch.score) - pseudocosts[key]);
      if (gain * weightOf(branch) <= bestMerit) continue;
      bestMerit = gain * weightOf(branch);
      const sidesDiffer = Math.abs(low - high) > BRANCHING.clearDifference * gap;
      best = sidesDiffer ? { ...branch, lowFirst: low < high } : branch;
      if (gain > BRANCHING.enoughGain * gap) break;
    }
    return best;
  }
}

function keyOf({ list, trait }: Branch): number {
  return TRAIT_COUNT * list.call.index + trait;
}

function weightOf({ list, trait }: Branch): number {
  return trait === TRAIT.place && list.call.maxCranes > 0 ? BRANCHING.placeWeightWithCranes : 1;
}
