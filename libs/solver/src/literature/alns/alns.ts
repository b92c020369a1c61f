import { UNPLACED } from '../../problem/problem.js';
import { Board } from '../../schedule/board.js';
import { isCheaper } from '../../schedule/solution.js';
import { AdaptiveWeights } from '../parts/adaptive-weights.js';
import { Annealing } from '../parts/annealing.js';
import { Objective } from '../parts/objective.js';
import { amount, count, paperMethod, share } from '../parts/paper-method.js';
import { GreedyInsertion, INSERTIONS } from './insertion.js';
import { REMOVALS, Removals } from './removals.js';

/** Section 6.1.1. Temperatures are shares of the first solution's cost. */
const SETTINGS = {
  shawPosition: amount().default(0.01),
  shawStart: amount().default(2),
  shawEnd: amount().default(0.01),
  removalDivisor: amount().min(1).default(6),
  hottest: share().default(0.05),
  coolest: share().default(0.0005),
  reheatEvery: count().default(30_000),
  bestScore: amount().default(2),
  betterScore: amount().default(5),
  acceptedScore: amount().default(10),
  reaction: share().default(0.8),
  weighEvery: count().default(1000),
};

/** The paper's largest cases remove 13. */
const MOST_REMOVED = 20;

/** Adaptive large neighbourhood search: Iris, Pacino and Ropke 2017, Algorithm 1. */
export const alns = paperMethod(
  SETTINGS,
  ({ problem, start, random, budget, incumbent, details }, settings) => {
    const board = new Board(problem);
    board.load(start);
    const { solution } = board;
    const current = start.clone();
    const objective = new Objective(start);
    const { placeable } = objective;
    const removals = new Removals(solution, random, settings);
    const insertion = new GreedyInsertion(board, random);
    const removalWeights = new AdaptiveWeights(
      REMOVALS.length,
      settings.reaction,
      settings.weighEvery,
    );
    const insertionWeights = new AdaptiveWeights(
      INSERTIONS.length,
      settings.reaction,
      settings.weighEvery,
    );
    const annealing = new Annealing(
      settings.hottest * start.totalCost(),
      settings.coolest * start.totalCost(),
      settings.reheatEvery,
      () => budget.progress(),
    );
    const mostRemoved = Math.max(
      3,
      Math.min(MOST_REMOVED, Math.floor(placeable.length / settings.removalDivisor)),
    );
    const lifted = removals.calls;
    let currentCost = objective.of(current);
    let bestCost = currentCost;

    /** Gives up, with Infinity, as soon as the solution is sure to cost more than `ceiling`. */
    const reinsert = (liftedCount: number, ceiling: number): number => {
      let least = solution.totalCost();
      for (let at = 0; at < liftedCount; at++) least += problem.calls[lifted[at]].soloCost;
      for (let at = 0; at < liftedCount; at++) {
        least -= problem.calls[lifted[at]].soloCost;
        insertion.insert(lifted[at], ceiling - least);
        least += objective.ofCall(solution, lifted[at]);
        if (least > ceiling) return Infinity;
      }
      return least;
    };

    while (!budget.isSpent()) {
      budget.iterations++;
      const removal = removalWeights.choose(random);
      const inserting = insertionWeights.choose(random);
      let liftedCount = removals.choose(
        REMOVALS[removal],
        random.between(Math.max(2, mostRemoved >> 1), mostRemoved),
      );
      for (let at = 0; at < liftedCount; at++) board.remove(lifted[at]);
      if (currentCost >= objective.penalty)
        for (const call of placeable)
          if (current.place[call] === UNPLACED) lifted[liftedCount++] = call;
      random.shuffle(lifted, liftedCount);
      insertion.use(INSERTIONS[inserting]);
      const cost = reinsert(
        liftedCount,
        currentCost * (1 + 1e-9) + 1e-6 + annealing.drawTolerance(random),
      );

      let score = 0;
      if (cost === Infinity) {
        for (let at = 0; at < liftedCount; at++) board.remove(lifted[at]);
        for (let at = 0; at < liftedCount; at++) board.put(current, lifted[at]);
      } else {
        if (isCheaper(cost, bestCost)) {
          score = settings.bestScore;
          bestCost = cost;
          incumbent.offer(solution);
        } else if (isCheaper(cost, currentCost)) score = settings.betterScore;
        // An operator earns nothing for putting back what was there.
        else if (isCheaper(currentCost, cost)) score = settings.acceptedScore;
        current.copyFrom(solution);
        currentCost = cost;
      }
      removalWeights.reward(removal, score);
      insertionWeights.reward(inserting, score);
    }
    const rounded = (weight: number) => Number(weight.toPrecision(3));
    details.removalWeights = Object.fromEntries(
      REMOVALS.map((name, at) => [name, rounded(removalWeights.weights[at])]),
    );
    details.insertionWeights = Object.fromEntries(
      INSERTIONS.map(({ name }, at) => [name, rounded(insertionWeights.weights[at])]),
    );
  },
);
