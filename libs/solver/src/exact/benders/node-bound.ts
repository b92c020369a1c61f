import type { Ascent } from '../../bound/ascent.js';
import { TUNE } from '../tune.js';
import { sampleStays } from '../../bound/sample-stays.js';
import { StayList } from '../../bound/stay-list.js';
import { LookAhead } from './look-ahead.js';

/** Bounds one node of the master's tree: it tunes the prices to the node's stays, and drops the stays that they rule out. */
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

  /** False if the lists hold no plan that costs `limit` or less. It yields between rounds. */
  *tighten(ascent: Ascent, lists: StayList[], limit: number, patience: number, heat: number): Generator<void, boolean> {
    if (!this.filter(ascent, lists, limit) || !this.filterAhead(ascent, lists, limit)) return false;
    const shortlists = (this.shortlists = lists.map(({ call }) => (this.samples[call.index] ??= new StayList(call))));
    const open = Math.max(3, lists.filter(({ count }) => count > 1).length);
    let temperature = (ascent.temperature = ((TUNE.nt ?? 0.2) * (limit - this.value)) / open + ((TUNE.nf ?? 0.01) * ascent.prices.total) / lists.length+ 1e-12 * (1 + limit));
    let best = this.value;
    let bestPrices = ascent.prices.values.slice();
    for (let round = 1; ; round++) {
      lists.forEach((list, at) => sampleStays(shortlists[at], list, temperature, (TUNE.nk ?? 20) + (TUNE.nkp ?? 0.5) * list.call.places.count));
      const effort = ascent.effortOf(shortlists);
      for (let step = 0; step < (TUNE.ni ?? 8); step++) {
        ascent.measure(shortlists);
        this.ownEffort += effort;
        if (ascent.value > limit && step > 0) break;
        ascent.move();
      }
      if (!this.filter(ascent, lists, limit)) return false;
      yield;
      const gain = this.value - best;
      if (gain > 0) { best = this.value; bestPrices.set(ascent.prices.values); }
      if (round >= patience && (round >= 6 * patience || gain < (TUNE.ng ?? 0.15) * (limit - best))) break;
      ascent.temperature = temperature *= TUNE.nc ?? 0.8;
    }
    if (this.value < best && !TUNE.last) {
      ascent.restart(bestPrices);
      if (!this.filter(ascent, lists, limit)) return false;
    }
    if (!this.filterAhead(ascent, lists, limit)) return false;
    lists.forEach((list, at) => sampleStays(shortlists[at], list, temperature, (TUNE.nk ?? 20) + (TUNE.nkp ?? 0.5) * list.call.places.count));
    ascent.measure(shortlists);
    return true;
  }

  /** A quick guess at how far the bound of the last node would rise if one call had only these stays. It leaves the prices changed. */
  probe(ascent: Ascent, stays: StayList, limit: number): number {
    sampleStays(stays, stays, ascent.temperature, 20 + stays.call.places.count / 2);
    const lists = this.shortlists.map((list) => (list.call === stays.call ? stays : list));
    let best = this.value;
    for (let step = 0; step < (TUNE.pi ?? 10) && best < limit; step++) {
      if (step > 0) ascent.move();
      ascent.measure(lists);
      this.ownEffort += ascent.effortOf(lists);
      best = Math.max(best, ascent.value);
    }
    return Math.min(best, limit) - this.value;
  }

  /** Prices the lists and sets `value`. */
  price(ascent: Ascent, lists: StayList[], margin: number): void {
    for (const list of lists) {
      list.price(ascent.prices, ascent.profiles, margin);
      this.ownEffort += list.count * (list.call.maxCranes > 0 ? 5 : 1) + 50;
    }
    this.value = ascent.valueOf(lists);
  }

  private filter(ascent: Ascent, lists: StayList[], limit: number): boolean {
    this.price(ascent, lists, (TUNE.fm ?? 8) * ascent.temperature);
    if (!(this.value <= limit)) return false;
    for (const list of lists) list.takeUpTo(list, list.least + limit - this.value);
    return true;
  }

  private filterAhead(ascent: Ascent, lists: StayList[], limit: number): boolean {
    if (TUNE.nola) return true;
    return this.lookAhead.filter(lists, limit - this.value) && (this.value = ascent.valueOf(lists)) <= limit;
  }
}
