import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { generateScenario } from '../generate/index.js';
import { LagrangianBound } from '../bound/index.js';
import { UNPLACED } from '../problem/problem.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { prepare } from '../start/prepare.js';
import { repair } from '../start/repair.js';
import { hour, randomScenario } from '../testing/random-scenario.js';
import { costScale } from '../vns/cost-scale.js';
import { Beam } from './beam.js';

function build(scenario, width, goOn = () => true) {
  const prepared = prepare(scenario);
  const { problem, required } = prepared;
  const start = repair(prepared);
  const bound = new LagrangianBound(start);
  while (!bound.converged) bound.step(start.totalCost());
  const calls = problem.calls.filter(
    (call) => !call.required && start.place[call.index] !== UNPLACED,
  );
  const beam = new Beam(problem, bound.guide, costScale(calls), new Random(1));
  const built = beam.build(required, calls, { fastest: width % 2 === 0, width: () => width, goOn });
  return { problem, start, built };
}

describe('the beam', () => {
  const oneBerth = parseScenario({
    now: hour(0),
    terminal: {
      id: 'test',
      slotMinutes: 60,
      quays: [{ id: 'A', lengthM: 100, berths: [{ id: 'B', fromM: 0, toM: 100 }] }],
      costs: { waitPerHour: 1 },
    },
    calls: [
      { id: 'long', eta: hour(0), work: { hours: 20 } },
      { id: 'short', eta: hour(1), work: { hours: 1 } },
      { id: 'middle', eta: hour(1), work: { hours: 2 } },
    ],
  });

  it('keeps a berth empty for short calls that are about to come', () => {
    expect(build(oneBerth, 8).built.totalCost()).toBe(0 + 1 + 4);
  });

  it('gives up when it is told to', () => {
    expect(build(oneBerth, 8, (nodes) => nodes === 0).built).toBeNull();
  });

  it('builds stays that fit together, under every rule', () => {
    let placed = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const { problem, built } = build(
        randomScenario(seed, { calls: 8, cranes: seed % 3 > 0 }),
        9 + (seed % 2),
      );
      const board = new Board(problem);
      for (const { index, required } of problem.calls.toSorted((a, b) => b.required - a.required)) {
        if (built.place[index] === UNPLACED) continue;
        expect(required || board.fits(built, index), `seed ${seed}, call ${index}`).toBe(true);
        board.put(built, index);
        placed++;
      }
    }
    expect(placed).toBeGreaterThan(300);
  });

  it('places every call of a crowded week, for much less than greedy insertion', () => {
    const { start, built } = build(
      parseScenario(generateScenario({ family: 'cranes', calls: 40, seed: 1 })),
      50,
    );
    expect(built.unplacedCount()).toBe(0);
    expect(built.totalCost()).toBeLessThan(0.85 * start.totalCost());
  });
});
