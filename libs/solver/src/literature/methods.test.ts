import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { generateScenario } from '../generate/index.js';
import { simplePlan, solve } from '../solve/solve.js';
import { randomScenario } from '../testing/random-scenario.js';

const SEEDS = Number(process.env.FAIRLEAD_TEST_SEEDS ?? 40);

/** Short runs, each with a family of its own paper's cases. */
const RUNS = [
  { method: 'vnd', family: 'hybrid', iterations: 30 },
  { method: 'ms-vnd', family: 'hybrid', iterations: 60 },
  { method: 'gvns', family: 'hybrid', iterations: 15 },
  { method: 'svns', family: 'hybrid', iterations: 15 },
  { method: 'alns', family: 'cranes', iterations: 400 },
  {
    method: 'heabap',
    family: 'beta',
    iterations: 25,
    settings: { population: 30, good: 14, diverse: 6, initialisation: 'mixed' },
  },
  { method: 'ga', family: 'beta', iterations: 15, settings: { population: 20, generations: 10 } },
  { method: 'pso', family: 'beta', iterations: 15, settings: { population: 20, generations: 10 } },
  { method: 'nsga2', family: 'beta', iterations: 40, settings: { population: 20 } },
];

const SHAPES = {
  hybrid: { calls: 22, hours: 96 },
  cranes: { calls: 20, hours: 72 },
  beta: { calls: 25, berths: 3, deadlines: '5,2' },
};

function crowded(family, seed) {
  const { calls, ...scenario } = generateScenario({ family, seed, ...SHAPES[family] });
  return parseScenario({ ...scenario, calls: calls.map(({ deadline, ...call }) => call) });
}

describe.each(RUNS)('$method', ({ family, ...options }) => {
  it('keeps every rule of the whole model, and is never worse than the warm start', async () => {
    let improved = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const scenario = randomScenario(seed, {
        calls: 1 + (seed % 9),
        discrete: seed % 4 === 0,
        cranes: seed % 8 !== 0,
      });
      const plan = await solve(scenario, { ...options, seed });
      const start = simplePlan(scenario, 'repair');
      expect(verifyPlan(scenario, plan).faults, `seed ${seed}`).toEqual([]);
      expect(plan.unplaced.length, `seed ${seed}`).toBeLessThanOrEqual(start.unplaced.length);
      improved += Number(plan.cost.total < 0.99 * start.cost.total);
      if (options.method === 'nsga2' && scenario.previous.length === 0) {
        const costs = plan.solver.details?.front.map(({ cost }) => cost);
        if (costs && plan.unplaced.length === 0)
          expect(plan.cost.total, `seed ${seed}`).toBeCloseTo(Math.min(...costs), 3);
      } else if (plan.unplaced.length === start.unplaced.length)
        expect(plan.cost.total, `seed ${seed}`).toBeLessThan(start.cost.total + 1e-6);
    }
    expect(improved).toBeGreaterThan(SEEDS / 10);
  });

  it("improves on the first plan for its paper's kind of case, and gives the same plan for the same seed", async () => {
    const scenario = crowded(family, 3);
    const plan = await solve(scenario, { ...options, seed: 5 });
    expect(verifyPlan(scenario, plan).faults).toEqual([]);
    // Doing nothing leaves the plan that no iterations give.
    const idle = await solve(scenario, { ...options, iterations: 0 });
    expect(plan.cost.total).toBeLessThan(0.98 * idle.cost.total);
    expect(plan.solver.iterations).toBeGreaterThan(0);
    expect((await solve(scenario, { ...options, seed: 5 })).assignments).toEqual(plan.assignments);
  });

  it('keeps the previous plan when changes are dear', async () => {
    const cold = crowded(family, 4);
    const { assignments } = simplePlan(cold, 'fcfs');
    const terminal = { ...cold.terminal, costs: { ...cold.terminal.costs, perChange: 1e7 } };
    const plan = await solve({ ...cold, terminal, previous: assignments }, options);
    const stays = (list) => list.map(({ call, positionM, start }) => [call, positionM, start]);
    expect(stays(plan.assignments)).toEqual(stays(assignments));
  });

  it('stops when the clock passes the limit', async () => {
    let ticks = 0;
    const plan = await solve(crowded(family, 3), {
      method: options.method,
      timeLimitSeconds: 0.3,
      nowMs: () => ticks++,
    });
    expect(plan.assignments).toHaveLength(SHAPES[family].calls);
    expect(ticks).toBeLessThan(500);
  });

  it('names a setting that it does not have', async () => {
    await expect(
      solve(crowded(family, 3), { ...options, settings: { colour: 'red' } }),
    ).rejects.toThrow(/colour.*this method has/);
  });
});
