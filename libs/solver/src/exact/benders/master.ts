import type { Ascent } from '../../bound/ascent.js';
import { roundUp } from '../../bound/cost-step.js';
import type { Prices } from '../../bound/prices.js';
import { FIELDS, PLACE, StayList } from '../../bound/stay-list.js';
import { type CompiledStay, stayAt } from '../stay.js';
import { BranchChooser } from './branch-chooser.js';
import { takeSide } from './branching.js';
import type { CutPool } from './cut-pool.js';
import { Extent, TRAIT } from './extent.js';
import { NodeBound } from './node-bound.js';
import { EFFORT, NODE, ROUNDING } from './parameters.js';
import { cellPrice, type Found, quayCost, roundToStays, type Search } from './rounding.js';
import { type Odds, SweepRace } from './sweep-race.js';
import { ascentOver, independentStretches } from './stretch.js';

/**
 * The Benders master: it chooses a place and a time for each call among listed stays, by one
 * depth-first branch and bound that asks the crane subproblems as it goes. Each node is bounded by
 * prices. Once a node falls apart into independent stretches, each is solved alone.
 *
 * Every stay also pays the prices `outer`, which stand for the calls that are not in the lists.
 */
export class Master {
  nodes = 0;
  /** Told of stays for all the lists, as they are found. */
  onFound: (found: Found) => void = () => undefined;
  private readonly bound = new NodeBound();
  /** Lists for each depth and call, used over and over. */
  private readonly spare: StayList[][] = [];
  private readonly chooser: BranchChooser;
  private readonly race: SweepRace;
  private subproblems = 0;
  private callCount = 0;

  constructor(
    private readonly outer: Prices,
    private readonly cuts: CutPool,
    /** Every cost is a multiple of this; 0 if not. */
    private readonly costStep: number,
    /** A plan counts as better only if it saves this much. */
    readonly leastGain: number,
    odds: Odds,
  ) {
    this.chooser = new BranchChooser(outer.rows.problem, this.bound);
    this.race = new SweepRace(
      outer,
      odds,
      () => this.treeEffort,
      (found) => this.announce(found),
    );
  }

  get effort(): number {
    return this.treeEffort + this.race.effort;
  }

  get sweeps(): number {
    return this.race.sweeps;
  }

  private get treeEffort(): number {
    return this.bound.effort + this.nodes * EFFORT.node + this.subproblems * EFFORT.subproblem;
  }

  /** Searches the lists, which it thins out, for the cheapest stays that cost at most `limit`. */
  *solve(lists: StayList[], from: Prices, limit: number): Search {
    this.callCount = lists.length;
    this.race.isOn = false;
    if (lists.some(({ count }) => count === 0)) return undefined;
    const ascent = ascentOver(
      lists.map((list) => new Extent(list)),
      from,
      this.outer,
    );
    const found = yield* this.search(ascent, lists, limit, 0);
    this.spare.length = 0;
    return found;
  }

  private *search(ascent: Ascent, lists: StayList[], limit: number, depth: number): Search {
    const { bound } = this;
    this.nodes++;
    const rounds = depth === 0 ? NODE.rootRounds : NODE.rounds;
    if (!(yield* bound.tighten(ascent, lists, limit, rounds))) return undefined;
    const extents = lists.map((list) => new Extent(list));
    const blamed: CompiledStay[] = [];
    const isLeaf = lists.every(({ count }) => count === 1);
    const best = this.round(ascent, lists, limit, isLeaf, blamed);
    if (best) limit = this.announce(best);
    if (isLeaf || bound.value > limit || this.cranesCostTooMuch(ascent, extents, limit))
      return best;

    const stretches = independentStretches(this.outer.rows.problem, extents);
    const largest = Math.max(...stretches.map(({ length }) => length));
    if (lists.length - largest >= NODE.worthSplitting * lists.length) {
      const found = yield* this.searchEach(stretches, ascent.prices, limit, depth);
      if (found) this.announce(found);
      return found ?? best;
    }

    const tree = this.branch(ascent, extents, limit, depth, blamed);
    return (yield* this.race.run(tree, extents, ascent.prices, limit)) ?? best;
  }

  /** Splits the node last bounded, and searches both sides. */
  private *branch(
    ascent: Ascent,
    extents: Extent[],
    limit: number,
    depth: number,
    blamed: CompiledStay[],
  ): Search {
    const { bound } = this;
    let best: Found | undefined;
    const branch = yield* this.chooser.choose(extents, ascent, limit, blamed);
    const prices = ascent.prices.values.slice();
    const { value } = bound;
    for (const low of [branch.lowFirst, !branch.lowFirst]) {
      if (value > limit) break;
      const spare = (this.spare[depth] ??= []);
      const own = extents.map(({ list }) => {
        const copy = (spare[list.call.index] ??= new StayList(list.call));
        if (list === branch.list) takeSide(copy, branch, low);
        else copy.copy(list);
        return copy;
      });
      ascent.restart(prices);
      const found = yield* this.search(ascent, own, limit, depth + 1);
      if (found) limit = (best = found).cost - this.leastGain;
    }
    return best;
  }

  /**
   * Solves the stretches one by one, the smallest first. Each may cost what the bounds of the
   * others leave.
   */
  private *searchEach(stretches: Extent[][], prices: Prices, limit: number, depth: number): Search {
    const gone = stretches.filter(({ length }) => length === 1).flat();
    const total: Found = { cost: 0, stays: [] };
    const parts = [];
    for (const stretch of stretches.sort((a, b) => a.length - b.length)) {
      const lists = stretch.map(({ list }) => list);
      if (lists.length === 1 && lists[0].call.maxCranes === 0) {
        lists[0].price(this.outer, undefined, 0);
        total.cost += lists[0].least;
        total.stays.push(stayAt(lists[0], lists[0].best));
        continue;
      }
      const ascent = ascentOver(stretch, prices, this.outer, lists.length > 1 ? gone : []);
      this.bound.price(ascent, lists, 0);
      parts.push({
        lists,
        ascent,
        least: roundUp(this.bound.value, this.costStep, limit + prices.total),
      });
    }
    for (const [at, { lists, ascent }] of parts.entries()) {
      const others = parts.slice(at + 1).reduce((sum, { least }) => sum + least, total.cost);
      const found = yield* this.search(ascent, lists, limit - others, depth + 1);
      if (!found) return undefined;
      total.cost += found.cost;
      total.stays.push(...found.stays);
    }
    return total.cost <= limit ? total : undefined;
  }

  /** Returns the limit for a better plan. */
  private announce(found: Found): number {
    if (found.stays.length === this.callCount) this.onFound(found);
    return found.cost - this.leastGain;
  }

  /**
   * Rounds the node's prices to a plan. The subproblems are asked only if the prices leave it a
   * chance.
   */
  private round(
    ascent: Ascent,
    lists: StayList[],
    limit: number,
    isLeaf: boolean,
    blamed: CompiledStay[],
  ): Found | undefined {
    const { bound, outer } = this;
    const rounded = roundToStays(lists, bound.shortlists, limit - bound.value);
    if (!rounded) return undefined;
    const { stays } = rounded;
    const quay = quayCost(stays, outer);
    if (stays.every(({ workSlots }) => workSlots === 0))
      return quay <= limit ? { cost: quay, stays } : undefined;
    const paid = stays.reduce(
      (sum, stay) => sum + cellPrice(stay, ascent.prices) - cellPrice(stay, outer),
      0,
    );
    if (bound.value + rounded.reducedCost + ascent.cellSurplus - paid > limit) return undefined;
    if (!isLeaf && lists.length > 1 && !this.mayAsk()) return undefined;
    const cost = quay + this.askCranes(stays, limit - quay, true, blamed);
    return cost <= limit ? { cost, stays } : undefined;
  }

  /**
   * Once every call has its times and its reach, the cranes cost at least what they cost for the
   * least work of each.
   */
  private cranesCostTooMuch(ascent: Ascent, extents: Extent[], limit: number): boolean {
    const worked = extents.filter(({ list }) => list.call.maxCranes > 0);
    const isTimed = (extent: Extent) =>
      extent.isFixed(TRAIT.start) && extent.isFixed(TRAIT.workEnd);
    if (worked.length < 2 || !worked.every(isTimed)) return false;
    const easiest = [];
    let quay = -ascent.cellSurplus;
    for (const { list } of extents) {
      const { work, reach, quay: quayOf } = list.call.places;
      let lightest = stayAt(list, 0);
      let least = Infinity;
      for (let at = 0; at < list.count; at++) {
        const place = list.fields[at * FIELDS + PLACE];
        const sameCranes =
          reach[place] === reach[lightest.place] && quayOf[place] === quayOf[lightest.place];
        if (list.call.maxCranes > 0 && !sameCranes) return false;
        if (work[place] < work[lightest.place]) lightest = stayAt(list, at);
        least = Math.min(least, list.cost[at] + cellPrice(stayAt(list, at), ascent.prices));
      }
      easiest.push(lightest);
      quay += least;
    }
    return quay + this.askCranes(easiest, limit - quay, false) > limit;
  }

  private mayAsk(): boolean {
    const { effortShare, freeSubproblems } = ROUNDING;
    const allowed = effortShare * this.bound.effort + freeSubproblems * EFFORT.subproblem;
    return this.subproblems * EFFORT.subproblem <= allowed;
  }

  private askCranes(
    stays: CompiledStay[],
    most: number,
    inOrder: boolean,
    blamed?: CompiledStay[],
  ): number {
    const before = this.cuts.subproblem!.solves;
    const cost = this.cuts.craneCost(stays, this.outer, most, inOrder, blamed);
    this.subproblems += this.cuts.subproblem!.solves - before;
    return cost;
  }
}
