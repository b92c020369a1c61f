import type { Call, Scenario, WeightName } from '#contracts';
import type { SlotClock } from './slot-clock.js';

/** A slot later than any horizon. Sums of a few stay small integers. */
export const NEVER = 1 << 27;
export const UNPLACED = -1;

/**
 * A scenario as integers, read-only once it is prepared. Time is in slots, and slot 0 contains `now`.
 *
 * Space is in cells, numbered across all quays. A cell is a point at which some hull can begin: a grid mark, the start of a berth, or the
 * position of a berthed vessel. A place covers the cells from its own up to the end of its hull, berths and clearance. Two intervals overlap
 * exactly when one covers the other's beginning, so two places clash exactly when they share a cell. Berthed calls never clash with each other.
 */
export interface Problem {
  scenario: Scenario;
  clock: SlotClock;
  /** No stay ends after this slot. It leaves room to serve every call in turn. */
  horizon: number;
  /** From this slot on, closures, outages and tides no longer change. */
  steadyFrom: number;
  cellCount: number;
  calls: CompiledCall[];
  /** One for each quay, in the terminal's order. */
  rails: Rail[];
  /** Flat `[from, until, from, until, ...]` slots, sorted by `from`, in which a place is closed. The first set is empty. */
  closureSets: Int32Array[];
  /** The work of `q` cranes in one slot, in single-crane slots. */
  craneRate: Float64Array;
  /** Call `i` keeps its crane counts in `Solution.cranes` from `profileFrom[i]` up to `profileFrom[i + 1]`. */
  profileFrom: Int32Array;
}

export interface CompiledCall {
  index: number;
  source: Call;
  weights: Record<WeightName, number>;
  /** It has one place, starts at slot 0, and may be left without cranes in any slot. */
  berthed: boolean;
  /** Berthed or pinned: every solution places it. A pin is already applied to `places` and the start range. */
  required: boolean;
  /** The end that it takes if it cannot finish or sail; NEVER unless it is berthed. */
  strandedEnd: number;
  earliestStart: number;
  latestStart: number;
  latestEnd: number;
  mooringSlots: number;
  unmooringSlots: number;
  /** Both are 0 for work that needs no crane. */
  minCranes: number;
  maxCranes: number;
  /** The first slot from `t` on in which the tide lets it berth, or sail; null if it always does. See `nextStart` and `nextEnd`. */
  berthingTide: Int32Array | null;
  sailingTide: Int32Array | null;
  places: Places;
  /** The least stay over all places. */
  shortestStay: number;
  /** Its least cost on an empty quay: a lower bound. Infinity if it fits nowhere even then. */
  soloCost: number;

  // The terms of `stayCost`. Marks are in slots and can be fractions; rates are for one slot.
  eta: number;
  due: number;
  penaltyAfter: number;
  /** -1 if it has no previous place, or that place is no longer allowed. */
  previousPlace: number;
  previousStart: number;
  waitRate: number;
  earlyRate: number;
  lateRate: number;
  latePenalty: number;
  craneSlotCost: number;
  shiftRate: number;
  changeCost: number;
}

/** Where one call may lie, in cell order. A place is an index into these arrays. */
export interface Places {
  count: number;
  quay: Int32Array;
  positionM: Float64Array;
  cellFrom: Int32Array;
  cellTo: Int32Array;
  /** With cranes, the single-crane slots needed here. Without, the slots of work. */
  work: Float64Array;
  /** Mooring, work with all the cranes that it can ever have here, and unmooring. */
  shortestStay: Int32Array;
  /** No crane profile here uses fewer crane slots. */
  fewestCraneSlots: Int32Array;
  cost: Float64Array;
  costPerSlot: Float64Array;
  /** Index into `Problem.closureSets`. */
  closureSet: Int32Array;
  /** Index into its rail's `reaches`. */
  reach: Int32Array;
}

export interface Rail {
  craneCount: number;
  /** Every working crane reaches every place, so only the total in a slot matters. */
  pooled: boolean;
  /** The rail's state in each slot. A state is one combination of outages. */
  stateAt: Int32Array;
  /** The cranes in service in each state. */
  working: Int32Array;
  reaches: Reach[];
}

/** The cranes that can serve a hull. Both tables have a row of `craneCount + 1` for each rail state. */
export interface Reach {
  /** How many of the cranes before crane `k` serve it. The row's last entry is the total. */
  before: Int16Array;
  /** The cranes that serve it, in rail order. */
  cranes: Int16Array;
  /** The largest total over all states. */
  most: number;
}
