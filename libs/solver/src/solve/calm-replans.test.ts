import { expect, it } from 'vitest';
import { HOUR_MS, parseScenario, recommendedSettings } from '#contracts';
import { generateReplan, generateScenario } from '../generate/index.js';
import { at, call, planned, smallScenario } from '../testing/small-scenario.js';
import { simplePlan } from './solve.js';

const { costs } = recommendedSettings();

/** One vessel that was to start an hour after its ETA, on a quay that is now empty. */
function couldStartSooner(eta, { previous = {}, weights = costs } = {}) {
  const stay = { call: 'a', quay: 'Q', positionM: 0, start: at(eta + 1), end: at(eta + 5) };
  return planned(
    smallScenario({ lengthM: 100 }, [call('a', 100, eta, { hours: 4 })], {
      terminal: { costs: weights },
      previous: [{ ...stay, ...previous }],
    }),
  );
}

it('leaves a small gain in a start for the last hours', async () => {
  expect((await couldStartSooner(20)).assignments[0].start).toBe(at(21));
  expect((await couldStartSooner(2)).assignments[0].start).toBe(at(2));
});

it('follows a new ETA at once, even a week ahead', async () => {
  expect((await couldStartSooner(168)).assignments[0].start).toBe(at(169));
  const plan = await couldStartSooner(168, { previous: { eta: at(169) } });
  expect(plan.assignments[0].start).toBe(at(168));
});

it('counts a sooner sailing in the bound', async () => {
  const plan = await couldStartSooner(2, { weights: { ...costs, perEndChange: 0.25 } });
  expect(plan.cost.perEndChange).toBe(0.25);
  expect(plan.optimal).toBe(true);
});

it('counts it too where only prices can prove the plan', async () => {
  const stay = (id, from) => ({
    call: id,
    quay: 'Q',
    positionM: 0,
    start: at(from),
    end: at(from + 4),
  });
  const calls = ['a', 'b'].map((id) => call(id, 100, 0, { hours: 4 }));
  const plan = await planned(
    smallScenario({ lengthM: 100 }, calls, {
      terminal: { costs: { waitPerHour: 1, alongsidePerHour: 1, perEndChange: 0.25 } },
      previous: [stay('a', 1), stay('b', 5)],
    }),
  );
  // Two stays of 4 hours, a wait of 4, and two new sailing times.
  expect([plan.cost.total, plan.bound]).toEqual([12.5, 12.5]);
});

it.each([1, 2])('betters the repair of a disrupted week, seed %i', async (seed) => {
  const drawn = generateScenario({ family: 'crewed', calls: 30, seed });
  const first = parseScenario({ ...drawn, terminal: { ...drawn.terminal, costs } });
  const scenario = generateReplan(first, simplePlan(first, 'fcfs').assignments, seed);
  const lastEta = Math.max(...scenario.calls.map(({ eta }) => Date.parse(eta)));
  expect(lastEta - Date.parse(scenario.now)).toBeGreaterThan(6 * 24 * HOUR_MS);

  const plan = await planned(scenario, { method: 'vns', iterations: 3000 });
  expect(plan.unplaced).toEqual([]);
  expect(plan.cost.total).toBeLessThan(simplePlan(scenario, 'repair').cost.total);
});
