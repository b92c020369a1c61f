import { costStep } from '../../bound/cost-step.js';
import { PriceRows } from '../../bound/price-rows.js';
import { StayList } from '../../bound/stay-list.js';
import { type CompiledCall, UNPLACED } from '../../problem/problem.js';
import { stayCost } from '../../problem/stay.js';
import type { Method, Run } from '../../run/method.js';
import { searchFor, searchUntilAllPlaced } from '../search-slices.js';
import { type CompiledStay, stayAt, stayIn, StayOffers, staysClash } from '../stay.js';
import { zeroPricing, type Pricing, staysWithinGap } from '../reduced-cost-fixing.js';
import { Domain, Sedimentation } from './sedimentation.js';

/**
 * The paper gives each estimation up to 0.03 s. Ours count nodes, so that a seed always gives the
 * same run.
 */
const ESTIMATION_NODES = 3000;
/** A larger group has more orders of its vessels to try. */
const ESTIMATIONS = { fixed: 10, perCall: 2 };
/**
 * The nodes of the full search before its order is renewed. They grow, so that some search ends.
 */
const RESTART_NODES = { first: 100 * ESTIMATION_NODES, growth: 4 };
/** A call's cheapest stay is sought in doubling ranges of cost, from this share of the widest. */
const FIRST_RANGE = 1 / 64;
/** About 80 MB. */
const MAX_STAYS = 500_000;

const costOf = ({ call, place, start, end }: CompiledStay) => stayCost(call, place, start, end, 0);
const totalOf = (stays: CompiledStay[]) => stays.reduce((sum, stay) => sum + costOf(stay), 0);

/**
 * SEDA with estimation and rearrangement (Kordić et al., 2016). Further threads run the tuned
 * search for its upper bound.
 */
export const seda: Method = {
  merges: true,
  supports: [],
  unsupported: ({ calls }) => {
    const worked = calls.find(({ maxCranes }) => maxCranes > 0);
    return worked && `the work of ${worked.source.id} is given in moves, and seda plans no cranes`;
  },
  search(run) {
    if (run.thread === 0 && searchUntilAllPlaced(run)) new ConflictGroups(run).solve();
    while (!run.budget.isSpent()) searchFor(run, 1);
  },
};

/**
 * Every vessel begins as a group of its own, on its cheapest stay. Groups whose stays conflict are
 * joined and solved again, until none do. Each group is solved as if the others were not there, so
 * their costs always add up to a bound.
 */
class ConflictGroups {
  private readonly free: Pricing;
  private readonly offers: StayOffers;
  private readonly berthed: CompiledStay[];
  private readonly calls: CompiledCall[];
  private readonly leastGain: number;
  private readonly figures = { nodes: 0, groups: 0, largestGroup: 1 };

  constructor(private readonly run: Run) {
    const { problem, incumbent } = run;
    const placed = problem.calls.filter(({ index }) => incumbent.best.place[index] !== UNPLACED);
    this.free = zeroPricing(PriceRows.of(problem));
    this.offers = new StayOffers(run);
    this.berthed = placed
      .filter(({ berthed }) => berthed)
      .map((call) => stayIn(incumbent.best, call));
    this.calls = placed.filter(({ berthed }) => !berthed);
    this.leastGain = Math.max(0.999 * costStep(placed), 1e-10 * incumbent.best.totalCost(), 1e-12);
    run.details.seda = this.figures;
  }

  solve(): void {
    const { incumbent, budget } = this.run;
    const alone = this.calls.map((call) => this.cheapestStay(call));
    if (!alone.every((stay) => stay !== undefined)) return;
    let groups = alone.map((stay) => [stay]);
    while (!budget.isSpent()) {
      this.figures.groups = groups.length;
      incumbent.offerBound(totalOf([...this.berthed, ...groups.flat()]));
      const pair = smallestConflict(groups);
      if (!pair) return this.offers.offer([...this.berthed, ...groups.flat()]);
      groups = groups.filter((group) => !pair.includes(group));
      const joined = this.solveGroup(pair.flat(), groups.flat());
      if (!joined) return;
      groups.push(joined);
      this.offers.offer([...this.berthed, ...joined]);
    }
  }

  /** The best stays for the calls of `apart`, or undefined if it ran out of time or room. */
  private solveGroup(apart: CompiledStay[], others: CompiledStay[]): CompiledStay[] | undefined {
    const { incumbent, random, budget } = this.run;
    incumbent.refresh();
    const known = apart.map(({ call }) => stayIn(incumbent.best, call));
    const atLeast = totalOf(apart);
    const spare = totalOf(known) - apart.reduce((sum, { call }) => sum + call.soloCost, 0);
    const lists = apart.map(({ call }) =>
      this.listOf(call, spare, MAX_STAYS / apart.length, others),
    );
    if (!lists.every((list) => list !== undefined)) return undefined;
    const domains = lists.map((list) => new Domain(list));
    const search = new Sedimentation(
      domains,
      totalOf(known) + this.leastGain / 2,
      this.leastGain,
      budget,
    );
    const order = [...domains];
    const turns = [...domains.keys()];
    let finished = false;
    const isOver = () =>
      finished || search.limit < atLeast - this.leastGain / 2 || budget.isSpent();
    const estimations = ESTIMATIONS.fixed + ESTIMATIONS.perCall * order.length;
    for (let made = 0; made < estimations && !isOver(); made++) {
      random.shuffle(turns);
      finished = search.run(
        turns.map((turn) => domains[turn]),
        ESTIMATION_NODES,
      );
    }
    // The vessels that pay most go first. A better plan can change who they are, so the order is
    // renewed at ever longer intervals.
    for (let nodes = RESTART_NODES.first; !isOver(); nodes *= RESTART_NODES.growth) {
      const best = search.found ?? known;
      const penalty = (domain: Domain) => costOf(best[domains.indexOf(domain)]) - domain.cost[0];
      finished = search.run(
        order.sort((a, b) => penalty(b) - penalty(a)),
        nodes,
      );
    }
    this.figures.nodes += search.nodes;
    this.figures.largestGroup = Math.max(this.figures.largestGroup, apart.length);
    if (!budget.isSpent()) return search.found ?? known;
    if (search.found) this.offers.offer([...this.berthed, ...search.found]);
    return undefined;
  }

  private cheapestStay(call: CompiledCall): CompiledStay | undefined {
    const known = stayIn(this.run.incumbent.best, call);
    for (let spare = 0; ; spare = 2 * spare + FIRST_RANGE * (costOf(known) - call.soloCost)) {
      const list = this.listOf(call, spare, MAX_STAYS, []);
      if (!list) return undefined;
      if (list.count > 0) return stayAt(list, list.best);
    }
  }

  /**
   * The stays within `spare` of the cheapest that keep clear of the berthed vessels. Those clear of
   * `others` come first, to win ties.
   */
  private listOf(
    call: CompiledCall,
    spare: number,
    most: number,
    others: CompiledStay[],
  ): StayList | undefined {
    const all = staysWithinGap(this.free, [call], spare, most, this.run.budget)?.[0];
    if (!all) return undefined;
    const list = new StayList(call);
    const contested = [];
    for (let at = 0; at < all.count; at++) {
      const stay = stayAt(all, at);
      if (this.berthed.some((other) => staysClash(stay, other))) continue;
      if (others.some((other) => staysClash(stay, other))) contested.push(at);
      else list.addFrom(all, at);
    }
    for (const at of contested) list.addFrom(all, at);
    return list;
  }
}

function smallestConflict(groups: CompiledStay[][]): CompiledStay[][] | undefined {
  let smallest: CompiledStay[][] | undefined;
  let size = Infinity;
  groups.forEach((one, at) => {
    for (const other of groups.slice(at + 1)) {
      if (one.length + other.length >= size) continue;
      if (!one.some((stay) => other.some((rival) => staysClash(stay, rival)))) continue;
      smallest = [one, other];
      size = one.length + other.length;
    }
  });
  return smallest;
}
