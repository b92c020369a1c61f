import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { Random } from '../random/random.js';
import { prepare } from '../start/prepare.js';
import { repair } from '../start/repair.js';
import { hour } from '../testing/random-scenario.js';
import { costStep, roundUp } from './cost-step.js';
import { LagrangianBound, PriceRows, Prices } from './index.js';
import { ProfilePricer } from './profile-pricer.js';

function prepared(calls, { costs = { waitPerHour: 1 }, cranes = 0, now = 0, outages = [] } = {}) {
  const quay = {
    id: 'A',
    lengthM: 100,
    berths: [{ id: 'B', fromM: 0, toM: 100 }],
    cranes: Array.from({ length: cranes }, (_, at) => ({ id: `Q${at}` })),
  };
  const terminal = { id: 'test', slotMinutes: 60, quays: [quay], costs };
  return prepare(
    parseScenario({
      now: hour(now),
      terminal,
      outages,
      calls: calls.map((call, at) => ({ id: `C${at}`, eta: hour(2), ...call })),
    }),
  );
}

const queue = [4, 1, 3, 2].map((hours) => ({ work: { hours } }));

describe('the Lagrangian bound', () => {
  const converged = (start, memory?) => {
    const priced = new LagrangianBound(start, memory);
    while (!priced.converged) priced.step(start.totalCost());
    return priced;
  };

  it('finds that one berth is best served shortest first', () => {
    expect(converged(repair(prepared(queue))).bound).toBe(0 + 1 + 3 + 6);
  });

  it('begins from the prices of an earlier solve, an hour later', () => {
    const memory = new Map();
    converged(repair(prepared(queue)), memory).remember();
    const later = repair(prepared(queue, { now: 1 }));
    const [warm, cold] = [new LagrangianBound(later, memory), new LagrangianBound(later)];
    warm.finish();
    cold.finish();
    expect(warm.bound).toBe(10);
    expect(cold.value).toBeLessThan(warm.value);
  });
});

describe('the cost step', () => {
  it.each([
    [{ waitPerHour: 6, alongsidePerHour: 4 }, 2, 2],
    [{ waitPerHour: 6, alongsidePerHour: 4 }, 2.5, 1],
    [{ waitPerHour: 0.3 }, 2, 0.3],
    [{ waitPerHour: Math.SQRT2 }, 2, 0],
  ])('of %j with an eta at hour %d is %d', (costs, eta, step) => {
    expect(
      costStep(prepared([{ eta: hour(eta), work: { hours: 1 } }], { costs }).problem.calls),
    ).toBeCloseTo(step, 12);
  });

  it('rounds a bound up, but not for an error in its last digits', () => {
    expect([roundUp(1404.2, 1), roundUp(1405 + 1e-9, 1), roundUp(7.3, 0)]).toEqual([
      1405,
      1405 + 1e-9,
      7.3,
    ]);
  });
});

describe('the price of a crane profile', () => {
  it.each([
    [1, 2, true],
    [2, 4, true],
    [1, 5, false],
  ])(
    'with %i to %i cranes is never above the cheapest, and exact: %s',
    (minCranes, maxCranes, exact) => {
      const outages = [{ crane: 'Q0', from: hour(3), until: hour(4) }];
      const { problem } = prepared([{ work: { moves: 300, minCranes, maxCranes } }], {
        cranes: maxCranes,
        costs: { perCraneHour: 1 },
        outages,
      });
      const prices = new Prices(PriceRows.of(problem), 0, 6);
      const random = new Random(5);
      const cheapest = (slot, work) => {
        if (slot === 6) return work > 0 ? Infinity : 0;
        const counts = Array.from(
          { length: maxCranes - minCranes + (slot === 3 ? 0 : 1) },
          (_, more) => minCranes + more,
        );
        return Math.min(
          ...counts.map(
            (count) =>
              count * (1 + prices.cranePriceAt(0, slot)) + cheapest(slot + 1, work - count ** 0.9),
          ),
        );
      };
      for (let draw = 0; draw < 100; draw++) {
        prices.load(prices.values.map(() => (random.chance(0.6) ? 3 * random.next() : 0)));
        const work = 4 * maxCranes ** 0.9 * random.next();
        const profiles = new ProfilePricer(prices);
        profiles.open(problem.calls[0], 0, 2, 4);
        profiles.ask(work);
        if (exact) expect(profiles.price).toBeCloseTo(cheapest(2, work), 9);
        else expect(profiles.price).toBeLessThanOrEqual(cheapest(2, work) + 1e-9);
      }
    },
  );
});
