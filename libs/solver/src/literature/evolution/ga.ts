import type { Random } from '../../random/random.js';
import { amount, count, paperMethod, share } from '../parts/paper-method.js';
import { anyOf } from './construction.js';
import { fittest, type Keyed, RandomKeys } from './random-keys.js';

/** Section 8.3. `decay` is the b of the non-uniform mutation. */
const SETTINGS = {
  population: count(2).max(10_000).default(200),
  generations: count().default(500),
  crossoverRate: share().default(0.9),
  mutationRate: share().default(0.1),
  decay: amount().default(3),
};

/**
 * The genetic algorithm of Barbosa 2018, section 8.1. An iteration is a generation. After the last
 * it starts again, keeping its best.
 */
export const ga = paperMethod(SETTINGS, (run, settings) => {
  const { budget, random } = run;
  const coding = new RandomKeys(run);
  if (coding.limits.length === 0) return;
  let population: Keyed[] = [];
  const tournament = () =>
    fittest([anyOf(population, random), anyOf(population, random)]).keys.slice();
  for (; !budget.isSpent(); budget.iterations++) {
    const age = (budget.iterations % settings.generations) / settings.generations;
    if (age === 0)
      population = coding.populate(
        settings.population,
        population.length > 0 ? fittest(population) : undefined,
      );
    const offspring = [fittest(population)];
    while (offspring.length < settings.population && !budget.isSpent()) {
      const children = [tournament(), tournament()];
      if (random.chance(settings.crossoverRate)) cross(children[0], children[1], random);
      else
        for (const keys of children)
          if (random.chance(settings.mutationRate))
            mutate(keys, coding.limits, (1 - age) ** settings.decay, random);
      for (const keys of children) offspring.push(coding.improve(keys));
    }
    population = offspring;
  }
});

/** Exchanges the keys after a cut between 30% and 70% of the way along. */
function cross(one: Float64Array, other: Float64Array, random: Random): void {
  const cut = Math.round(one.length * (0.3 + 0.4 * random.next()));
  const tail = one.slice(cut);
  one.set(other.subarray(cut), cut);
  other.set(tail, cut);
}

/**
 * Michalewicz's non-uniform mutation: a key moves towards one of its limits, by less and less as
 * `reach` falls from 1 to 0.
 */
function mutate(keys: Float64Array, limits: Float64Array, reach: number, random: Random): void {
  const gene = random.below(keys.length);
  const limit = random.chance(0.5) ? limits[gene] : 0;
  keys[gene] = Math.min(
    limits[gene],
    keys[gene] + (limit - keys[gene]) * (1 - random.next() ** reach),
  );
}
