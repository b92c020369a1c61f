import type { CompiledCall } from '../problem/problem.js';
import type { Ascent } from './ascent.js';
import { EFFORT, SHORTLIST } from './parameters.js';
import { sampleStays } from './sample-stays.js';
import { StayList } from './stay-list.js';
import { StayScanner } from './stay-scanner.js';

/**
 * A sample of each call's cheapest stays at the prices of an ascent, renewed one call at a time.
 */
export class Shortlists {
  readonly lists: StayList[];
  /** Whether the scan looks at every stay, so that `value` is a bound. */
  complete = false;
  readonly leastValue: Float64Array;
  private readonly best: StayList[];
  private readonly scanner: StayScanner;
  private readonly thinning: Int32Array;
  private next = 0;

  constructor(
    private readonly ascent: Ascent,
    calls: CompiledCall[],
  ) {
    this.lists = calls.map((call) => new StayList(call));
    this.best = calls.map((call) => new StayList(call));
    this.leastValue = Float64Array.from(
      ascent.prices.rows.problem.calls,
      ({ soloCost }) => soloCost,
    );
    this.scanner = new StayScanner(ascent.prices, ascent.profiles);
    this.thinning = Int32Array.from(
      calls,
      ({ places }) => 1 + places.count / SHORTLIST.firstPlaces,
    );
  }

  get renewed(): boolean {
    return this.next === this.lists.length;
  }

  get effort(): number {
    return this.scanner.effort;
  }

  /** The Lagrangian, after a complete scan. */
  get value(): number {
    return this.lists.reduce(
      (sum, { call }) => sum + this.leastValue[call.index],
      -this.ascent.prices.total,
    );
  }

  /**
   * Each call's least value over all its stays, at the present prices. The lists keep their stays.
   */
  leastValues(): Float64Array {
    const leastValue = this.leastValue.slice();
    for (const list of this.lists)
      leastValue[list.call.index] = this.scan(new StayList(list.call), this.knownValue(list), 0, 1);
    return leastValue;
  }

  /** Begins a scan. The prices must stay as they are until it ends. */
  begin(complete: boolean): void {
    this.complete = complete || this.thinning.every((step) => step === 1);
    this.next = this.scanner.effort = 0;
  }

  /** Returns the effort that it took. */
  renewNext(): number {
    const { scanner, thinning, leastValue, best } = this;
    const before = scanner.effort;
    const at = this.next++;
    const list = this.lists[at];
    const { call } = list;
    const temperature = this.ascent.temperatureOf(list);
    const margin = SHORTLIST.margin * temperature;
    let least = this.knownValue(list);
    if (thinning[at] > 1) {
      if (this.complete) leastValue[call.index] = least = this.scan(list, least, 0, 1);
      // A thinned scan would miss a lone best stay, such as that of the previous plan.
      best[at].clear();
      if (list.least < Infinity) best[at].addFrom(list, list.best);
      this.scan(list, least + margin, margin, thinning[at]);
      if (best[at].count > 0) list.addFrom(best[at], 0);
      if (list.count === 0) thinning[at] = 1;
    }
    if (thinning[at] === 1) leastValue[call.index] = this.scan(list, least + margin, margin, 1);
    const size = this.sampleSize(call);
    const wanted = (thinning[at] * list.count) / (SHORTLIST.oversampling * size);
    thinning[at] = Math.max(1, Math.min(call.places.count / SHORTLIST.fewestPlaces, wanted));
    scanner.effort += EFFORT.sampling.perStay * list.count + EFFORT.sampling.fixed;
    sampleStays(list, list, temperature, size);
    return scanner.effort - before;
  }

  private sampleSize({ places }: CompiledCall): number {
    const { size, pricesPerStay } = SHORTLIST;
    return Math.max(
      size.fixed + size.perPlace * places.count,
      this.ascent.prices.values.length / (pricesPerStay * this.lists.length),
    );
  }

  /** No less than the call's least value, whatever the rounding. */
  private knownValue(list: StayList): number {
    const { prices, profiles } = this.ascent;
    list.price(prices, profiles, 0);
    return list.least + 1e-9 * (1 + prices.total + list.least);
  }

  private scan(list: StayList, limit: number, margin: number, thinning: number): number {
    this.scanner.thinning = thinning;
    this.scanner.scan(list, limit, margin);
    return list.least;
  }
}
