import type { Regrets } from './regrets.js';

export interface Stay {
  call: number;
  place: number;
  start: number;
  end: number;
  cranes: number[];
  /** The price of its quay and cranes in each of its slots. */
  prices: number[];
  before: Stay | null;
}

/** The beginning of a plan. Every call that it has not placed starts at `slot` or later. */
export interface Opening {
  last: Stay | null;
  slot: number;
  /** The stays that reach beyond `slot`. */
  alongside: Stay[];
  /** The calls that could have started by now, and how many of all, by earliest start, could. */
  waiting: Regrets[];
  released: number;
  cost: number;
  /** What it has lost against the bound from prices, with the least that the waiting calls will lose. */
  regret: number;
  /** The same for openings that have placed the same calls. */
  callsKey: number;
}

/** An opening with one more stay, before that is worked out. */
export interface Extension {
  of: Opening;
  next: Regrets;
  place: number;
  start: number;
  end: number;
  regret: number;
}
