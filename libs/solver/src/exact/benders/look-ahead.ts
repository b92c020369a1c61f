import { CELL_TO, END, FIELDS, PLACE, START, type StayList } from '../../bound/stay-list.js';
import { mayClash } from '../../problem/interaction.js';
import { Extent } from './extent.js';

/**
 * Sharpens reduced-cost fixing. A stay pushes each neighbour before it, after it, or to one side,
 * and the least that this costs the neighbour is added to the stay's own reduced cost.
 */
export class LookAhead {
  effort = 0;
  /**
   * For each list, the least reduced cost of ending by a slot, starting from a slot, ending by a
   * cell and beginning from a cell.
   */
  private tables = new Float64Array(0);
  private totals = new Float64Array(0);
  private firstSlot = 0;
  private slots = 0;
  private cells = 0;

  /**
   * Drops the stays that cost more than `gap` in all. False if that empties a list. The lists must
   * be priced.
   */
  filter(lists: StayList[], gap: number): boolean {
    const extents = lists.map((list) => new Extent(list));
    this.firstSlot = Math.min(...extents.map(({ start }) => start));
    this.slots = Math.max(...extents.map(({ clear }) => clear)) - this.firstSlot + 1;
    this.cells = Math.max(...extents.map(({ cellTo }) => cellTo)) + 1;
    const size = 2 * (this.slots + this.cells) * lists.length;
    if (this.tables.length < size) this.tables = new Float64Array(2 * size);
    lists.forEach((list, at) => this.tabulate(list, at, list.least));
    const leastBefore = lists.map(({ least }) => least);
    for (const [at, extent] of extents.entries()) {
      const { list } = extent;
      const { count, value } = list;
      if (this.totals.length < count) this.totals = new Float64Array(2 * count);
      const { totals } = this;
      for (let stay = 0; stay < count; stay++) totals[stay] = value[stay] - leastBefore[at];
      for (let other = 0; other < lists.length; other++) {
        if (other === at || !mayClash(extent, extents[other])) continue;
        if (this.costToAvoid(other, extent.start, extent.clear, extent.cellFrom, extent.cellTo) > 0)
          this.addCostsToAvoid(list, other, gap);
      }
      list.clear();
      for (let stay = 0; stay < count; stay++) if (totals[stay] <= gap) list.addFrom(list, stay);
      if (list.count === 0) return false;
      if (list.count < count) this.tabulate(list, at, leastBefore[at]);
    }
    return true;
  }

  private addCostsToAvoid({ fields, count, call }: StayList, other: number, gap: number): void {
    const { totals } = this;
    const { cellFrom } = call.places;
    for (let stay = 0, at = 0; stay < count; stay++, at += FIELDS) {
      if (totals[stay] <= gap)
        totals[stay] += this.costToAvoid(
          other,
          fields[at + START],
          fields[at + END],
          cellFrom[fields[at + PLACE]],
          fields[at + CELL_TO],
        );
    }
    this.effort += count;
  }

  /** The least reduced cost at which a list keeps clear of this box. */
  private costToAvoid(
    list: number,
    start: number,
    end: number,
    cellFrom: number,
    cellTo: number,
  ): number {
    const { tables, slots, cells } = this;
    const bySlot = 2 * (slots + cells) * list - this.firstSlot;
    const byCell = 2 * (slots + cells) * list + 2 * slots;
    const before = tables[bySlot + start];
    const after = tables[bySlot + slots + end];
    const below = tables[byCell + cellFrom];
    const above = tables[byCell + cells + cellTo];
    const inTime = before < after ? before : after;
    const inSpace = below < above ? below : above;
    return inTime < inSpace ? inTime : inSpace;
  }

  private tabulate({ fields, count, value, call }: StayList, list: number, least: number): void {
    const { tables, slots, cells, firstSlot } = this;
    const endsBy = 2 * (slots + cells) * list;
    const startsFrom = endsBy + slots;
    const liesBelow = startsFrom + slots;
    const liesAbove = liesBelow + cells;
    tables.fill(Infinity, endsBy, liesAbove + cells);
    for (let stay = 0, at = 0; stay < count; stay++, at += FIELDS) {
      const reduced = value[stay] > least ? value[stay] - least : 0;
      lower(tables, endsBy + fields[at + END] - firstSlot, reduced);
      lower(tables, startsFrom + fields[at + START] - firstSlot, reduced);
      lower(tables, liesBelow + fields[at + CELL_TO], reduced);
      lower(tables, liesAbove + call.places.cellFrom[fields[at + PLACE]], reduced);
    }
    for (let at = endsBy + 1; at < startsFrom; at++) lower(tables, at, tables[at - 1]);
    for (let at = liesBelow - 2; at >= startsFrom; at--) lower(tables, at, tables[at + 1]);
    for (let at = liesBelow + 1; at < liesAbove; at++) lower(tables, at, tables[at - 1]);
    for (let at = liesAbove + cells - 2; at >= liesAbove; at--) lower(tables, at, tables[at + 1]);
    this.effort += 3 * count + 2 * (slots + cells);
  }
}

function lower(table: Float64Array, at: number, value: number): void {
  if (value < table[at]) table[at] = value;
}
