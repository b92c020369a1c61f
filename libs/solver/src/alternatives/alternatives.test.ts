import { expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { solve } from '../solve/solve.js';
import { hour, randomScenario } from '../testing/random-scenario.js';
import { findAlternatives } from './index.js';

const OPTIONS = { iterations: 300 };
const alternativesTo = (scenario, options = {}) =>
  findAlternatives({ solve }, scenario, { ...OPTIONS, ...options });
const staysOf = ({ assignments }) =>
  assignments.map(({ call, quay, positionM, start }) => ({ call, quay, positionM, start }));
const figuresOf = ({ plan, callsChanged, lastDeparture }) => [
  plan.cost.total,
  callsChanged,
  Date.parse(lastDeparture ?? hour(0)),
];

function adopting(scenario, pins, previous) {
  const calls = scenario.calls.map((source) => {
    const { call, ...pin } = pins.find(({ call }) => call === source.id) ?? {};
    return call === undefined ? source : { ...source, pin };
  });
  return solve({ ...scenario, calls, previous }, OPTIONS);
}

/** One berth, on which a long call was planned ahead of a short one. */
const queue = parseScenario({
  now: hour(0),
  terminal: {
    id: 't',
    slotMinutes: 60,
    costs: { waitPerHour: 1, perChange: 1 },
    quays: [{ id: 'A', lengthM: 100, berths: [{ id: 'B', fromM: 0, toM: 100 }] }],
  },
  calls: [
    { id: 'long', eta: hour(0), work: { hours: 10 } },
    { id: 'short', eta: hour(1), work: { hours: 1 } },
  ],
  previous: [
    { call: 'long', berth: 'B', start: hour(0) },
    { call: 'short', berth: 'B', start: hour(10) },
  ],
});

it('offers the cheapest plan, and the one that changes nothing and ends sooner', async () => {
  const { assignments: current } = await solve(queue, OPTIONS);
  const found = await alternativesTo(queue, { current });
  expect(found.map(figuresOf)).toEqual([
    [4, 2, Date.parse(hour(12))],
    [9, 0, Date.parse(hour(11))],
  ]);
  expect(found.map(({ pins }) => pins.map(({ call }) => call))).toEqual([[], ['long', 'short']]);
  expect(found.map(({ plan }) => plan.optimal)[1]).toBe(false);
  expect(await alternativesTo(queue, { current, count: 1 })).toHaveLength(1);
});

it('gives pins to a plan that is better than the one in force', async () => {
  const terminal = { ...queue.terminal, replan: { ...queue.terminal.replan, method: 'fcfs' } };
  const found = await alternativesTo({ ...queue, terminal });
  expect(found.map(({ plan, pins }) => `${plan.cost.total} ${pins.length}`)).toEqual([
    '4 2',
    '9 0',
  ]);
});

it('offers one empty plan when there are no calls', async () => {
  expect(await alternativesTo({ ...queue, calls: [], previous: [] })).toMatchObject([
    { callsChanged: 0, lastDeparture: null, pins: [] },
  ]);
});

it('offers only valid plans at their true cost, none beaten by another, each of which its pins give', async () => {
  let choices = 0;
  for (let seed = 1; seed <= Number(process.env.FAIRLEAD_TEST_SEEDS ?? 25); seed++) {
    const scenario = randomScenario(seed, { calls: 5 });
    const current =
      seed % 2 === 0 ? scenario.previous : (await solve(scenario, OPTIONS)).assignments;
    const found = await alternativesTo(scenario, { current });
    choices += found.length - 1;
    for (const item of found) {
      expect(verifyPlan(scenario, item.plan).faults, `seed ${seed}`).toEqual([]);
      const noWorse = found.filter((other) =>
        figuresOf(other).every((figure, at) => figure <= figuresOf(item)[at]),
      );
      expect(noWorse, `seed ${seed}`).toEqual([item]);
      // Without pins it is the plan in force, which a further search is free to improve.
      if (item.pins.length === 0) continue;
      expect(staysOf(await adopting(scenario, item.pins, current)), `seed ${seed}`).toEqual(
        staysOf(item.plan),
      );
    }
  }
  expect(choices).toBeGreaterThan(5);
});
