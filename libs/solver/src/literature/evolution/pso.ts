import { amount, count, paperMethod } from '../parts/paper-method.js';
import { fittest, type Keyed, RandomKeys } from './random-keys.js';

/**
 * Section 8.3. The inertia falls linearly over the generations; the thesis gives only its first
 * value.
 */
const SETTINGS = {
  population: count(2).max(10_000).default(200),
  generations: count().default(500),
  inertia: amount().default(0.9),
  lastInertia: amount().default(0.4),
  cognitive: amount().default(2),
  social: amount().default(2),
};

/**
 * The particle swarm of Barbosa 2018, section 8.2. An iteration moves every particle. After the
 * last it starts again, keeping its best.
 */
export const pso = paperMethod(SETTINGS, (run, settings) => {
  const { budget, random } = run;
  const coding = new RandomKeys(run);
  const { limits } = coding;
  if (limits.length === 0) return;
  let leader: Keyed | undefined;
  while (!budget.isSpent()) {
    const population = coding.populate(settings.population, leader);
    const swarm = population.map((best) => ({
      best,
      position: best.keys.slice(),
      velocity: new Float64Array(limits.length),
    }));
    leader = fittest(population);
    for (
      let generation = 0;
      generation < settings.generations && !budget.isSpent();
      generation++, budget.iterations++
    ) {
      const inertia =
        settings.inertia +
        ((settings.lastInertia - settings.inertia) * generation) / settings.generations;
      for (const particle of swarm) {
        if (budget.isSpent()) return;
        const { best, position, velocity } = particle;
        for (let gene = 0; gene < limits.length; gene++) {
          const wanted =
            position[gene] +
            inertia * velocity[gene] +
            settings.cognitive * random.next() * (best.keys[gene] - position[gene]) +
            settings.social * random.next() * (leader.keys[gene] - position[gene]);
          const reached = Math.max(0, Math.min(limits[gene], wanted));
          velocity[gene] = reached - position[gene];
          position[gene] = reached;
        }
        const { cost } = coding.improve(position);
        if (cost <= best.cost) particle.best = { keys: position.slice(), cost };
        if (cost <= leader.cost) leader = particle.best;
      }
    }
  }
});
