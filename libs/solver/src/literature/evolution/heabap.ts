import { z } from 'zod';
import type { Random } from '../../random/random.js';
import { count, paperMethod, share } from '../parts/paper-method.js';
import { spinRoulette } from '../parts/roulette.js';
import type { BerthModel, Queues } from './berth-model.js';
import { anyOf, appendAll, INITIALISATIONS, treatIdleness } from './construction.js';
import { horizontal, vertical, verticalByCall } from './crossovers.js';
import { Evaluator, type Individual } from './evaluator.js';
import { ReferenceSet } from './reference-set.js';
import {
  applySwap,
  bestSwapAmong,
  bestSwapWithin,
  canSwap,
  randomTurn,
  type Swap,
  type Turn,
} from './swaps.js';

/**
 * The combination I1-C2-R3, which section 6.3 finds efficient. The thesis gives no mutation rate
 * for this algorithm.
 */
const SETTINGS = {
  initialisation: z.enum(['random', 'arrival', 'handling', 'idle', 'mixed']).default('random'),
  population: count(2).max(10_000).default(500),
  good: count(2).max(1000).default(70),
  diverse: count(0).max(1000).default(30),
  unchangedShare: share().default(0.95),
  horizontalShare: share().default(0.25),
  verticalShare: share().default(0.5),
  verticalByCallShare: share().default(0.25),
  mutationRate: share().default(1),
};

const CROSSOVERS = [horizontal, vertical, verticalByCall];

/**
 * The genetic algorithm with scatter search of Barbosa 2018, chapter 6. An iteration is a
 * generation.
 */
export const heabap = paperMethod(SETTINGS, (run, settings) => {
  const { budget, random } = run;
  const evaluator = new Evaluator(run);
  const { model } = evaluator;
  if (model.calls.length === 0) return;
  const initialisations =
    settings.initialisation === 'mixed'
      ? Object.values(INITIALISATIONS)
      : [INITIALISATIONS[settings.initialisation]];
  const crossoverShares = [
    settings.horizontalShare,
    settings.verticalShare,
    settings.verticalByCallShare,
  ];

  const populate = () => {
    const population = evaluator.warmQueues().map((queues) => evaluator.evaluateAndOffer(queues));
    while (population.length < settings.population && !budget.isSpent()) {
      population.push(
        evaluator.evaluateAndOffer(
          treatIdleness(model, anyOf(initialisations, random)(model, random)),
        ),
      );
    }
    return population;
  };
  const breed = (one: Individual, other: Individual): Individual[] => {
    const crossover = CROSSOVERS[spinRoulette(random, crossoverShares)];
    const parity = random.below(2);
    return [
      crossover(model, one.queues, other.queues, parity),
      crossover(model, other.queues, one.queues, parity),
    ].map(({ queues, lost }) => {
      appendAll(model, queues, lost, 'end');
      if (random.chance(settings.mutationRate))
        mutate(model, evaluator.serveQueues(queues), random);
      for (let berth = 0; berth < queues.length; berth++)
        swapIfAny(queues, bestSwapWithin(model, queues, berth));
      swapIfAny(
        queues,
        bestSwapAmong(model, queues, swapsForLongestWait(model, evaluator.serveQueues(queues))),
      );
      return evaluator.evaluateAndOffer(queues);
    });
  };

  const references = new ReferenceSet(settings.good, settings.diverse);
  for (let unchanged = 1; !budget.isSpent(); budget.iterations++) {
    if (unchanged >= settings.unchangedShare) {
      const population = populate();
      if (budget.isSpent()) return;
      references.rebuild(population);
    }
    unchanged = references.update(
      references
        .drawPairs(random)
        .flatMap(([one, other]) => (budget.isSpent() ? [] : breed(one, other))),
    );
  }
});

function swapIfAny(queues: Queues, swap: Swap | undefined): void {
  if (swap) applySwap(queues, swap);
}

/**
 * Section 6.1.4: swaps two calls if each has arrived by the other's start and, between berths,
 * neither berth is left later for it.
 */
function mutate(model: BerthModel, { queues, starts }: Individual, random: Random): void {
  const swap: Swap = [randomTurn(model, queues, random), randomTurn(model, queues, random)];
  const canReplace = (comer: Turn, { berth, at }: Turn) => {
    const [call, replaced] = [queues[comer.berth][comer.at], queues[berth][at]];
    const stayOf = (index: number) =>
      model.problem.calls[index].places.shortestStay[model.placeAt(index, berth)];
    return (
      model.arrivalAt(call, berth) <= starts[replaced] &&
      (comer.berth === berth || stayOf(call) <= stayOf(replaced))
    );
  };
  if (canSwap(model, queues, swap) && canReplace(swap[0], swap[1]) && canReplace(swap[1], swap[0]))
    applySwap(queues, swap);
}

/**
 * Section 6.1.5.2: the call that waits longest, with each call of another berth that has arrived by
 * the time it starts.
 */
function swapsForLongestWait(model: BerthModel, { queues, starts }: Individual): Swap[] {
  const turns: (Turn & { call: number; arrival: number })[] = [];
  queues.forEach((queue, berth) =>
    queue.forEach((call, at) =>
      turns.push({ berth, at, call, arrival: model.arrivalAt(call, berth) }),
    ),
  );
  const longest = turns.reduce((most, turn) =>
    starts[turn.call] - turn.arrival > starts[most.call] - most.arrival ? turn : most,
  );
  return turns
    .filter(({ berth, arrival }) => berth !== longest.berth && arrival <= starts[longest.call])
    .map((turn) => [longest, turn]);
}
