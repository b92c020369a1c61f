import { expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { generateScenario } from '../../generate/index.js';
import { Random } from '../../random/random.js';
import { prepare } from '../../start/prepare.js';
import { repair } from '../../start/repair.js';
import { hour } from '../../testing/random-scenario.js';
import { Allocation } from './allocation.js';
import { Decoder } from './decoder.js';
import { acceptsSkewed } from './gvns.js';
import { conflictGroups } from './initial-solution.js';
import { Rectangles } from './rectangles.js';
import { SequencePair } from './sequence-pair.js';

function setUp(scenario) {
  const start = repair(prepare(parseScenario(scenario)));
  const allocation = new Allocation({ problem: start.problem, start, random: new Random(1) });
  const rectangles = new Rectangles(start.problem);
  const pair = new SequencePair(rectangles);
  rectangles.load(start);
  pair.form();
  return {
    start,
    allocation,
    rectangles,
    pair,
    decoder: new Decoder(rectangles, pair, allocation.lists),
  };
}

/** One berth. Each call is `[eta, hours, cost of an hour's wait]`. */
const oneBerth = (...calls) => ({
  now: hour(0),
  terminal: {
    id: 't',
    slotMinutes: 60,
    costs: {},
    quays: [{ id: 'A', lengthM: 100, berths: [{ id: 'B', fromM: 0, toM: 100 }] }],
  },
  calls: calls.map(([eta, hours, waitPerHour], at) => ({
    id: `C${at}`,
    eta: hour(eta),
    work: { hours },
    costs: { waitPerHour },
  })),
});

it('forms a pair whose every relation holds in the allocation', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const { pair, rectangles } = setUp(
      generateScenario({ family: 'hybrid', calls: 25, hours: 96, seed }),
    );
    const order = [...pair.h.calls.subarray(0, pair.h.length)];
    const { start, end, low, high } = rectangles;
    const broken = order.flatMap((one, at) =>
      order
        .slice(at + 1)
        .filter((other) =>
          pair.v.rank[one] < pair.v.rank[other] ? end[one] > start[other] : low[one] < high[other],
        ),
    );
    expect(order.length).toBeGreaterThan(20);
    expect(broken).toEqual([]);
  }
});

it('decodes a new order at least cost, pushing the others just far enough', () => {
  const { pair, decoder, rectangles } = setUp(oneBerth([0, 4, 1], [1, 1, 10], [5, 2, 1]));
  expect([...rectangles.start]).toEqual([0, 4, 5]);
  expect(decoder.decode(1)).toBeUndefined();
  pair.h.move(1, 0);
  pair.v.move(1, 0);
  expect(decoder.decode(1).map(({ call, start }) => [call, start])).toEqual([
    [1, 1],
    [0, 2],
    [2, 6],
  ]);
  expect([...rectangles.start]).toEqual([0, 4, 5]);
});

it('lists positions from the cheapest, and groups the calls whose first choices conflict', () => {
  const { allocation } = setUp(oneBerth([0, 4, 1], [1, 1, 10], [3, 2, 1], [9, 1, 1]));
  expect([...allocation.lists.of(1).cost.subarray(0, 3)]).toEqual([0, 10, 20]);
  expect(conflictGroups(allocation.lists, () => false)).toEqual([[0, 2, 1], [3]]);
});

it('allocates a group at its least cost, which taking turns does not', () => {
  const { allocation } = setUp(oneBerth([0, 4, 1], [1, 1, 10], [5, 2, 1]));
  expect(allocation.cost()).toBe(30);
  allocation.board.clear();
  allocation.takeTogether([0, 1, 2]);
  expect(allocation.cost()).toBe(3);
});

it('accepts a worse solution only if it is far enough away', () => {
  const { allocation, start } = setUp(oneBerth([0, 1, 1], [0, 1, 1]));
  const costing = (...costs) => {
    const solution = start.clone();
    solution.cost.set(costs);
    return solution;
  };
  expect(acceptsSkewed(allocation.objective, costing(10, 0), costing(0, 12), 0.25)).toBe(true);
  expect(acceptsSkewed(allocation.objective, costing(10, 0), costing(10, 2), 0.25)).toBe(false);
  expect(acceptsSkewed(allocation.objective, costing(10, 0), costing(0, 12), 0)).toBe(false);
});
