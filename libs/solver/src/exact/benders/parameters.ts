// The tuning numbers of the Benders tree. They decide how soon a proof ends, and never whether it
// holds. A gap is the cost to beat less the bound.

/** Effort is counted in stays and rows looked at; a million take about 10 ms. */
export const EFFORT = {
  node: 5000,
  /** A subproblem takes HiGHS about as long as this much effort takes the tree. */
  subproblem: 1_000_000,
  /** A stay that needs cranes has its crane profile priced as well. */
  pricing: { perList: 50, perStay: 1, perStayWithCranes: 5 },
};

export const NODE = {
  /** The fewest rounds. The root has more, since every node below it starts from its prices. */
  rounds: 2,
  rootRounds: 5,
  /** The most rounds, as a multiple of the fewest. */
  mostRoundsFactor: 6,
  stepsPerRound: 8,
  /** A round that closes less of the gap than this ends the node. */
  worthwhileGain: 0.15,
  /**
   * The stays of a call on which prices are tuned. More places give more that are nearly the best.
   */
  sampleSize: { fixed: 20, perPlace: 0.5 },
  /** A node is split into stretches once this share of its calls lies outside the largest. */
  worthSplitting: 0.15,
};

/** A node's first temperature is the sum of two shares, for each call. */
export const TEMPERATURE = {
  ofGap: 0.2,
  /** The gap is shared among the calls that still have a choice, counted as at least this many. */
  fewestCalls: 3,
  /** Lets prices move far when the gap is small. */
  ofPrices: 0.01,
  /** Its factor after each round. */
  cooling: 0.8,
};

export const BRANCHING = {
  /** Strong branching tries this many splits, each side with a few steps of the prices. */
  probes: 5,
  stepsPerProbe: 10,
  /** A split that leaves one side less of the call than this would hardly change the other. */
  leastShare: 0.02,
  /**
   * Where cranes are short, no choice of places helps, and a split on place only doubles the work.
   */
  placeWeightWithCranes: 0.4,
  /** Of the gap. It is added to each side's rise, so that a rise of 0 does not hide the other's. */
  riseOffset: 0.02,
  /** Of the gap. Sides whose rises differ by more are searched with the lower bound first. */
  clearDifference: 0.1,
  /** Of the gap. A split that gains more is taken without trying the rest. */
  enoughGain: 0.5,
  /**
   * A pseudocost is a moving average. What one probe counts for is capped, lest it rule the rest.
   */
  pseudocost: { rate: 0.3, most: 3 },
};

export const ROUNDING = {
  /** The effort that may go to subproblems that only look for a plan, as a share of the tree's. */
  effortShare: 0.1,
  /** Allowed on top, so that a young tree can find a plan too. */
  freeSubproblems: 2,
  /** A call with more than this share on its best stay chooses before the others. */
  sureShare: 0.9,
};

export const SWEEP = {
  /** The tree's effort before a sweep joins it, which spares an easy proof the set-up. */
  headStart: 1e6,
  /** Each race multiplies or divides the sweep's odds by the step. The loser keeps a chance. */
  odds: { step: 3, least: 1 / 6, most: 12 },
  /** Its labels may take this much. Their arrays, with room to grow, take up to twice that. */
  mostBytes: 100e6,
  /** The objects that hold the labels of one set of calls. */
  bytesPerSet: 1500,
  /** It counts skyline cells, which are quicker to look at than stays. */
  effortPerCell: 0.25,
  /** In cells: tabulating a stay, and looking up a set of calls. */
  effortPerStay: 100,
  effortPerSet: 300,
  /** About a millisecond. */
  labelsPerYield: 128,
};

/** The oldest cuts are dropped, since the pool lives on from solve to solve. */
export const CUTS = { mostKeys: 4000, mostPerKey: 32 };

export const PERIODS = {
  /** The reduced cost that a call might well take on, as a share of its part of the gap. */
  marginShare: 0.25,
  /** The stays within that margin divided by this show where the prices put a call. */
  likelyMarginDivisor: 12,
  /** A call with more stays than this is taken to care about every slot. */
  mostStaysOfCall: 100_000,
  /** The most that a split may put at stake, as a share of what its smaller side pays. */
  mostAtStake: 0.5,
  /** So few calls are split only where next to nothing is at stake. */
  small: { calls: 8, mostAtStake: 0.05 },
  /** Any split is charged this share of what all the calls pay, which favours even ones. */
  splitCharge: 0.004,
  /** What a period with neighbours may leave open: the larger of these shares. */
  slack: { ofGap: 0.003, ofBound: 1e-7 },
};

/** A round aims at a target, which lies some rise above the period's bound. */
export const TARGET = {
  /** Bounds the memory of one tree to about 200 MB. */
  mostStays: 400_000,
  /** The gap counts only up to a share of the cost, lest a poor plan make the first round dear. */
  firstRise: { ofGap: 0.15, gapUpToCost: 0.1 },
  /** Of the cost, so that rounds make headway where costs have no common step. */
  leastRise: 1e-6,
  /** A rise beyond this share of the gap aims at the best plan itself, which saves a last round. */
  wholeGapFrom: 0.7,
  /** The period is given up if even this share of the gap leaves too many stays. */
  stuckBelow: 0.01,
  /**
   * The rise is scaled, within limits, so that each round takes this many times the last's effort.
   */
  effortGrowth: 3,
  riseFactor: { least: 0.6, most: 1.6 },
  /** A round with less effort than this says nothing of how the effort grows. */
  triflingEffort: 3e6,
  /** The effort that a round is expected to take: the larger of these multiples. */
  expectedEffort: { ofSpent: 1.5, ofLastRound: 2 },
};

/** The effort can leap at some target, and a round that does not end proves nothing. */
export const PATIENCE = {
  /** The effort after which a round is dropped: this, or a multiple of the dearest that ended. */
  first: 4e7,
  timesDearestRound: 10,
  /**
   * The next round aims at this share of the rise, and is expected to take this share of the
   * effort.
   */
  riseShare: 0.4,
  effortShare: 0.25,
  /** It grows with each round dropped, so that some round ends at last. */
  growth: 2,
};
