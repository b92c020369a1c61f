import type { Ascent } from '../../bound/ascent.js';
import { StayList } from '../../bound/stay-list.js';
import type { Problem } from '../../problem/problem.js';
import type { Stay } from '../stay.js';
import { twinBerths } from '../twin-berths.js';
import { type Branch, splitAtBest, splitAtMean, takeSide } from './branching.js';
import { type Extent, TRAIT } from './extent.js';
import type { NodeBound } from './node-bound.js';

const PROBES = 5;
/** Where cranes are short, no choice of places helps, and a split on place only doubles the work. */
const PLACE_WEIGHT_WITH_CRANES = 0.4;

/** Strong branching: it tries out the most promising splits of a node, and learns which calls and traits are worth trying. */
export class BranchChooser {
  private readonly twins: Uint8Array;
  /** For each call and trait, what its splits have gained for their score. */
  private readonly yields: Float64Array;

  constructor(
    problem: Problem,
    private readonly bound: NodeBound,
  ) {
    this.twins = twinBerths(problem, false);
    this.yields = new Float64Array(3 * problem.calls.length).fill(1);
  }

  /** For the node last bounded, in which some list has more than one stay. `blamed` are stays that the cranes could not serve. */
  *choose(
    extents: Extent[],
    ascent: Ascent,
    limit: number,
    blamed: Stay[],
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
      for (let trait = 0; trait < (extent.list.call.maxCranes > 0 ? 3 : 2); trait++) {
        const branch = extent.isFixed(trait)
          ? undefined
          : splitAtMean(extent, this.bound.shortlists[at], trait, ascent.prices, this.twins);
        if (branch && branch.score > 0) candidates.push(branch);
      }
    });
    const expected = (branch: Branch) =>
      branch.score * weightOf(branch) * this.yields[keyOf(branch)];
    return candidates.sort((a, b) => expected(b) - expected(a)).slice(0, PROBES);
  }

  private *bestOf(
    candidates: Branch[],
    ascent: Ascent,
    limit: number,
  ): Generator<void, Branch | undefined> {
    const { bound, yields } = this;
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
      const gain = Math.sqrt((low + 0.02 * gap) * (high + 0.02 * gap));
      yields[keyOf(branch)] += 0.3 * (Math.min(3, gain / branch.score) - yields[keyOf(branch)]);
      if (gain * weightOf(branch) <= bestMerit) continue;
      bestMerit = gain * weightOf(branch);
      best = Math.abs(low - high) > 0.1 * gap ? { ...branch, lowFirst: low < high } : branch;
      if (gain > gap / 2) break;
    }
    return best;
  }
}

function keyOf({ list, trait }: Branch): number {
  return 3 * list.call.index + trait;
}

function weightOf({ list, trait }: Branch): number {
  return trait === TRAIT.place && list.call.maxCranes > 0 ? PLACE_WEIGHT_WITH_CRANES : 1;
}
