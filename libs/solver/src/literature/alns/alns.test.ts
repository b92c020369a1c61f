import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { Random } from '../../random/random.js';
import { prepare } from '../../start/prepare.js';
import { repair } from '../../start/repair.js';
import { hour } from '../../testing/random-scenario.js';
import { AdaptiveWeights } from '../parts/adaptive-weights.js';
import { Annealing } from '../parts/annealing.js';
import { basicPlan, smarterPlan } from './crane-plans.js';
import { REMOVALS, Removals } from './removals.js';

/** 18 crane-hours, without interference. */
function planFor(planner, minCranes, maxCranes, free) {
  const counts = new Uint8Array(free.length);
  return planner(
    { work: 18, minCranes, maxCranes, rate: [0, 1, 2, 3, 4, 5, 6, 7] },
    free,
    free.length,
    counts,
  )
    ? [...counts]
    : undefined;
}

describe('crane plans', () => {
  it('turns Table 2 of Iris et al. into Table 3', () => {
    expect(planFor(basicPlan, 3, 5, [5, 3, 5, 5, 4])).toEqual([4, 3, 4, 4, 3]);
  });

  it('turns Table 4 into Table 5, where the basic plan fails', () => {
    expect(planFor(basicPlan, 2, 6, [7, 6, 2, 3, 4])).toBeUndefined();
    expect(planFor(smarterPlan, 2, 6, [7, 6, 2, 3, 4])).toEqual([4, 5, 2, 3, 4]);
  });

  it.each([basicPlan, smarterPlan])(
    'finds none with too few cranes in one slot, or in all',
    (planner) => {
      expect(planFor(planner, 2, 6, [6, 6, 1, 6, 6])).toBeUndefined();
      expect(planFor(planner, 2, 6, [4, 4, 3, 3, 3])).toBeUndefined();
      expect(planFor(planner, 2, 3, [9, 9, 9, 9, 9])).toBeUndefined();
    },
  );
});

describe('removals', () => {
  // Call 0 costs most. Call 1 is alongside at the same time, and call 2 takes its place later.
  const stays = [
    [0, 0, 9],
    [200, 1, 2],
    [0, 20, 1],
    [400, 40, 3],
    [600, 41, 3],
  ];
  const calls = stays.map(([positionM, start, hours], index) => ({
    id: `C${index}`,
    vessel: { lengthM: 100 },
    eta: hour(start),
    work: { hours },
    preferred: { quay: 'A', positionM },
  }));
  const solution = repair(
    prepare(
      parseScenario({
        now: hour(0),
        terminal: { id: 't', quays: [{ id: 'A', lengthM: 800 }] },
        calls,
      }),
    ),
  );
  const removals = new Removals(solution, new Random(1), {
    shawPosition: 0.01,
    shawStart: 2,
    shawEnd: 0.01,
  });
  const choose = (removal, wanted) => [
    ...removals.calls.subarray(0, removals.choose(removal, wanted)),
  ];

  it('takes the costliest call with those related by time or by berth', () => {
    expect(choose('cost-and-time', 2)).toEqual([0, 1]);
    expect(choose('cost-and-berth', 2)).toEqual([0, 2]);
  });

  it("mostly takes the call that is nearest by Shaw's measure", () => {
    const pairs = Array.from({ length: 500 }, () => choose('shaw', 2)).filter(
      ([seed]) => seed === 3,
    );
    expect(pairs.filter(([, other]) => other === 4).length / pairs.length).toBeGreaterThan(0.65);
  });

  it.each(REMOVALS)('%s takes exactly as many different calls as it is asked for', (removal) => {
    for (let draw = 0; draw < 200; draw++)
      expect(new Set(choose(removal, 1 + (draw % 5))).size).toBe(1 + (draw % 5));
  });
});

it('moves weights towards mean scores after each period, and leaves an unused operator alone', () => {
  const operators = new AdaptiveWeights(3, 0.8, 3);
  operators.reward(0, 10);
  operators.reward(0, 2);
  expect([...operators.weights]).toEqual([1, 1, 1]);
  operators.reward(1, 0);
  expect([...operators.weights].map((weight) => weight.toFixed(2))).toEqual([
    '5.00',
    '0.20',
    '1.00',
  ]);
});

it('cools geometrically, and reheats after each period', () => {
  const annealing = new Annealing(100, 1, 2);
  const temperatures = Array.from({ length: 4 }, () => {
    const { temperature } = annealing;
    annealing.drawTolerance(new Random(1));
    return Math.round(temperature);
  });
  expect(temperatures).toEqual([100, 10, 100, 10]);
});
