// The tuning numbers that the exact methods share. They decide where the time goes, and never
// whether a proof holds. Those of the Benders tree are in benders/parameters.ts.

/** The slices of local search that give a proof its upper bound. */
export const SLICE = {
  /** The share of its time that a lone thread gives to the search. */
  share: 0.2,
  /**
   * The first slice. A repaired plan needs little mending, so a replan gets to its proof sooner.
   */
  firstSeconds: { fixed: 0.001, perCall: 0.0007, perCallInReplan: 0.0001 },
  /** Slices grow, so that an easy proof starts early and a hard one gets a good plan. */
  growth: 2,
  mostSeconds: 10,
  /** While calls are left out, finding room for them has this share of the budget to itself. */
  placingShare: 0.5,
};

/** The slices for a method that cannot begin until every call is placed. */
export const PLACING_SLICE = { firstSecondsPerCall: 0.001, growth: 1.5 };

/** What stands for the clock in a run that only counts iterations. */
export const COUNTED_SLICE = {
  iterationsPerSecond: 10_000,
  /** The steps of the proof before a slice is due, for each second of that slice. */
  proofStepsPerSecond: 4000,
  /** Of the iterations that are left, so that the proof keeps most of them. */
  mostShare: 0.25,
};

export const PARTITIONING = {
  /**
   * HiGHS takes about a kilobyte for each, and some microseconds of setting up in which it cannot
   * be stopped.
   */
  nonzeros: { least: 30_000, perSecond: 12_000, most: 200_000 },
  mostStays: 100_000,
  /** A target that is nearer to the bound than either of these is not worth a round. */
  leastRise: { ofCostStep: 0.75, ofTarget: 1e-4 },
  /**
   * With this share of the berths alike, the model that pools them is far smaller than any tree.
   */
  twinShare: 0.25,
};

/** Starting HiGHS again loses its tree, so a better plan must beat the target by all of these. */
export const OUTDATED = { costSteps: 4, ofTarget: 1e-3, ofGap: 0.4 };
