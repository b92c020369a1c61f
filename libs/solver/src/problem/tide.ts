import type { Tide } from '#contracts';
import { NEVER } from './problem.js';
import type { SlotClock } from './slot-clock.js';

/**
 * Tables of the next slot boundary that the tide allows, shared by the drafts that can use the same
 * windows.
 */
export class TideTables {
  private readonly byWindowCount = new Map<number, Int32Array>();

  constructor(
    private readonly tide: Tide | undefined,
    private readonly clock: SlotClock,
    private readonly horizon: number,
  ) {}

  forDraft(draftM: number): Int32Array | null {
    if (!this.tide || draftM <= this.tide.anyTimeDraftM) return null;
    const windows = this.tide.windows.filter(({ maxDraftM }) => maxDraftM >= draftM);
    let table = this.byWindowCount.get(windows.length);
    if (!table) this.byWindowCount.set(windows.length, (table = this.build(windows)));
    return table;
  }

  private build(windows: Tide['windows']): Int32Array {
    const ranges = windows.map(({ from, until }) => [
      Math.max(0, this.clock.ceil(from)),
      Math.min(this.horizon, this.clock.floor(until)),
    ]);
    const table = new Int32Array(
      ranges.reduce((length, [, last]) => Math.max(length, last + 1), 0),
    ).fill(NEVER);
    for (const [first, last] of ranges)
      for (let slot = first; slot <= last; slot++) table[slot] = slot;
    for (let slot = table.length - 2; slot >= 0; slot--)
      if (table[slot] === NEVER) table[slot] = table[slot + 1];
    return table;
  }
}
