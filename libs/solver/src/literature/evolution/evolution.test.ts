import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { generateScenario } from '../../generate/index.js';
import { Random } from '../../random/random.js';
import { solve } from '../../solve/solve.js';
import { prepare } from '../../start/prepare.js';
import { repair } from '../../start/repair.js';
import { hour, randomScenario } from '../../testing/random-scenario.js';
import { makespanBound } from '../flow-bound/makespan-bound.js';
import { BerthModel } from './berth-model.js';
import { INITIALISATIONS, treatIdleness } from './construction.js';
import { horizontal, vertical, verticalByCall } from './crossovers.js';
import { selectSurvivors } from './pareto-ranking.js';
import { RandomKeys } from './random-keys.js';
import { ReferenceSet } from './reference-set.js';

/** Each call is `[hours, eta]`, and only waiting costs. */
function onBerths(count, calls) {
  const berths = Array.from({ length: count }, (_, at) => ({
    id: `B${at}`,
    fromM: 100 * at,
    toM: 100 * (at + 1),
  }));
  return parseScenario({
    now: hour(0),
    terminal: {
      id: 't',
      slotMinutes: 60,
      costs: { waitPerHour: 1 },
      quays: [{ id: 'A', lengthM: 100 * count, berths }],
    },
    calls: calls.map(([hours, eta], at) => ({ id: `C${at}`, eta: hour(eta), work: { hours } })),
  });
}
const modelOf = (scenario) => new BerthModel(repair(prepare(scenario)));
const boundOf = (scenario) => makespanBound(prepare(scenario).problem);

describe('the front and its bound', () => {
  it('gives Table 8 of Barbosa the bound 29, against the makespan of 30 in Table 9', async () => {
    // prettier-ignore
    const plan = await solve(onBerths(2, [[10, 9], [7, 3], [7, 22], [11, 12], [8, 16]]), { method: 'nsga2', iterations: 20 });
    expect(plan.solver.details).toMatchObject({
      makespanBoundHours: 29,
      front: [{ waitingHours: 4, makespanHours: 30, cost: 4 }],
    });
    expect(plan.assignments.map(({ start }) => Date.parse(start))).toEqual(
      [9, 3, 23, 12, 19].map((start) => Date.parse(hour(start))),
    );
  });

  it('lets work be interrupted, but not done at two berths at once or before it arrives', () => {
    // prettier-ignore
    expect([[[4, 0], [4, 0], [4, 0]], [[9, 0], [1, 0]], [[1, 0], [4, 10], [4, 10], [4, 10]]].map((calls) => boundOf(onBerths(2, calls)))).toEqual([6, 9, 16]);
  });

  it('shows both ends of a trade-off, and returns the cheaper', async () => {
    // prettier-ignore
    const plan = await solve(onBerths(1, [[10, 0], [1, 1], [1, 1]]), { method: 'nsga2', iterations: 20 });
    expect(
      plan.solver.details.front.map(
        ({ waitingHours, makespanHours }) => `${waitingHours} ${makespanHours}`,
      ),
    ).toEqual(['4 13', '19 12']);
    expect(plan.cost.total).toBe(4);
  });

  it('never bounds the makespan above that of a plan', () => {
    const solutions = Array.from({ length: 150 }, (_, seed) =>
      repair(prepare(randomScenario(seed, { calls: 6 }))),
    );
    const complete = solutions.filter((solution) => solution.unplacedCount() === 0);
    expect(complete.length).toBeGreaterThan(30);
    for (const { problem, end, place } of complete) {
      expect(makespanBound(problem)).toBeLessThanOrEqual(
        Math.max(0, ...end.filter((_, call) => place[call] >= 0)),
      );
    }
  });

  it('ranks by front, then by room around a point', () => {
    // prettier-ignore
    const points = [[5, 9], [0, 9], [1, 8], [4, 4], [9, 0]].map(([first, second]) => ({ faults: 0, first, second }));
    const ranked = selectSurvivors([{ faults: 1, first: 0, second: 0 }, ...points], 5);
    expect(ranked.map(({ first }) => first)).toEqual([0, 9, 4, 1, 5]);
  });
});

describe('operators on berth lists', () => {
  const eight = modelOf(
    onBerths(
      2,
      Array.from({ length: 8 }, (_, eta) => [2, eta]),
    ),
  );
  // prettier-ignore
  const [first, second] = [[[0, 1, 2, 3], [4, 5, 6, 7]], [[7, 5, 3, 1], [6, 4, 2, 0]]];

  // prettier-ignore
  it('crosses over in three ways', () => {
    expect(horizontal(eight, first, second, 0)).toEqual({ queues: [[0, 1, 2, 3], [6, 4]], lost: [5, 7] });
    expect(vertical(eight, first, second)).toEqual({ queues: [[0, 1, 3], [4, 5, 2]], lost: [6, 7] });
    expect(verticalByCall(eight, first, second)).toEqual({ queues: [[0, 1, 2, 3, 7, 5], [6, 4]], lost: [] });
  });

  // prettier-ignore
  it('fills the idle window at the start of a berth, and gives the longest wait to the idlest berth', () => {
    const model = modelOf(onBerths(2, [[5, 20], [5, 0], [30, 1], [1, 90]]));
    expect(treatIdleness(model, [[0, 2, 1], [3]])).toEqual([[1, 0], [2, 3]]);
  });

  const restricted = parseScenario(
    generateScenario({ family: 'beta', calls: 20, berths: 4, forbidden: 0.4 }),
  );

  it.each(Object.keys(INITIALISATIONS))(
    'initialisation %s queues each call once, at a berth that it can use',
    (name) => {
      const model = modelOf(restricted);
      const queues = INITIALISATIONS[name](model, new Random(1));
      expect(queues.flat().sort()).toEqual(model.calls.toSorted());
      expect(
        queues.every((queue, berth) => queue.every((call) => model.allowed[call].includes(berth))),
      ).toBe(true);
    },
  );

  it('reads a berth and a turn from each random key, and writes them back', () => {
    const start = repair(
      prepare(
        onBerths(
          2,
          [0, 1, 2, 3].map((eta) => [2, eta]),
        ),
      ),
    );
    const coding = new RandomKeys({ problem: start.problem, start, random: new Random(1) });
    const queues = coding.decode(Float64Array.of(1.7, 0.4, 1.2, 0.9));
    expect(queues.map(String)).toEqual(['1,3', '2,0']);
    expect(coding.decode(coding.encode(queues))).toEqual(queues);
  });

  it('keeps good and diverse individuals, and pairs no two twice', () => {
    const individual = (cost, ...starts) => ({ cost, starts: Int32Array.from(starts) });
    const references = new ReferenceSet(1, 1);
    references.rebuild([
      individual(2, 0, 0, 1),
      individual(1, 0, 0, 0),
      individual(1, 0, 0, 0),
      individual(9, 5, 5, 5),
    ]);
    expect(references.members.map(({ cost }) => cost)).toEqual([1, 9]);
    expect(references.drawPairs(new Random(1))).toHaveLength(1);
    expect(references.drawPairs(new Random(2))).toHaveLength(0);
    expect(references.update([individual(3, 1, 1, 1)])).toBe(0.5);
  });
});
