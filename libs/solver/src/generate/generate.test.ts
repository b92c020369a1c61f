import { describe, expect, it } from 'vitest';
import { HOUR_MS, parseEvent, parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { simplePlan } from '../solve/solve.js';
import { betaQuantile } from './beta-distribution.js';
import { generateDisruptions, generateReplan, generateScenario } from './index.js';

const hoursOf = ({ now }, time) => (Date.parse(time) - Date.parse(now)) / HOUR_MS;

describe('generateScenario', () => {
  it.each(['cranes', 'discrete', 'hybrid', 'static', 'beta', 'working', 'crewed'])(
    'draws a %s case that can be planned, the same for the same seed',
    (family) => {
      const drawn = generateScenario({ family, calls: 20, seed: 3 });
      const scenario = parseScenario(drawn);
      expect(verifyPlan(scenario, simplePlan(scenario, 'repair'))).toMatchObject({
        faults: [],
        unplaced: 0,
      });
      expect(generateScenario({ family, calls: 20, seed: 3 })).toEqual(drawn);
      expect(generateScenario({ family, calls: 20, seed: 4 })).not.toEqual(drawn);
    },
  );

  it("follows Meisel and Bierwirth's classes", () => {
    const scenario = generateScenario({ family: 'cranes', calls: 80 });
    const ranges = {
      2: [80, 210, 5, 15, 1000],
      4: [210, 300, 15, 50, 2000],
      6: [300, 400, 50, 65, 3000],
    };
    expect(
      [2, 4, 6].map((most) => scenario.calls.filter(({ work }) => work.maxCranes === most).length),
    ).toEqual([48, 24, 8]);
    for (const { vessel, work, costs, ...call } of scenario.calls) {
      const [shortest, longest, least, most, rate] = ranges[work.maxCranes];
      const stay = Math.ceil(work.moves / 25 / work.maxCranes ** 0.9);
      const [eta, earliest, due, penalty] = [
        call.eta,
        call.earliest,
        call.due,
        call.penaltyAfter,
      ].map((time) => hoursOf(scenario, time));
      expect([
        vessel.lengthM >= shortest,
        vessel.lengthM <= longest,
        work.moves >= 25 * least,
        work.moves <= 25 * most,
      ]).not.toContain(false);
      expect(costs).toEqual({ earlyPerHour: rate, latePerHour: rate, latePenalty: 3 * rate });
      expect([earliest, due, penalty]).toEqual([
        Math.ceil((9 * eta) / 10),
        eta + stay,
        eta + Math.ceil(1.5 * stay),
      ]);
    }
  });

  it('sizes the terminal by Table 11 of Iris et al.', () => {
    const sizes = [20, 40, 60, 80, 800].map(
      (calls) => generateScenario({ family: 'cranes', calls }).terminal.quays[0],
    );
    expect(sizes.map(({ cranes, lengthM }) => `${cranes.length} ${lengthM}`)).toEqual([
      '10 1000',
      '10 1000',
      '12 1000',
      '16 1500',
      '16 1500',
    ]);
  });

  it('follows Table 2 of Kordić et al.', () => {
    const { calls } = generateScenario({ family: 'hybrid', calls: 200 });
    const kinds = new Set(
      calls.map(
        ({ vessel, work, costs }) =>
          `${vessel.lengthM / 120} ${work.hours / 3} ${costs.latePerHour * 0.003}`,
      ),
    );
    expect([...kinds].sort()).toEqual([
      '1 1 9',
      '1 2 9',
      '1 3 9',
      '2 4 18',
      '2 5 18',
      '3 6 27',
      '3 7 27',
      '3 8 27',
    ]);
  });

  it.each([
    ['2,2', 1 / 2, 1 / 20],
    ['0.5,0.5', 1 / 2, 1 / 8],
    ['2,5', 2 / 7, 10 / 392],
    ['5,2', 5 / 7, 10 / 392],
  ])('draws beta(%s) with its mean and variance', (shape, mean, variance) => {
    const draws = Array.from({ length: 1000 }, (_, at) => betaQuantile(shape, (at + 0.5) / 1000));
    expect(draws.reduce((sum, x) => sum + x, 0) / 1000).toBeCloseTo(mean, 3);
    expect(draws.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 1000).toBeCloseTo(variance, 3);
  });

  it.each([
    [{ family: 'cranes', berths: 3 }, /berths/],
    [{ family: 'hybrid', berths: 2 }, /take 3/],
    [{ family: 'beta', calls: 900 }, /more berths or hours/],
    [{ family: 'static', calls: 0 }, /calls/],
  ])('refuses %o', (options, message) => expect(() => generateScenario(options)).toThrow(message));
});

describe('generateDisruptions', () => {
  const scenario = parseScenario(generateScenario({ family: 'cranes' }));
  const events = generateDisruptions(scenario, { count: 100, seed: 2, opening: true });

  it('gives valid events of every kind, in time order, the same for the same seed', () => {
    expect(events.map((event) => parseEvent(event).time)).toEqual(
      events.map(({ time }) => time).sort(),
    );
    expect(new Set(events.map(({ id }) => id)).size).toBe(events.length);
    expect(new Set(events.map(({ type }) => type)).size).toBe(7);
    expect(generateDisruptions(scenario, { count: 100, seed: 2 })).toEqual(events.slice(41));
  });

  it('reports only on vessels that are still expected, and repairs every crane', () => {
    const etas = new Map(scenario.calls.map(({ id, eta }) => [id, eta]));
    for (const { time, data } of events.slice(41).filter(({ data }) => data.call)) {
      expect(Date.parse(etas.get(data.call))).toBeGreaterThan(Date.parse(time));
      etas.set(data.call, data.eta);
    }
    const idsOf = (wanted) =>
      events.flatMap(({ type, data }) => (type === wanted ? [data.id] : [])).sort();
    expect(idsOf('crane.restored')).toEqual(idsOf('crane.failed'));
  });
});

it('a replan case has the plan, two delays, a failure of a crane in use, and costs of change', () => {
  const scenario = parseScenario(generateScenario({ family: 'cranes', calls: 10 }));
  const { assignments } = simplePlan(scenario, 'fcfs');
  const { calls, outages, previous, terminal } = generateReplan(scenario, assignments);
  expect(calls.filter(({ eta }, at) => eta > scenario.calls[at].eta)).toHaveLength(2);
  expect(assignments).toMatchObject(previous);
  expect(assignments.flatMap(({ cranes }) => cranes)).toContainEqual(
    expect.objectContaining({
      from: outages[0].from,
      ids: expect.arrayContaining([outages[0].crane]),
    }),
  );
  expect(terminal.costs.perChange).toBeGreaterThan(100);
});
