import type { ReducedCosts } from './reduced-costs.js';

export interface BeamStay {
  call: number;
  place: number;
  start: number;
  end: number;
  cranes: number[];
  meanCranes: number;
  /** Empty unless the problem names its cranes. */
  craneSets: number[];
  /** The price of its quay and cranes in each of its slots, the turnover included. */
  prices: number[];
  before: BeamStay | null;
}

/** A partial plan. Every call that it has not placed starts at `slot` or later. */
export interface BeamNode {
  last: BeamStay | null;
  slot: number;
  /** The stays that can still hinder one that starts at `slot`. */
  alongside: BeamStay[];
  /** The calls that could have started by now, and how many of all, by earliest start, could. */
  waiting: ReducedCosts[];
  released: number;
  cost: number;
  /**
   * What it has lost against the bound from prices, with the least that the waiting calls will
   * lose.
   */
  reducedCost: number;
  /** The same for nodes that have placed the same calls. */
  callsKey: number;
}

/** A node with one more stay, before that is worked out. */
export interface Extension {
  of: BeamNode;
  next: ReducedCosts;
  place: number;
  start: number;
  end: number;
  reducedCost: number;
  /** That, and what the calls to come will lose by waiting for room. */
  score: number;
}
