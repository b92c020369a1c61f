import type { Quay, Scenario } from '#contracts';
import type { SlotClock } from './slot-clock.js';

const TOUCH_M = 1e-6;

/** The room that a hull takes at one position. */
export interface Footprint {
  lowM: number;
  hullHighM: number;
  /**
   * The berths taken are `firstBerth` up to `berthsEnd`; the two are equal on a continuous quay.
   */
  firstBerth: number;
  berthsEnd: number;
  /** Inside the quay and, with berths, on berths that adjoin. */
  fits: boolean;
  depthM: number;
  cellFrom: number;
  cellTo: number;
  closureSet: number;
}

export function berthIndexAt(quay: Quay, metre: number | undefined): number {
  return metre === undefined
    ? -1
    : (quay.berths?.findIndex(({ fromM, toM }) => fromM <= metre && metre < toM) ?? -1);
}

/** One quay's cells and closures, and the footprints that a hull can have on it. */
export class QuayLayout {
  readonly cellsM: number[];
  readonly positionsM: number[];
  private readonly closures: { fromM: number; toM: number; from: number; until: number }[];
  private readonly closureSetByKey = new Map([['', 0]]);
  private readonly byLength = new Map<number | undefined, Footprint[]>();

  constructor(
    readonly quay: Quay,
    private readonly firstCell: number,
    scenario: Scenario,
    clock: SlotClock,
    private readonly closureSets: Int32Array[],
  ) {
    this.positionsM =
      quay.berths?.map(({ fromM }) => fromM) ??
      Array.from({ length: Math.ceil(quay.lengthM / quay.gridM) }, (_, mark) =>
        Number((mark * quay.gridM).toPrecision(15)),
      );
    const berthedM = scenario.calls.flatMap(({ berthed }) =>
      berthed?.quay === quay.id ? [berthed.positionM] : [],
    );
    this.cellsM = [...new Set([...this.positionsM, ...berthedM])].sort((a, b) => a - b);
    this.closures = scenario.closures
      .filter(
        (closure) =>
          closure.quay === quay.id &&
          !(Date.parse(closure.until ?? '') <= Date.parse(closure.from ?? '')),
      )
      .map(({ fromM = 0, toM = quay.lengthM, from, until }) => ({
        fromM,
        toM,
        from: clock.floor(from),
        until: clock.ceil(until),
      }))
      .filter(({ until }) => until > 0)
      .sort((a, b) => a.from - b.from);
  }

  /** Every footprint that fits a hull of this length. Without a length it takes one berth. */
  footprints(lengthM: number | undefined): Footprint[] {
    if (lengthM === undefined && !this.quay.berths) return [];
    let found = this.byLength.get(lengthM);
    if (!found)
      this.byLength.set(
        lengthM,
        (found = this.positionsM
          .map((low) => this.footprintAt(low, lengthM))
          .filter(({ fits }) => fits)),
      );
    return found;
  }

  footprintAt(lowM: number, lengthM: number | undefined): Footprint {
    const { quay } = this;
    const berths = quay.berths ?? [];
    const hullHighM =
      lengthM === undefined ? (berths[berthIndexAt(quay, lowM)]?.toM ?? lowM + 1) : lowM + lengthM;
    let firstBerth = 0;
    while (firstBerth < berths.length && berths[firstBerth].toM <= lowM) firstBerth++;
    let berthsEnd = firstBerth;
    let highM = hullHighM;
    let coveredM = quay.berths ? lowM : hullHighM;
    let depthM = quay.berths ? Infinity : (quay.depthM ?? Infinity);
    for (; berthsEnd < berths.length && berths[berthsEnd].fromM < hullHighM; berthsEnd++) {
      const berth = berths[berthsEnd];
      if (berth.fromM <= coveredM) coveredM = berth.toM;
      highM = Math.max(highM, berth.toM);
      depthM = Math.min(depthM, berth.depthM ?? quay.depthM ?? Infinity);
    }
    const cellFrom = this.cellFromM(lowM);
    return {
      lowM,
      hullHighM,
      firstBerth,
      berthsEnd,
      fits: hullHighM <= quay.lengthM && coveredM >= hullHighM,
      depthM,
      cellFrom,
      cellTo: Math.max(
        cellFrom + 1,
        this.cellFromM(highM + (quay.berths ? 0 : quay.clearanceM) - TOUCH_M),
      ),
      closureSet: this.closureSetOf(lowM, highM),
    };
  }

  /** The first cell at or beyond `metre`. */
  private cellFromM(metre: number): number {
    let low = 0;
    let high = this.cellsM.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.cellsM[middle] < metre) low = middle + 1;
      else high = middle;
    }
    return this.firstCell + low;
  }

  private closureSetOf(lowM: number, highM: number): number {
    if (this.closures.length === 0) return 0;
    const slots = this.closures
      .filter(({ fromM, toM }) => Math.min(highM, toM) > Math.max(lowM, fromM))
      .flatMap(({ from, until }) => [from, until]);
    const key = slots.join();
    if (!this.closureSetByKey.has(key))
      this.closureSetByKey.set(key, this.closureSets.push(Int32Array.from(slots)) - 1);
    return this.closureSetByKey.get(key)!;
  }
}
