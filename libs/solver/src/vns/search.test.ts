import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { generateScenario } from '../generate/index.js';
import { simplePlan } from '../solve/solve.js';
import { solvedScenario } from '../testing/brute-force.js';
import { randomScenario } from '../testing/random-scenario.js';
import { planned } from '../testing/small-scenario.js';

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const withoutCost = ({ cost, ...assignment }) => assignment;

describe('the tuned search', () => {
  it.each([
    ['the whole model', {}],
    ['fixed handling times', { cranes: false }],
    ['discrete berths', { cranes: false, discrete: true }],
  ])('finds what brute force finds, and its bound holds: %s', async (_, shape) => {
    let raised = 0;
    for (const seed of seeds(25)) {
      const { scenario, optimum } = solvedScenario(seed, shape);
      const plan = await planned(scenario, { iterations: 6000 });
      expect(plan.unplaced.length, `seed ${seed}`).toBe(optimum.unplaced);
      expect(plan.cost.total, `seed ${seed}`).toBeCloseTo(optimum.cost, 6);
      expect(plan.bound, `seed ${seed}`).toBeLessThan(optimum.cost + 1e-6);
      raised += Number(plan.bound > simplePlan(scenario, 'repair').bound + 1e-6);
    }
    // A bound that never rose above the calls' solo costs would hold too.
    expect(raised).toBeGreaterThan(8);
  });

  it('gives valid plans on crowded scenarios, as the simple plans do', async () => {
    for (const seed of seeds(60)) {
      const scenario = randomScenario(seed, { calls: 10, cranes: seed % 3 > 0 });
      const plan = await planned(scenario, { iterations: 1000 });
      for (const kind of ['repair', 'fcfs', 'push'])
        expect(verifyPlan(scenario, simplePlan(scenario, kind)).faults, `${kind} ${seed}`).toEqual(
          [],
        );
      expect(plan.unplaced.length).toBeLessThanOrEqual(
        simplePlan(scenario, 'repair').unplaced.length,
      );
    }
  });

  it('changes nothing, cranes included, when there is no news', async () => {
    for (const seed of seeds(25)) {
      const scenario = { ...randomScenario(seed), previous: [] };
      const first = await planned(scenario, { iterations: 6000 });
      const again = await planned({ ...scenario, previous: first.assignments }, { seed: 2 });
      expect(again.assignments.map(withoutCost), `seed ${seed}`).toEqual(
        first.assignments.map(withoutCost),
      );
    }
  });

  const week = parseScenario(generateScenario({ family: 'cranes', calls: 30, seed: 1 }));

  it('gives the same plan for the same seed and iterations', async () => {
    const [one, same, other] = [
      await planned(week, { seed: 5 }),
      await planned(week, { seed: 5 }),
      await planned(week, { seed: 6 }),
    ];
    expect(same.assignments).toEqual(one.assignments);
    expect(other.assignments).not.toEqual(one.assignments);
    expect(one.solver.iterations).toBe(3000);
  });

  it('starts from a plan that is not the previous one', async () => {
    const good = await planned(week);
    expect((await planned(week, { iterations: 0 })).cost.total).toBeGreaterThan(good.cost.total);
    expect(
      (await planned(week, { iterations: 0, warmStart: good.assignments })).assignments,
    ).toEqual(good.assignments);
  });
});
