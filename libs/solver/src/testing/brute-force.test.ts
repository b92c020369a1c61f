import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { bruteForce, solvedScenario } from './brute-force.js';
import { BASIC_WEIGHTS } from './random-rules.js';
import { hour, RULES } from './random-scenario.js';

const call = (id, work, more = {}) => ({
  id,
  vessel: { lengthM: 100 },
  eta: hour(0),
  work,
  ...more,
});
const oneCraneHour = { moves: 25, maxCranes: 1 };

/** Two berths and one crane. Each hour from arrival to departure costs 1. */
function leastCost(calls, settings = {}, more = {}) {
  const quays = [{ id: 'A', lengthM: 200, gridM: 100, cranes: [{ id: 'QC1' }] }];
  const costs = { waitPerHour: 1, alongsidePerHour: 1 };
  const terminal = { id: 'tiny', slotMinutes: 60, quays, costs, ...settings };
  return bruteForce(parseScenario({ now: hour(0), terminal, calls, ...more })).cost;
}

describe('brute force', () => {
  const pair = [call('a', oneCraneHour), call('b', oneCraneHour)];

  it('lets the crane travel, also from where it last worked', () => {
    const lastWorked = [{ crane: 'QC1', call: 'sailed', until: hour(0) }];
    expect(leastCost(pair)).toBe(1 + 2);
    expect(leastCost(pair, { craneTransferMinutes: 30 })).toBe(1 + 3);
    expect(leastCost(pair, { craneTransferMinutes: 30 }, { lastWorked })).toBe(2 + 4);
  });

  it('works through a stop in one stint', () => {
    const limits = [{ id: 'wind', on: 'cranes', count: 0, from: hour(1), until: hour(2) }];
    const costs = { waitPerHour: 2, alongsidePerHour: 1, perCraneStint: 10 };
    expect(leastCost([call('a', { moves: 50, maxCranes: 1 })], { costs }, { limits })).toBe(3 + 10);
  });

  it('keeps a vessel alongside until a pilot is free', () => {
    const limits = [{ id: 'pilot', on: 'movements', count: 1 }];
    const berthed = (positionM) => ({ berthed: { at: hour(-1), quay: 'A', positionM } });
    const calls = [call('a', { hours: 1 }, berthed(0)), call('b', { hours: 1 }, berthed(100))];
    expect(leastCost(calls, { limits })).toBe(1 + 2);
  });

  it('leaves a place empty between two vessels', () => {
    const allowed = [{ quay: 'A', toM: 100 }];
    const calls = ['a', 'b'].map((id) => call(id, { hours: 1 }, { allowed }));
    expect(leastCost(calls, { turnoverMinutes: 60 })).toBe(1 + 3);
  });

  it.each(RULES)('draws scenarios whose optimum depends on %s', (rule) => {
    const binds = (seed) => {
      const { scenario, optimum } = solvedScenario(seed, { rules: [rule], calls: 3 });
      const plain = (weights) =>
        weights &&
        Object.fromEntries(
          Object.entries(weights).filter(([name]) => BASIC_WEIGHTS.includes(name)),
        );
      const { craneTransferMinutes, turnoverMinutes, windows, limits, ...terminal } =
        scenario.terminal;
      const calls = scenario.calls.map(
        ({ allowed, work: { cranes, ...work }, costs, ...rest }) => ({
          ...rest,
          work,
          costs: plain(costs),
        }),
      );
      const free = { ...scenario, terminal: { ...terminal, costs: plain(terminal.costs) }, calls };
      return Math.abs(bruteForce({ ...free, limits: [] }).cost - optimum.cost) > 1e-6;
    };
    expect([1, 2, 3, 4, 5, 6, 7, 8, 9, 10].some(binds)).toBe(true);
  });
});
