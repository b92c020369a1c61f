import type { CompiledCall } from '../problem/problem.js';
import { mostCranes } from '../problem/stay.js';
import { ZERO } from '../problem/zero.js';
import type { Prices } from './prices.js';

/** Keeps rounding from ever asking for a crane too many. */
const WORK_TOLERANCE = 1e-10;

/**
 * The least that the cranes of a stay can cost at given prices. Every slot but a stop has the
 * call's minimum; each further crane is a level, and each level takes the cheapest slots. Work is
 * concave in the count, so the levels are independent. Up to two levels are solved exactly, and
 * more are bounded by the fractional knapsack and by the fewest crane slots.
 *
 * One window of slots serves all the places that share a reach, and the next window keeps the
 * slots that the two have in common.
 */
export class ProfilePricer {
  /**
   * The price of the work last asked for, and so a lower bound for any more work in this window.
   */
  price = ZERO;
  /** More than the slots of any profile. */
  readonly longest: number;
  private askedWork = ZERO;
  private coveredWork = ZERO;

  private call: CompiledCall | undefined;
  private reach = 0;
  private workStart = 0;
  private slots = 0;
  /** The slots of the window that are not stops. Only those are listed below. */
  private working = 0;
  private blocked = false;
  private basePrice = ZERO;
  private levels = 0;
  /** The window's slots by rising price, with their prices and the most levels that each allows. */
  private readonly order: Int32Array;
  private readonly sorted: Float64Array;
  private readonly room: Int32Array;
  /** For each level, the price of its `n` cheapest slots, in the row that begins at `sumsAt`. */
  private readonly sums: Float64Array;
  private readonly sumsAt: Int32Array;
  private readonly available: Int32Array;
  private readonly taken: Int32Array;
  private readonly gains: Float64Array;
  private filledWork = ZERO;
  private partLevel = 0;
  private part = ZERO;

  constructor(private readonly prices: Prices) {
    const { profileFrom, calls, craneRate } = prices.rows.problem;
    this.longest =
      1 +
      calls.reduce(
        (most, { index }) => Math.max(most, profileFrom[index + 1] - profileFrom[index]),
        0,
      );
    this.order = new Int32Array(this.longest);
    this.sorted = new Float64Array(this.longest);
    this.room = new Int32Array(this.longest);
    this.sums = new Float64Array(this.longest * craneRate.length);
    this.sumsAt = new Int32Array(craneRate.length);
    this.available = new Int32Array(craneRate.length);
    this.taken = new Int32Array(craneRate.length);
    this.gains = craneRate.map((rate, count) => (craneRate[count + 1] ?? rate) - rate);
  }

  /** Call it when the prices have changed. */
  forget(): void {
    this.call = undefined;
  }

  /** Moves to the `slots` from `workStart`, at any place with the reach of `place`. */
  open(call: CompiledCall, place: number, workStart: number, slots: number): void {
    const reach = this.prices.rows.reachOf(call, place);
    const workEnd = workStart + slots;
    const from = this.workStart;
    const until = from + this.slots;
    const isSameRow = call === this.call && reach === this.reach;
    if (isSameRow && workStart === from && workEnd === until) return;
    this.call = call;
    this.reach = reach;
    this.workStart = workStart;
    this.slots = slots;
    if (!isSameRow || workStart >= until || workEnd <= from) {
      this.working = 0;
      this.addSlots(place, workStart, workEnd);
    } else {
      if (workStart > from || workEnd < until) this.keepSlots(workStart, workEnd);
      if (workStart < from) this.addSlots(place, workStart, from);
      if (workEnd > until) this.addSlots(place, until, workEnd);
    }
    this.sumLevels();
  }

  /** Sets `price` for this much work in the open window: Infinity if it cannot be done. */
  ask(work: number): void {
    if (work >= this.askedWork && work <= this.coveredWork) return;
    if (work < this.askedWork) this.clearLevels();
    this.askedWork = this.coveredWork = work;
    const baseWork =
      this.working * this.prices.rows.problem.craneRate[this.call!.sureCranes] + WORK_TOLERANCE;
    if (this.blocked) this.price = Infinity;
    else if (this.levels <= 2) this.solveTwoLevels(baseWork);
    else this.boundManyLevels(baseWork);
  }

  /** Writes the counts behind `price`. With more than two levels, one can be a fraction. */
  write(counts: Float64Array, from: number): void {
    const { order, room, working: slots, taken } = this;
    const offset = from - this.workStart;
    this.writeMinimum(counts, from);
    for (let level = 0; level < this.levels; level++) {
      let left = taken[level] + (level === this.partLevel ? this.part : 0);
      for (let at = 0; at < slots && left > 0; at++)
        if (room[at] > level) counts[offset + order[at]] += Math.min(1, left--);
    }
  }

  /**
   * As `write`, but each level is spread over the slots whose prices are within `width`, so that
   * the counts follow the prices smoothly.
   */
  writeSmoothly(counts: Float64Array, width: number): void {
    const { order, room, working: slots, sorted, workStart } = this;
    this.writeMinimum(counts, 0);
    for (let level = 0; level < this.levels; level++) {
      const cranes = this.taken[level] + (level === this.partLevel ? this.part : 0);
      if (cranes === 0) continue;
      const mark = this.waterMark(level, cranes, width);
      for (let at = 0; at < slots && sorted[at] < mark; at++)
        if (room[at] > level)
          counts[order[at] - workStart] += Math.min(1, (mark - sorted[at]) / width);
    }
  }

  private writeMinimum(counts: Float64Array, from: number): void {
    if (this.working < this.slots) counts.fill(0, from, from + this.slots);
    for (let at = 0; at < this.working; at++)
      counts[from + this.order[at] - this.workStart] = this.call!.sureCranes;
  }

  /**
   * The price up to which a level fills. A slot begins to fill at its own price, and is full
   * `width` above that.
   */
  private waterMark(level: number, cranes: number, width: number): number {
    const { sums } = this;
    const first = this.sumsAt[level];
    const count = this.available[level];
    if (cranes >= count) return Infinity;
    for (let full = 0, wet = 1; ;) {
      const mark =
        ((cranes - full) * width + sums[first + wet] - sums[first + full]) / (wet - full);
      const nextWet = wet < count ? sums[first + wet + 1] - sums[first + wet] : Infinity;
      const nextFull = sums[first + full + 1] - sums[first + full] + width;
      if (mark <= nextWet && mark <= nextFull) return mark;
      if (nextWet <= nextFull) wet++;
      else if (++full === count) return Infinity;
      else if (full === wet) wet++;
    }
  }

  private keepSlots(from: number, until: number): void {
    const { order, sorted, room, working } = this;
    let kept = 0;
    for (let at = 0; at < working; at++) {
      if (order[at] < from || order[at] >= until) continue;
      order[kept] = order[at];
      sorted[kept] = sorted[at];
      room[kept++] = room[at];
    }
    this.working = kept;
  }

  private addSlots(place: number, from: number, until: number): void {
    const { prices, order, sorted, room, reach } = this;
    const call = this.call!;
    const rail = prices.rows.problem.rails[call.places.quay[place]];
    const { stateAt, craneLimit } = rail;
    let { working } = this;
    for (let slot = from, levels = 0; slot < until; slot++) {
      const asBefore =
        slot > from &&
        stateAt[slot] === stateAt[slot - 1] &&
        craneLimit[slot] === craneLimit[slot - 1];
      if (!asBefore) levels = mostCranes(call, rail, place, slot) - call.sureCranes;
      if (craneLimit[slot] === 0) continue;
      const price = call.craneSlotCost + prices.cranePriceAt(reach, slot);
      let at = working++;
      for (; at > 0 && sorted[at - 1] > price; at--) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
        room[at] = room[at - 1];
      }
      sorted[at] = price;
      order[at] = slot;
      room[at] = levels;
    }
    this.working = working;
  }

  private sumLevels(): void {
    const { sums, sorted, room, working: slots, longest, available, sumsAt } = this;
    const { maxCranes, sureCranes } = this.call!;
    let least = maxCranes;
    let levels = 0;
    let all = 0;
    for (let at = 0; at < slots; at++) {
      sums[at + 1] = all += sorted[at];
      if (room[at] < least) least = room[at];
      if (room[at] > levels) levels = room[at];
    }
    this.blocked = least < 0;
    this.levels = levels;
    this.basePrice = all * sureCranes;
    available[0] = available[1] = 0;
    for (let level = 0; level < levels; level++) {
      // The levels that every slot allows share the first row.
      const row = (sumsAt[level] = level < least ? 0 : (level + 1) * longest);
      let count = row === 0 ? slots : 0;
      for (let at = 0, sum = 0; row > 0 && at < slots; at++)
        if (room[at] > level) sums[row + ++count] = sum += sorted[at];
      available[level] = count;
    }
    this.clearLevels();
  }

  private clearLevels(): void {
    for (let level = 0; level < this.levels; level++) this.taken[level] = 0;
    this.askedWork = this.filledWork = this.part = 0;
    this.coveredWork = -1;
  }

  private solveTwoLevels(baseWork: number): void {
    const { sums, sumsAt, available, taken, gains } = this;
    const work = this.askedWork - baseWork;
    const lowGain = gains[this.call!.sureCranes];
    const highGain = this.levels === 2 ? gains[this.call!.sureCranes + 1] : 1;
    let least = Infinity;
    for (
      let high = Math.max(0, Math.ceil((work - available[0] * lowGain) / highGain));
      high <= available[1];
      high++
    ) {
      const low = Math.max(0, Math.ceil((work - high * highGain) / lowGain));
      const price = low > available[0] ? Infinity : sums[sumsAt[0] + low] + sums[sumsAt[1] + high];
      if (price < least) {
        least = price;
        taken[0] = low;
        taken[1] = high;
      }
      if (high >= low) break;
    }
    this.price = this.basePrice + least;
    if (least < Infinity) this.coveredWork = baseWork + taken[0] * lowGain + taken[1] * highGain;
  }

  private boundManyLevels(baseWork: number): void {
    const { sums, sumsAt, available, taken, gains, levels } = this;
    const { sureCranes } = this.call!;
    const work = this.askedWork - baseWork;
    let fewest = 0;
    let left = work;
    for (let level = 0; level < levels && left > 0; level++) {
      fewest += Math.min(available[level], Math.ceil(left / gains[sureCranes + level]));
      left -= available[level] * gains[sureCranes + level];
    }
    this.price = left > 0 ? Infinity : this.basePrice;
    if (left > 0 || work <= 0) return;

    let fractional = 0;
    let filled = this.filledWork;
    this.part = 0;
    for (;;) {
      // The level with the least price for its work takes slots until another is cheaper.
      let leastRatio = Infinity;
      let nextRatio = Infinity;
      let cheapest = 0;
      for (let level = 0; level < levels; level++) {
        if (taken[level] === available[level]) continue;
        const at = sumsAt[level] + taken[level];
        const ratio = (sums[at + 1] - sums[at]) / gains[sureCranes + level];
        if (ratio < leastRatio) {
          nextRatio = leastRatio;
          leastRatio = ratio;
          cheapest = level;
        } else if (ratio < nextRatio) nextRatio = ratio;
      }
      if (leastRatio === Infinity) break;
      const gain = gains[sureCranes + cheapest];
      const row = sumsAt[cheapest];
      let at = row + taken[cheapest];
      if (filled + gain >= work) {
        this.partLevel = cheapest;
        this.part = (work - filled) / gain;
        fractional = leastRatio * (work - filled);
        break;
      }
      const stop = row + available[cheapest];
      do filled += gain;
      while (++at < stop && filled + gain < work && sums[at + 1] - sums[at] <= nextRatio * gain);
      taken[cheapest] = at - row;
    }
    this.filledWork = filled;
    for (let level = 0; level < levels; level++) fractional += sums[sumsAt[level] + taken[level]];
    const spare = fewest % levels;
    const full = sumsAt[0] + (fewest - spare) / levels;
    const whole = sums[full] * (levels - spare) + (spare > 0 ? sums[full + 1] * spare : 0);
    this.price += Math.max(fractional, whole);
  }
}
