import {
  CELL_TO,
  END,
  FIELDS,
  PLACE,
  START,
  type StayList,
  WORK_SLOTS,
} from '../../bound/stay-list.js';
import type { Box } from '../../problem/interaction.js';
import { type CompiledCall, NEVER } from '../../problem/problem.js';

/** What a branch can split on. */
export const TRAIT = { place: 0, start: 1, workEnd: 2 } as const;
export const TRAIT_COUNT = 3;

export function traitOf(fields: Int32Array, at: number, trait: number): number {
  if (trait === TRAIT.place) return fields[at + PLACE];
  return fields[at + START] + (trait === TRAIT.workEnd ? fields[at + WORK_SLOTS] : 0);
}

/** The box of quay and time around the stays of a list, and the range of each trait. */
export class Extent implements Box {
  readonly call: CompiledCall;
  readonly low = [NEVER, NEVER, NEVER];
  readonly high = [0, 0, 0];
  readonly start: number;
  readonly clear: number;
  readonly cellFrom: number;
  readonly cellTo: number;
  readonly firstQuay: number;
  readonly lastQuay: number;

  constructor(readonly list: StayList) {
    const { fields, count, call } = list;
    const { low, high } = this;
    let end = 0;
    let cellTo = 0;
    for (let at = 0; at < count * FIELDS; at += FIELDS) {
      for (let trait = 0; trait < TRAIT_COUNT; trait++) {
        const value = traitOf(fields, at, trait);
        if (value < low[trait]) low[trait] = value;
        if (value > high[trait]) high[trait] = value;
      }
      if (fields[at + END] > end) end = fields[at + END];
      if (fields[at + CELL_TO] > cellTo) cellTo = fields[at + CELL_TO];
    }
    this.start = low[TRAIT.start];
    this.call = call;
    this.clear = end;
    this.cellFrom = call.places.cellFrom[low[TRAIT.place]];
    this.cellTo = cellTo;
    this.firstQuay = call.places.quay[low[TRAIT.place]];
    this.lastQuay = call.places.quay[high[TRAIT.place]];
  }

  isFixed(trait: number): boolean {
    return this.low[trait] === this.high[trait];
  }
}
