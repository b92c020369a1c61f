import { NEVER } from '../../problem/problem.js';
import { tidy } from '../../schedule/itemised-cost.js';
import type { Run } from '../../run/method.js';
import type { Random } from '../../random/random.js';
import { makespanBound } from '../flow-bound/makespan-bound.js';
import { count, paperMethod, share } from '../parts/paper-method.js';
import type { BerthModel, Queues } from './berth-model.js';
import { anyOf, INITIALISATIONS, insertByArrival } from './construction.js';
import { horizontal, type Inheritance } from './crossovers.js';
import { Evaluator, type Individual } from './evaluator.js';
import { type Objectives, selectSurvivors, sortIntoFronts } from './pareto-ranking.js';
import { applySwap, canSwap, type Swap } from './swaps.js';

/**
 * A random share to this power is mostly near 0, so a mutation mostly draws calls that arrive close
 * together.
 */
const NEARNESS_BIAS = 4;

/** Section 3.4. */
const SETTINGS = {
  population: count(2).max(10_000).default(100),
  crossoverRate: share().default(0.9),
  mutationRate: share().default(0.1),
};

/** The objectives are waiting and makespan, in slots. The faults are the calls left out. */
type Member = Individual & Objectives;

/**
 * NSGA-II for waiting time against makespan: Barbosa 2018, chapter 3. An iteration is a generation.
 * One thread keeps the one front.
 */
export const nsga2 = paperMethod(SETTINGS, (run, settings) => {
  const { budget, random, problem } = run;
  if (run.thread > 0) return;
  const evaluator = new Evaluator(run, true);
  const { model } = evaluator;
  const bound = makespanBound(problem);
  const warm = memberOf(model, evaluator.individualOf(run.start));
  const evaluate = (queues: Queues) => memberOf(model, evaluator.evaluate(queues));
  const evolves = model.calls.length > 0;
  let population = [warm];
  while (evolves && population.length < settings.population && !budget.isSpent())
    population.push(evaluate(INITIALISATIONS.random(model, random)));
  population = selectSurvivors(population, settings.population);

  const tournament = () =>
    population[Math.min(random.below(population.length), random.below(population.length))].queues;
  for (; evolves && !budget.isSpent(); budget.iterations++) {
    const offspring: Member[] = [];
    while (offspring.length < settings.population && !budget.isSpent()) {
      const parents = [tournament(), tournament()];
      const crosses = random.chance(settings.crossoverRate);
      const parity = random.below(2);
      parents.forEach((parent, side) => {
        const queues = crosses
          ? complete(model, horizontal(model, parent, parents[1 - side], parity))
          : parent.map((queue) => queue.slice());
        if (random.chance(settings.mutationRate) || isSame(queues, parent))
          mutate(model, queues, random);
        offspring.push(evaluate(queues));
      });
    }
    population = selectSurvivors(
      [...population, ...offspring].sort((a, b) => a.cost - b.cost),
      settings.population,
    );
  }

  const [front] = sortIntoFronts(population);
  const cheapest = front.reduce((best, member) => (member.cost < best.cost ? member : best));
  const solution = cheapest === warm ? run.start : evaluator.toSolution(cheapest);
  run.incumbent.offer(solution);
  report(run, model, front, front[0].faults === 0 ? bound : undefined);
  // The front knows nothing of change costs, so it replaces a published plan only with a cheaper
  // one.
  if (problem.scenario.previous.length === 0) return solution;
});

function memberOf({ problem, calls, objective }: BerthModel, individual: Individual): Member {
  let faults = 0;
  let waiting = 0;
  for (const call of objective.placeable) {
    const { berthed, required, eta } = problem.calls[call];
    if (individual.starts[call] === NEVER) faults += required ? calls.length + 1 : 1;
    else if (!berthed) waiting += Math.max(0, individual.starts[call] - eta);
  }
  return { ...individual, faults, first: waiting, second: individual.lastEnd };
}

/** Section 3.2.6: each lost call joins the shortest queue that it can, in its turn by arrival. */
function complete(model: BerthModel, { queues, lost }: Inheritance): Queues {
  for (const call of lost) {
    const shortest = model.allowed[call].reduce((best, berth) =>
      queues[berth].length < queues[best].length ? berth : best,
    );
    insertByArrival(model, queues, call, shortest);
  }
  return queues;
}

function isSame(one: Queues, other: Queues): boolean {
  return one.every(
    (queue, berth) =>
      queue.length === other[berth].length && queue.every((call, at) => call === other[berth][at]),
  );
}

/**
 * Section 3.2.7 swaps any two calls. We mostly draw two that arrive close together, and half the
 * time only move one.
 */
function mutate(model: BerthModel, queues: Queues, random: Random): void {
  const turnOf = (call: number) => {
    const berth = queues.findIndex((queue) => queue.includes(call));
    return { berth, at: queues[berth].indexOf(call) };
  };
  const { calls } = model;
  const first = random.below(calls.length);
  const between = Math.floor(random.next() ** NEARNESS_BIAS * (calls.length - 1));
  const second = (first + 1 + between) % calls.length;
  const swap: Swap = [turnOf(calls[first]), turnOf(calls[second])];
  if (canSwap(model, queues, swap) && random.chance(0.5)) return applySwap(queues, swap);
  queues[swap[0].berth].splice(swap[0].at, 1);
  insertByArrival(model, queues, calls[first], anyOf(model.allowed[calls[first]], random));
}

/** Makespan counts from the start of the first slot. */
function report(
  { details, problem: { clock } }: Run,
  { objective }: BerthModel,
  front: Member[],
  bound: number | undefined,
): void {
  details.front = front.map(({ first, second, cost, faults }) => ({
    waitingHours: tidy(first * clock.slotHours),
    makespanHours: tidy(second * clock.slotHours),
    lastDeparture: clock.timeOf(second),
    cost: Number((cost - faults * objective.penalty).toFixed(4)),
  }));
  if (bound !== undefined) details.makespanBoundHours = tidy(bound * clock.slotHours);
}
