import { expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { simplePlan } from '../solve/solve.js';
import { prepare } from '../start/prepare.js';
import { hour } from '../testing/random-scenario.js';
import { twinBerths } from './twin-berths.js';

it.each([
  [0, [1, 1, 0]],
  [1, [0, 1, 0]],
])(
  'sets a berth of the previous plan apart only if leaving it costs something: %d',
  (perChange, twins) => {
    const berths = [0, 1, 2].map((at) => ({ id: `B${at}`, fromM: 100 * at, toM: 100 * at + 100 }));
    const terminal = {
      id: 'test',
      slotMinutes: 60,
      quays: [{ id: 'A', lengthM: 300, berths }],
      costs: { waitPerHour: 1, perChange },
    };
    const scenario = parseScenario({
      now: hour(0),
      terminal,
      calls: [{ id: 'C', eta: hour(1), work: { hours: 2 } }],
    });
    const previous = simplePlan(scenario, 'fcfs').assignments;
    expect(previous[0].berth).toBe('B0');
    expect([...twinBerths(prepare({ ...scenario, previous }).problem, true)]).toEqual(twins);
  },
);
