// The Lagrangian bound's tuning numbers. Any prices give a valid bound, so these decide only how
// strong it is and how soon it comes. The gap is the upper bound less the bound, and the smoothing
// is the temperature summed over the calls.

/** Work is counted, not timed, so that a seed gives the same run. Its unit is a stay or a row. */
export const EFFORT = {
  /** One `step`: 2 ms or so. */
  step: 100_000,
  /** A stay that needs cranes has its crane profile priced as well. */
  iteration: { fixed: 100, perStay: 1.5, perStayWithCranes: 4, perCallWithCranes: 200 },
  sampling: { fixed: 100, perStay: 4 },
};

/** Later slots go unpriced, which only weakens the bound. */
export const PRICED_SLOTS = {
  /** A little past the known plan's last departure, since a better plan may end later. */
  timesLastEnd: 1.05,
  extra: 8,
  /** Bounds the memory. */
  mostPrices: 1_000_000,
};

/** The smoothing, as a share of the gap. */
export const SMOOTHING = {
  first: 0.04,
  /** Prices from the last solve have less far to go than guessed ones. */
  firstWhenWarm: 0.01,
  /** Makes the temperature follow when a better plan narrows the gap. */
  most: 0.2,
};

/**
 * The bound has converged once the smoothing is below any of these, and so hides next to nothing.
 */
export const CONVERGED = { ofGap: 0.01, ofCostStep: 0.05, ofUpperBound: 1e-7 };

/** It cools as fast as the prices can follow. A residual is given as a share of the smoothing. */
export const COOLING = {
  /** The temperature's factor in one iteration. */
  fast: 0.95,
  fastBelowResidual: 0.01,
  slow: 0.99,
  slowBelowResidual: 0.2,
  slowest: 0.999,
  /** After the prices have run away from the shortlists. */
  atRestart: 0.9,
};

/** The cooling since the last bound is taken back while the prices are still on their way. */
export const REHEATING = {
  /** The sign of that: the bound gained more than this share of the fall in the smoothing. */
  gainShare: 0.5,
  /**
   * It is done only if the prices are nearly still, or the smoothing is a small part of the bound.
   */
  belowResidual: 0.04,
  belowShareOfBound: 0.005,
};

export const ROUNDS = {
  /** While shortlists come from thinned scans, only one scan in this many is complete. */
  perBound: 4,
  /** Within these limits, a round's iterations take as much work as its scan did. */
  fewestIterations: 6,
  mostIterations: 12,
  /** Each round that has passed raises the least number of iterations by this much. */
  iterationsPerRound: 0.25,
};

/**
 * The factors on the step size after a scan. Long steps lead to prices that the shortlists miss.
 */
export const STEP_SIZE = {
  atRestart: 0.5,
  /** When the shortlists overrated the bound by more than `overratedBy` of the smoothing. */
  whenOverrated: 0.7,
  overratedBy: 0.5,
  otherwise: 1.05,
};

export const SHORTLIST = {
  /** How far above a call's best stay a scan looks, in temperatures. */
  margin: 5,
  /** A call with more places has more stays that are nearly as good as its best. */
  size: { fixed: 30, perPlace: 0.6 },
  /**
   * The lists may hold one stay for this many prices: rows then take most of an iteration anyway.
   */
  pricesPerStay: 16,
  /**
   * A thinned scan skips places. The first looks at about this many, and none at fewer than two.
   */
  firstPlaces: 8,
  fewestPlaces: 2,
  /** With cranes it skips starts instead, once a start is down to this many places. */
  placesPerWindow: 6,
  /** Later scans are thinned to find this many times the stays that the sample keeps. */
  oversampling: 1.5,
};
