import type { Prices } from '../../bound/prices.js';
import type { Labels } from './labels.js';
import type { Timetable } from './timetable.js';

/**
 * The Lagrangian bound on the plans that complete a label: each open call takes its cheapest stay
 * above the skyline, and only the quay above the skyline is still for sale.
 */
export class CompletionBound {
  /** In places and skyline cells looked at. */
  effort = 0;
  /** For the label last bounded, the least value of each open call. */
  readonly least: Float64Array;
  /** At `cell * (slots + 1) + slot`, what a cell costs from a slot on, above the outer prices. */
  private readonly priceFrom: Float64Array;
  /** At `cellFrom * widest + width - 1`, when the label last bounded frees those cells. */
  private readonly freeFrom: Int32Array;
  private readonly cells: number;
  private readonly slots: number;
  private readonly widest: number;
  /** When that label frees the whole quay. */
  private top = 0;

  constructor(timetables: Timetable[], prices: Prices, outer: Prices) {
    const { firstSlot, slots } = prices;
    this.cells = prices.rows.problem.cellCount;
    this.slots = slots;
    this.least = new Float64Array(timetables.length);
    const widestOf = ({ cellFrom, cellTo }: Timetable) =>
      cellFrom.reduce((most, from, place) => Math.max(most, cellTo[place] - from), 1);
    this.widest = Math.max(1, ...timetables.map(widestOf));
    this.freeFrom = new Int32Array(this.cells * this.widest);
    this.priceFrom = new Float64Array(this.cells * (slots + 1));
    for (let cell = 0, at = 0; cell < this.cells; cell++) {
      for (let slot = firstSlot, end = firstSlot + slots; slot <= end; slot++)
        this.priceFrom[at++] =
          prices.ofCells(cell, cell + 1, slot, end) - outer.ofCells(cell, cell + 1, slot, end);
    }
    this.effort = 4 * this.priceFrom.length;
  }

  of(labels: Labels, label: number): number {
    const { open } = labels;
    this.readSkyline(labels, label);
    let bound = labels.cost[label] - this.priceAbove(labels, label, 0);
    for (let at = 0; at < open.length; at++) bound += this.least[at] = this.leastValue(open[at]);
    return bound;
  }

  /** The bound of the label last bounded, if no open call starts before `slot`. */
  from(labels: Labels, label: number, slot: number): number {
    const { open } = labels;
    let bound = labels.cost[label] - this.priceAbove(labels, label, slot);
    for (let at = 0; at < open.length; at++)
      bound += Math.max(this.least[at], open[at].leastValueFrom(slot));
    this.effort += open.length;
    return bound;
  }

  /** The first stay at a place that lies above the skyline last bounded. */
  firstStay(timetable: Timetable, place: number): number {
    const from = timetable.cellFrom[place];
    const free = this.freeFrom[from * this.widest + timetable.cellTo[place] - from - 1];
    return timetable.firstStay(place, free);
  }

  /**
   * Raises the skyline last bounded over the quay that no open call can use without losing more
   * than `slack`. Labels that differ only in such waste then become alike.
   */
  fillWaste({ open, skylines }: Labels, label: number, slack: number): void {
    const own = label * this.cells;
    const far = open.find(({ firstStart }) => firstStart >= this.top);
    skylines.fill(far?.firstStart ?? this.slots, own, own + this.cells);
    for (let at = 0; at < open.length && open[at] !== far; at++) {
      const { cellFrom, cellTo, start, value, valueOnwards } = open[at];
      const most = this.least[at] + slack;
      for (let place = 0; place < cellFrom.length; place++) {
        let stay = this.firstStay(open[at], place);
        if (valueOnwards[stay] > most) continue;
        while (value[stay] > most) stay++;
        const slot = start[stay];
        for (let cell = own + cellFrom[place], stop = own + cellTo[place]; cell < stop; cell++)
          if (slot < skylines[cell]) skylines[cell] = slot;
      }
      this.effort += cellFrom.length * (2 + this.widest / 2);
    }
  }

  private leastValue(timetable: Timetable): number {
    if (timetable.firstStart >= this.top) return timetable.leastValueFrom(0);
    const { valueOnwards, cellFrom } = timetable;
    let least = Infinity;
    for (let place = 0; place < cellFrom.length; place++) {
      const value = valueOnwards[this.firstStay(timetable, place)];
      if (value < least) least = value;
    }
    this.effort += 2 * cellFrom.length;
    return least;
  }

  private priceAbove({ skylines }: Labels, label: number, slot: number): number {
    const { cells, priceFrom } = this;
    let price = 0;
    for (let cell = 0, row = 0; cell < cells; cell++, row += this.slots + 1) {
      const free = skylines[label * cells + cell];
      price += priceFrom[row + (free > slot ? free : slot)];
    }
    this.effort += cells;
    return price;
  }

  private readSkyline({ skylines }: Labels, label: number): void {
    const { cells, widest, freeFrom } = this;
    let top = 0;
    for (let cell = 0, own = label * cells; cell < cells; cell++, own++) {
      let free = 0;
      for (let more = 0, stop = Math.min(widest, cells - cell); more < stop; more++) {
        if (skylines[own + more] > free) free = skylines[own + more];
        freeFrom[cell * widest + more] = free;
      }
      if (free > top) top = free;
    }
    this.top = top;
    this.effort += cells * widest;
  }
}
