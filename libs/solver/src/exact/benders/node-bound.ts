import type { Ascent } from '../../bound/ascent.js';
import { SPREAD } from '../../bound/demand.js';
import { sampleStays } from '../../bound/sample-stays.js';
import { StayList } from '../../bound/stay-list.js';
import { LookAhead } from './look-ahead.js';
import { BRANCHING, EFFORT, NODE, TEMPERATURE } from './parameters.js';

/**
 * Bounds one node of the master's tree: it tunes the prices to the node's stays, and drops the
 * stays that they rule out.
 */
export class NodeBound {
  /** The bound at the present prices. */
  value = 0;
  /** For each list of the last node, a sample with each stay's share of the call. */
  shortlists: StayList[] = [];
  private readonly lookAhead = new LookAhead();
  private readonly samples: StayList[] = [];
  private ownEffort = 0;

  get effort(): number {
    return this.ownEffort + this.lookAhead.effort;
  }

  /**
   * False if the lists hold no plan that costs `limit` or less. It makes at least `rounds`, and
   * yields between them.
   */
  *tighten(
    ascent: Ascent,
    lists: StayList[],
    limit: number,
    rounds: number,
  ): Generator<void, boolean> {
    yield;
    if (!this.filter(ascent, lists, limit) || !this.filterAhead(ascent, lists, limit)) return false;
    const open = Math.max(TEMPERATURE.fewestCalls, lists.filter(({ count }) => count > 1).length);
    ascent.temperature =
      (TEMPERATURE.ofGap * (limit - this.value)) / open +
      (TEMPERATURE.ofPrices * ascent.prices.total) / lists.length +
      1e-12 * (1 + limit);
    let best = this.value;
    const bestPrices = ascent.prices.values.slice();
    for (let round = 1; ; round++) {
      yield;
      this.sample(ascent, lists);
      this.climb(ascent, this.shortlists, limit, NODE.stepsPerRound);
      if (!this.filter(ascent, lists, limit)) return false;
      const gain = this.value - best;
      if (gain > 0) {
        best = this.value;
        bestPrices.set(ascent.prices.values);
      }
      const stalled = gain < NODE.worthwhileGain * (limit - best);
      if (round >= (stalled ? rounds : NODE.mostRoundsFactor * rounds)) break;
      ascent.temperature *= TEMPERATURE.cooling;
    }
    yield;
    if (this.value < best) {
      ascent.restart(bestPrices);
      if (!this.filter(ascent, lists, limit)) return false;
    }
    if (!this.filterAhead(ascent, lists, limit)) return false;
    this.sample(ascent, lists);
    ascent.measure(this.shortlists);
    return true;
  }

  /**
   * A quick guess at how far the bound of the last node would rise if one call had only these
   * stays. It leaves the prices changed.
   */
  probe(ascent: Ascent, stays: StayList, limit: number): number {
    sampleStays(stays, stays, ascent.temperatureOf(stays), sampleSize(stays));
    const lists = this.shortlists.map((list) => (list.call === stays.call ? stays : list));
    const reached = this.climb(ascent, lists, limit, BRANCHING.stepsPerProbe);
    return Math.max(0, Math.min(limit, reached) - this.value);
  }

  /** Prices the lists and sets `value`. The margin is in temperatures. */
  price(ascent: Ascent, lists: StayList[], margin: number): void {
    const { perList, perStay, perStayWithCranes } = EFFORT.pricing;
    for (const list of lists) {
      list.price(ascent.prices, ascent.profiles, margin * ascent.temperatureOf(list));
      this.ownEffort +=
        list.count * (list.call.maxCranes > 0 ? perStayWithCranes : perStay) + perList;
    }
    this.value = ascent.valueOf(lists);
  }

  private sample(ascent: Ascent, lists: StayList[]): void {
    this.shortlists = lists.map((list) => {
      const sample = (this.samples[list.call.index] ??= new StayList(list.call));
      sampleStays(sample, list, ascent.temperatureOf(list), sampleSize(list));
      return sample;
    });
  }

  /** Returns the highest value that it saw, which is no bound, since the lists are samples. */
  private climb(ascent: Ascent, samples: StayList[], limit: number, steps: number): number {
    const effort = ascent.effortOf(samples);
    let highest = -Infinity;
    for (let step = 0; step < steps; step++) {
      ascent.measure(samples);
      this.ownEffort += effort;
      highest = Math.max(highest, ascent.value);
      if (ascent.value > limit && step > 0) break;
      ascent.move();
    }
    return highest;
  }

  private filter(ascent: Ascent, lists: StayList[], limit: number): boolean {
    this.price(ascent, lists, SPREAD);
    if (!(this.value <= limit)) return false;
    for (const list of lists) list.takeUpTo(list, list.least + (limit - this.value));
    return true;
  }

  private filterAhead(ascent: Ascent, lists: StayList[], limit: number): boolean {
    return (
      this.lookAhead.filter(lists, limit - this.value) &&
      (this.value = ascent.valueOf(lists)) <= limit
    );
  }
}

function sampleSize({ call }: StayList): number {
  return NODE.sampleSize.fixed + NODE.sampleSize.perPlace * call.places.count;
}
