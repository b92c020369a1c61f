import { ZERO } from '../problem/zero.js';
import type { Prices } from './prices.js';
import type { ProfilePricer } from './profile-pricer.js';
import {
  CELL_FROM,
  CELL_TO,
  END,
  FIELDS,
  PLACE,
  START,
  type StayList,
  WORK_SLOTS,
} from './stay-list.js';

/** A stay that is this many temperatures dearer than the best gets no share. */
export const SPREAD = 8;
/** Beyond this many temperatures a share is too small to be worth booking. */
const BOOKED = 5;
const CRANE_SAMPLES = 4;
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Close to `exp(-excess / temperature)`, and much quicker. `scale` is `1 / (SPREAD * temperature)`.
 */
export function softminWeight(excess: number, scale: number): number {
  let share = 1 - excess * scale;
  if (!(share > 0)) return 0;
  share *= share;
  share *= share;
  return share * share;
}

/** How much of each row the calls take when each spreads itself over its cheapest stays. */
export class Demand {
  /** Laid out like the prices, as a share of the row's capacity. */
  readonly load: Float64Array;
  private readonly corners: Float64Array;
  private readonly lying: Float64Array;
  private readonly reachUse: Float64Array;
  private readonly counts: Float64Array;
  private phase = ZERO;

  constructor(
    private readonly prices: Prices,
    private readonly profiles: ProfilePricer,
  ) {
    const { rows, slots, width, values } = prices;
    this.load = new Float64Array(values.length);
    this.corners = new Float64Array((slots + 1) * width);
    this.lying = new Float64Array(width);
    this.reachUse = new Float64Array(slots * rows.reachCount);
    this.counts = new Float64Array(profiles.longest);
  }

  /** Prices the lists, and sets the `share` of each stay. */
  measure(lists: StayList[], temperature: number): void {
    for (let at = 0; at < lists.length; at++) {
      const list = lists[at];
      const own = temperature * this.prices.rows.warmth[list.call.index];
      list.price(this.prices, this.profiles, BOOKED * own);
      this.book(list, own);
      if (list.call.maxCranes > 0) this.bookCranes(list, temperature);
    }
    this.sumCells();
    this.corners.fill(0);
    if (this.prices.rows.craneRows.length > 0) this.sumCranes();
    this.reachUse.fill(0);
  }

  private book(list: StayList, temperature: number): void {
    const { corners, prices } = this;
    const { fields, count, value, share, standsFor, least } = list;
    const scale = 1 / (SPREAD * temperature);
    const limit = least + BOOKED * temperature;
    let sum = 0;
    for (let stay = 0; stay < count; stay++)
      sum += share[stay] =
        value[stay] > limit ? 0 : standsFor[stay] * softminWeight(value[stay] - least, scale);
    for (let stay = 0, at = 0; stay < count; stay++, at += FIELDS) {
      if (share[stay] === 0) continue;
      const own = (share[stay] /= sum);
      const before = prices.offsetOf(fields[at + START]) * prices.width;
      const after = prices.offsetOf(fields[at + END]) * prices.width;
      corners[before + fields[at + CELL_FROM]] += own;
      corners[before + fields[at + CELL_TO]] -= own;
      corners[after + fields[at + CELL_FROM]] -= own;
      corners[after + fields[at + CELL_TO]] += own;
    }
  }

  /** Crane profiles are dear to work out, so a few stays, drawn by their shares, stand for all. */
  private bookCranes(list: StayList, temperature: number): void {
    const { prices, counts, reachUse } = this;
    const { fields, call, count, share } = list;
    const { reachCount } = prices.rows;
    let credit = (this.phase = (this.phase + GOLDEN_RATIO) % 1);
    for (let stay = 0, at = 0; stay < count; stay++, at += FIELDS) {
      if ((credit += share[stay] * CRANE_SAMPLES) < 1) continue;
      const draws = Math.floor(credit);
      credit -= draws;
      list.priceCranes(this.profiles, stay);
      this.profiles.writeSmoothly(counts, temperature);
      const reach = prices.rows.reachOf(call, fields[at + PLACE]);
      const first = fields[at + START] + call.mooringSlots - prices.firstSlot;
      const stop = Math.min(fields[at + WORK_SLOTS], prices.slots - first);
      for (let slot = Math.max(0, -first); slot < stop; slot++)
        reachUse[(first + slot) * reachCount + reach] += (counts[slot] * draws) / CRANE_SAMPLES;
    }
  }

  private sumCells(): void {
    const { corners, lying, load } = this;
    const { slots, width, rows } = this.prices;
    lying.fill(0);
    for (let slot = 0; slot < slots; slot++) {
      let change = 0;
      for (
        let cell = 0, corner = slot * width, at = slot * rows.stride;
        cell < width - 1;
        cell++, corner++, at++
      ) {
        change += corners[corner];
        load[at] = lying[cell] += change;
      }
    }
  }

  private sumCranes(): void {
    const { load, reachUse } = this;
    const { slots, firstSlot, rows } = this.prices;
    const { craneRows, stride, problem, reachCount, rowsOfReach } = rows;
    for (let slot = 0; slot < slots; slot++) {
      const first = slot * stride + problem.cellCount;
      for (let row = 0; row < craneRows.length; row++) load[first + row] = 0;
      for (let reach = 0; reach < reachCount; reach++) {
        const use = reachUse[slot * reachCount + reach];
        if (use === 0) continue;
        const state = rowsOfReach[reach].stateAt[firstSlot + slot];
        const drawn = rowsOfReach[reach].byState[state];
        for (let at = 0; at < drawn.length; at++) {
          const { capacity, stateAt } = craneRows[drawn[at]];
          load[first + drawn[at]] += use / capacity[stateAt[firstSlot + slot]];
        }
      }
    }
  }
}
