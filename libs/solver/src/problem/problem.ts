import type { Call, Limit, Scenario, WeightName } from '#contracts';
import type { Charges } from './cost-terms.js';
import type { QuayLayout } from './quay-layout.js';
import type { SlotClock } from './slot-clock.js';

/** A slot later than any horizon. Sums of a few stay small integers. */
export const NEVER = 1 << 27;
export const UNPLACED = -1;
/** A count above that of any limit. */
export const UNLIMITED = 30_000;
export const WHOLE_TERMINAL = -1;

/**
 * A scenario as integers, read-only once it is prepared. Time is in slots, and slot 0 contains
 * `now`.
 *
 * Space is in cells, numbered across all quays. A cell is a point at which some hull can begin: a
 * grid mark, the start of a berth, or the position of a berthed vessel. A place covers the cells
 * from its own up to the end of its hull, berths and clearance. Two intervals overlap exactly when
 * one covers the other's beginning, so two places clash exactly when they share a cell. Berthed
 * calls never clash with each other.
 */
export interface Problem {
  scenario: Scenario;
  clock: SlotClock;
  /** No stay ends after this slot. It leaves room to serve every call in turn. */
  horizon: number;
  /**
   * From this slot on, closures, outages, tides and limits no longer change, but for daily ones.
   */
  steadyFrom: number;
  /** Those repeat after so many slots; 0 if there are none. */
  repeatSlots: number;
  layouts: QuayLayout[];
  capacities: Capacity[];
  /** A crane stands idle this long between two calls. */
  transferSlots: number;
  /** Solutions say which cranes work, and not only how many. */
  namesCranes: boolean;
  /**
   * Counts stand in for names: they pay for the stints and the change of cranes that they show.
   * Such costs only steer a search.
   */
  pricesCounts: boolean;
  cellCount: number;
  calls: CompiledCall[];
  /** One for each quay, in the terminal's order. */
  rails: Rail[];
  /**
   * Flat `[from, until, from, until, ...]` slots, sorted by `from`, in which a place is closed. The
   * first set is empty.
   */
  closureSets: Int32Array[];
  /** The work of `q` cranes in one slot, in single-crane slots. */
  craneRate: Float64Array;
  /**
   * Call `i` keeps its crane counts in `Solution.cranes` from `profileFrom[i]` up to
   * `profileFrom[i + 1]`.
   */
  profileFrom: Int32Array;
}

/** Every problem is made here, so that V8 gives them all one shape and compiles for it once. */
export function newProblem(parts: Problem): Problem {
  return {
    scenario: parts.scenario,
    clock: parts.clock,
    horizon: parts.horizon,
    steadyFrom: parts.steadyFrom,
    repeatSlots: parts.repeatSlots,
    layouts: parts.layouts,
    capacities: parts.capacities,
    transferSlots: parts.transferSlots,
    namesCranes: parts.namesCranes,
    pricesCounts: parts.pricesCounts,
    cellCount: parts.cellCount,
    calls: parts.calls,
    rails: parts.rails,
    closureSets: parts.closureSets,
    craneRate: parts.craneRate,
    profileFrom: parts.profileFrom,
  };
}

/** How many cranes may work, or vessels berth and sail, on one quay or on the WHOLE_TERMINAL. */
export interface Capacity {
  on: Limit['on'];
  quay: number;
  /** In each slot, the least of the limits in force. */
  count: Int16Array;
}

export interface WeightedTerm {
  name: WeightName;
  weight: number;
  charges: Charges;
}

/** A call's cost terms, summed by shape. Times are in slots, and can be fractions. */
export interface CallCosts {
  terms: WeightedTerm[];
  eta: number;
  previousStart: number;
  previousEnd: number;
  startRamps: Float64Array;
  endRamps: Float64Array;
  /** A later start costs no more up to the first of these, and no less from the second on. */
  startCostFallsUntil: number;
  startCostRisesFrom: number;
  changeCost: number;
  craneSlotCost: number;
  stintCost: number;
  craneChangeCost: number;
  soonerEndCost: number;
}

/** An assignment of the previous plan, or of another that a solve begins from. */
export interface GivenStay {
  /** -1 if the quay is gone, or the call may no longer lie there. */
  quay: number;
  place: number;
  start: number;
  end: number | undefined;
  cranesFrom: number;
  /** The cranes in each slot from `cranesFrom`, by their number on the rail; -1 if one is gone. */
  cranes: number[][] | undefined;
  /** Filled in by `craneSetsOf`. */
  setsByFirstCrane: Int32Array[];
}

export interface CompiledCall extends CallCosts {
  index: number;
  source: Call;
  /** It has one place, starts at slot 0, and may be left without cranes in any slot. */
  berthed: boolean;
  /**
   * Berthed or pinned: every solution places it. A pin is already applied to `places` and the start
   * range.
   */
  required: boolean;
  /** The end that it takes if it cannot finish or sail; NEVER unless it is berthed. */
  strandedEnd: number;
  earliestStart: number;
  latestStart: number;
  latestEnd: number;
  mooringSlots: number;
  unmooringSlots: number;
  /** Its place stays empty this long after it. */
  turnoverSlots: number;
  /** Both are 0 for work that needs no crane. The minimum lapses under a limit that is lower. */
  minCranes: number;
  maxCranes: number;
  /** The cranes that it has for certain until its work is done, except during a stop. */
  sureCranes: number;
  /**
   * The first slot from `t` on in which the tide lets it berth, or sail; null if it always does.
   * See `nextStart` and `nextEnd`.
   */
  berthingTide: Int32Array | null;
  sailingTide: Int32Array | null;
  places: Places;
  /** The least stay over all places. */
  shortestStay: number;
  /**
   * A lower bound: its least cost on an empty quay, with cranes only counted. Infinity if it fits
   * nowhere even then.
   */
  soloCost: number;

  previous: GivenStay | undefined;
  /** -1 if it has no previous place, or that place is no longer allowed. */
  previousPlace: number;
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
  /** The crane that is bit 0 of a crane set here, and the one nearest to the hull's middle. */
  firstCrane: Uint8Array;
  nearestCrane: Uint8Array;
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
  /**
   * What the capacities allow this quay in each slot. A slot with a limit of 0 cranes is a stop.
   */
  craneLimit: Int16Array;
  movementLimit: Int16Array;
  /** The stops before each slot. */
  stopsBefore: Int32Array;
  lastWorked: LastStint[];
}

/** Where a crane last worked before the first slot. */
export interface LastStint {
  crane: number;
  /** -1 for a call that is not in the problem. */
  call: number;
  /** The first slot in which it can work another call. */
  freeFrom: number;
  /** Nothing but stops lies between that work and the first slot, so the stint can go on. */
  unbroken: boolean;
}

/**
 * The cranes that can serve a hull. Both tables have a row of `craneCount + 1` for each rail state.
 */
export interface Reach {
  /** How many of the cranes before crane `k` serve it. The row's last entry is the total. */
  before: Int16Array;
  /** The cranes that serve it, in rail order. */
  cranes: Int16Array;
  /** The same cranes as a row of bits for each state; see `crane-set.ts`. */
  words: Int32Array;
  /** The largest total over all states. */
  most: number;
}
