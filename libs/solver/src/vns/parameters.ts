// The search's tuning numbers. Each was set by measuring the benchmark families over several seeds.
// A share is of the run's budget, and an amount of cost is in units of `costScale`.

/** One short cycle for each neighbourhood, at the start. */
export const RACE = {
  share: 0.03,
  iterationsPerCall: 60,
  heat: 0.3,
  /** Reinsertion is far behind if it loses by this share of the cost. */
  farBehind: 0.03,
  /**
   * Its share of the moves afterwards. A short race flatters it, as it is greedy, so it never gets
   * all.
   */
  reinsertionShare: { ifFarBehind: 0.04, ifBehind: 0.25, ifAhead: 0.5 },
};

/** The one cycle for a problem in which only cranes are left to share. */
export const SHARING = { share: 0.5, iterationsPerCall: 200, heat: 0.3 };

export const CYCLES = {
  /** While there are no prices yet. */
  shortShare: 0.08,
  /** One long cycle beats several short ones. What is left goes to polishing the incumbent. */
  mainShare: 0.9,
  /** Less than this is not worth a long cycle. */
  leastShare: 0.01,
  polishingHeat: 0.3,
  /** Of cycles that fail in a row, every third shakes this gently. */
  heatAfterFailures: 0.5,
  /** With fewer iterations than this for each call, a cycle could not undo a full shake. */
  iterationsForFullHeat: 400,
  /** A cycle may begin afresh if it can afford this much of the full heat. */
  heatToBeginAfresh: 0.85,
  /** Rebuilds in a row that may gain nothing before annealing has a turn. */
  rebuildPatience: 4,
};

/** Building a plan anew by beam search. */
export const REBUILDING = {
  /** Up to an ample width, a wider build gains more than a second one would. */
  width: { first: 16, least: 4, ample: 300, most: 2000 },
  share: {
    first: 0.05,
    /** For a thread that has not yet timed a build. */
    blind: 0.3,
    /** The descent after a build may take as much again. */
    usual: 0.08,
    ofWhatIsLeft: 0.8,
    /** Less than this is not worth a further build. */
    least: 0.1,
    /** A build that is this late is given up. */
    overrun: 0.25,
  },
  /** The nodes after which a build knows its own speed, and sets its width to end on time. */
  nodesToTime: 60,
  /** After a build that gains nothing. The first two try the two ways of sailing. */
  varied: { afterBuilds: 2, mostDiscount: 0.5, mostNoise: 0.2 },
  descentIterationsPerCall: 400,
};

/** Cycles on one stretch of time. */
export const STRETCH = {
  /** Enough calls to hold all that one vessel's move pushes aside. */
  fewestCalls: 6,
  mostCalls: 18,
  iterationsPerCall: 60,
  /** With fewer, choosing and loading a stretch would take most of the time. */
  leastIterationsPerCall: 8,
  /**
   * From this many calls on, a cycle over all of them spends most of its time looking for
   * neighbours.
   */
  onlyFromCalls: 200,
  /**
   * In a replan, this share of the stretches lie around a call that the news has already changed.
   */
  atTheNews: 0.6,
};

/** A replan in which a change costs more the further ahead it is. */
export const FIRST_DAYS = {
  /** A place is firm from a day ahead, and its effect on others shows within two or three more. */
  hours: 84,
  /** Cycles on the first days take turns with cycles on all calls, and none is longer than this. */
  cycleShare: 0.3,
  /** Most of such a plan stays as it is, and the usual temperatures would only undo it. */
  cooler: 0.4,
};

export const REINSERTION = {
  /** The chances of the kinds of move. The rest lift a call with its neighbours. */
  push: 0.12,
  force: 0.38,
  /** A move begins with any call, or else with the one of a few that loses most to the others. */
  firstCall: { any: 0.2, outOf: 4 },
  /** The most calls that a move lifts besides its first. More are too seldom all put back well. */
  mostNeighbours: 5,
  mostPushed: 7,
  /**
   * A move is dropped once it would fail even if each call still to come lost this share of what it
   * costs above its solo cost.
   */
  optimism: 0.7,
  /** What a second look at the calls may still win back. */
  slack: 0.3,
  /**
   * What a call that is left out counts. Leaving one out for a while lets the others change places.
   */
  unplaced: { first: 9, growth: 1.1, most: 1e4 },
  /**
   * How often a call takes something other than its best stay, which may leave the next a better
   * one.
   */
  chances: { noise: 0.15, fewerCranes: 0.02, fastest: 0.4, keepsPlace: 0.7 },
  /**
   * A thorough insertion takes many times as long, but reaches the stays that the quick one never
   * tries.
   */
  thorough: 0.01,
  /** Noise that only decides between equal stays. */
  tieBreak: 1e-6,
};

/**
 * Where a call is forced to. The rest of the chance is for a jump, or the way back to the previous
 * plan.
 */
export const TARGET = {
  neighbour: 0.4,
  otherStart: 0.2,
  otherPlace: 0.15,
  /**
   * The chance of the likelier gain: a sooner start, a neighbour's place, its start, and not coming
   * early.
   */
  usual: 0.7,
};

export const REORDERING = {
  /** Between berths, a swap keeps both queues as long as they were, and so succeeds more often. */
  berthSwap: 0.7,
  /** How often a vessel's new turn is not near its old time, or not the one that it swaps with. */
  farTurn: 0.3,
  /** On a continuous quay: how often the other turn is any at all, and else how many turns away. */
  anyTurn: 0.4,
  nearTurns: 8,
  /**
   * How often a turn is tried that ends before the vessel is ready. It then only changes places.
   */
  needlessTurn: 0.1,
  /** The chances of the kinds of move. The rest change both place and turn. */
  swap: 0.4,
  placeOnly: 0.2,
  turnOnly: 0.1,
  /** How often a hull goes flush inside the other's place, and not beside it. */
  inside: 0.7,
  /** Retiming is given up once it has lost this much more than a move may. */
  hopeless: 0.1,
  /**
   * Prices are laid on again only when their weight has changed by this much, as that retimes every
   * turn.
   */
  repriceStep: 0.02,
};

/** A cycle on named cranes. The shares are of the cycle. */
export const NAMING = {
  /** With the cranes only counted. The rest wins back what the naming has lost. */
  countedShare: { withTransfers: 0.7, without: 0.85 },
  /** The most that a beam search may take of it first. */
  rebuildingShare: 0.6,
  /** In a shorter cycle, the beam's tables alone would take most of the time. */
  rebuildingSecondsPerCall: 0.005,
};
