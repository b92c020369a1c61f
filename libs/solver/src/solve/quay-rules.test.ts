import { describe, expect, it } from 'vitest';
import { verifyPlan } from '#planning';
import { solvedScenario } from '../testing/brute-force.js';
import { randomScenario, RULES } from '../testing/random-scenario.js';
import { planned } from '../testing/small-scenario.js';
import { simplePlan, solve } from './solve.js';

const SCALE = Number(process.env.FAIRLEAD_TEST_SEEDS ?? 1);
const seeds = (count) => Array.from({ length: count * SCALE }, (_, index) => index + 1);
const withoutCost = ({ cost, ...assignment }) => assignment;

describe('against brute force', () => {
  it.each([...RULES.map((rule) => [[rule]]), [true]])('with the rules %j', async (rules) => {
    const tried = seeds(rules === true ? 12 : 3);
    let found = 0;
    for (const seed of tried) {
      const { scenario, optimum } = solvedScenario(seed, { rules, calls: 3 });
      for (const method of ['vns', 'benders']) {
        const plan = await planned(scenario, { method, iterations: 2000 });
        const where = `${method}, seed ${seed}`;
        expect(plan.unplaced.length, where).toBe(optimum.unplaced);
        expect(plan.bound, where).toBeLessThan(optimum.cost + 1e-6);
        expect(plan.cost.total, where).toBeGreaterThan(optimum.cost - 1e-6);
        const best = plan.cost.total < optimum.cost + 1e-6;
        if (plan.optimal) expect(best, where).toBe(true);
        if (method === 'vns') found += Number(best);
      }
    }
    // Named cranes are chosen by a heuristic, which need not find every optimum.
    expect(found).toBeGreaterThanOrEqual(Math.floor(0.9 * tried.length));
  });
});

describe('on crowded quays with every rule', () => {
  const crowded = (seed) => randomScenario(seed, { calls: 10, rules: true, cranes: seed % 5 > 0 });

  it('the search and the simple plans are valid', async () => {
    for (const seed of seeds(40)) {
      const scenario = crowded(seed);
      const plan = await solve(scenario, { iterations: 1000 });
      expect(verifyPlan(scenario, plan).faults, `seed ${seed}`).toEqual([]);
      for (const kind of ['repair', 'fcfs', 'push']) {
        expect(verifyPlan(scenario, simplePlan(scenario, kind)).faults, `${kind} ${seed}`).toEqual(
          [],
        );
      }
    }
  });

  it('a plan that is adopted is kept to the last crane', async () => {
    for (const seed of seeds(30)) {
      const scenario = crowded(seed);
      const { assignments } = await solve(scenario, { method: 'vns', iterations: 300 });
      const adopted = simplePlan(scenario, 'repair', assignments);
      const placed = adopted.assignments.filter(({ call }) =>
        assignments.some((own) => own.call === call),
      );
      expect(placed, `seed ${seed}`).toEqual(assignments);
    }
  });

  it('a repair with no news changes nothing', async () => {
    for (const seed of seeds(30)) {
      const scenario = { ...crowded(seed), previous: [] };
      const first = await solve(scenario, { method: 'vns', iterations: 1000 });
      const again = simplePlan({ ...scenario, previous: first.assignments }, 'repair');
      expect(again.assignments.map(withoutCost), `seed ${seed}`).toEqual(
        first.assignments.map(withoutCost),
      );
    }
  });
});
