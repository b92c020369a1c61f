import type { Labels } from './labels.js';

/** The labels that are compared at once, as the bits of one word. */
const BATCH = 32;
/** Cells are compared this far apart, since neighbours mostly lie under the same hull. */
const CELL_STRIDE = 7;

/**
 * A label dominates another if it costs no more and its skyline is nowhere higher: whatever
 * completes the other completes it too.
 */
export class Dominance {
  /** In skyline cells looked at. */
  effort = 0;
  private readonly cellOrder: Int32Array;
  /** For each cell and slot, the labels of the batch that have freed the cell by then. */
  private readonly freeBy: Int32Array;

  constructor(
    private readonly cells: number,
    private readonly slots: number,
  ) {
    this.cellOrder = Int32Array.from({ length: cells }, (_, cell) => cell).sort(
      (a, b) => (a % CELL_STRIDE) - (b % CELL_STRIDE) || a - b,
    );
    this.freeBy = new Int32Array(cells * (slots + 1));
  }

  /** Those of the `chosen` labels that no other dominates. It reorders `chosen`. */
  *undominated(labels: Labels, chosen: Int32Array): Generator<void, Int32Array> {
    if (chosen.length < 2) return chosen;
    const [lowest, highest] = this.sort(labels, chosen);
    let count = chosen.length;
    for (let kept = 0; kept < count;) {
      const first = kept;
      let next = kept;
      for (; next < count && kept - first < BATCH; next++)
        if (!this.isDominated(labels, chosen, first, kept, chosen[next]))
          chosen[kept++] = chosen[next];
      if (next === count) return chosen.subarray(0, kept);
      this.tabulate(labels, chosen.subarray(first, kept), lowest, highest);
      count = this.sift(labels, chosen, next, count, kept);
      yield;
    }
    return chosen.subarray(0, count);
  }

  /** Each label comes after all that dominate it. Returns the range of the skylines. */
  private sort({ skylines, cost, count }: Labels, chosen: Int32Array): [number, number] {
    const { cells } = this;
    const area = new Float64Array(count);
    let [lowest, highest] = [this.slots, 0];
    for (const label of chosen) {
      for (let at = label * cells, stop = at + cells; at < stop; at++) {
        area[label] += skylines[at];
        if (skylines[at] < lowest) lowest = skylines[at];
        if (skylines[at] > highest) highest = skylines[at];
      }
    }
    chosen.sort((a, b) => cost[a] - cost[b] || area[a] - area[b]);
    this.effort += chosen.length * (cells + 8 * Math.log2(chosen.length));
    return [lowest, highest];
  }

  private isDominated(
    { skylines }: Labels,
    chosen: Int32Array,
    from: number,
    to: number,
    label: number,
  ): boolean {
    const { cells, cellOrder } = this;
    const own = label * cells;
    for (let at = from; at < to; at++) {
      const other = chosen[at] * cells;
      let turn = 0;
      while (turn < cells && skylines[other + cellOrder[turn]] <= skylines[own + cellOrder[turn]])
        turn++;
      this.effort += turn + 1;
      if (turn === cells) return true;
    }
    return false;
  }

  private tabulate({ skylines }: Labels, batch: Int32Array, lowest: number, highest: number): void {
    const { freeBy, cells } = this;
    for (let cell = 0; cell < cells; cell++) {
      const row = cell * (this.slots + 1);
      freeBy.fill(0, row + lowest, row + highest + 1);
      for (let bit = 0; bit < batch.length; bit++)
        freeBy[row + skylines[batch[bit] * cells + cell]] |= 1 << bit;
      for (let at = row + lowest; at < row + highest; at++) freeBy[at + 1] |= freeBy[at];
    }
    this.effort += cells * (BATCH + highest - lowest);
  }

  /** Moves the labels that the batch does not dominate up to `into`. Returns where they end. */
  private sift({ skylines }: Labels, chosen: Int32Array, from: number, to: number, into: number) {
    const { freeBy, cells, cellOrder } = this;
    const width = this.slots + 1;
    let looked = 0;
    for (let at = from; at < to; at++) {
      const own = chosen[at] * cells;
      let noHigher = -1;
      for (let turn = 0; turn < cells && noHigher !== 0; turn++, looked++)
        noHigher &= freeBy[cellOrder[turn] * width + skylines[own + cellOrder[turn]]];
      if (noHigher === 0) chosen[into++] = chosen[at];
    }
    this.effort += looked;
    return into;
  }
}
