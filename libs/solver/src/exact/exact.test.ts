import { describe, expect, it } from 'vitest';
import { verifyPlan } from '#planning';
import { LagrangianBound } from '../bound/lagrangian-bound.js';
import { solve } from '../solve/solve.js';
import { UnsupportedScenarioError } from '../solve/unsupported-scenario-error.js';
import { bruteForce, solvedScenario } from '../testing/brute-force.js';
import { randomScenario } from '../testing/random-scenario.js';
import { runFromPoorPlan } from '../testing/bare-run.js';
import { prove } from './prove.js';
import { solveModel } from './mip/mip.js';
import { sequenceBenders } from './sequence/sequence-benders.js';
import { METHODS } from './index.js';

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const once = (make) => {
  let made;
  return () => (made ??= make());
};
const cases = (count, shape?) =>
  once(() => seeds(count).map((seed) => ({ seed, ...solvedScenario(seed, shape) })));
const whole = cases(40);
const fixedTimes = cases(25, { cranes: false });
const discrete = cases(15, { cranes: false, discrete: true });

/** Prices that stay at 0. They leave the calls in one period, and all the work to the tree. */
const unpriced = (run) =>
  Object.assign(new LagrangianBound(run.start), { converged: true, step: () => false });

/** No search helps it, so the proof must find the optimum itself. */
async function expectProofs(examples, proof) {
  let improved = 0;
  for (const { seed, scenario, optimum } of examples) {
    const run = runFromPoorPlan(scenario);
    if (run.start.unplacedCount() > 0) continue;
    await proof(run);
    expect(run.incumbent.best.totalCost(), `cost of seed ${seed}`).toBeCloseTo(optimum.cost, 6);
    expect(run.incumbent.bound, `bound of seed ${seed}`).toBeCloseTo(optimum.cost, 6);
    if (run.start.totalCost() > optimum.cost + 1e-6) improved++;
  }
  expect(improved).toBeGreaterThan(examples.length / 4);
}

describe('against brute force', () => {
  it('the prices never give more than the optimum, and often give all of it', () => {
    let tight = 0;
    for (const { seed, scenario, optimum } of whole()) {
      const { start } = runFromPoorPlan(scenario);
      if (start.unplacedCount() > 0) continue;
      const priced = new LagrangianBound(start);
      while (!priced.converged) priced.step(optimum.cost);
      expect(priced.bound, `seed ${seed}`).toBeLessThan(optimum.cost + 1e-6);
      if (priced.bound > optimum.cost - 1e-6) tight++;
    }
    expect(tight).toBeGreaterThan(whole().length / 2);
  });

  it('benders finds and proves the optimum of the whole model', () =>
    expectProofs(whole(), (run) => prove(run, new LagrangianBound(run.start))));

  it('benders needs no prices to do so', () =>
    expectProofs([...whole(), ...fixedTimes()], (run) => prove(run, unpriced(run))));

  it('benders does where reaches are not in rail order', () =>
    expectProofs(cases(12, { unorderedReach: true })(), (run) =>
      prove(run, new LagrangianBound(run.start)),
    ));

  it('the compact model does', () =>
    expectProofs(whole(), (run) => solveModel(run, new LagrangianBound(run.start))));
  it('the set-partitioning model does', () =>
    expectProofs([...fixedTimes(), ...discrete()], (run) =>
      solveModel(run, new LagrangianBound(run.start)),
    ));
  it('seda does', () => expectProofs(fixedTimes(), (run) => METHODS.seda.search(run)));
  it('the sequence variant does', () =>
    expectProofs(discrete(), (run) => sequenceBenders(run, () => undefined)));

  it.each([
    ['benders', whole, {}],
    ['mip', whole, {}],
    ['seda', fixedTimes, {}],
    ['benders', discrete, { variant: 'sequence' }],
  ])(
    '%s gives a valid plan, and calls it optimal only if it is',
    async (method, examples, settings) => {
      let proven = 0;
      for (const { seed, scenario, optimum } of examples().slice(0, 15)) {
        const plan = await solve(scenario, { method, settings, iterations: 1500 });
        expect(verifyPlan(scenario, plan).faults, `seed ${seed}`).toEqual([]);
        if (plan.unplaced.length === optimum.unplaced)
          expect(plan.bound, `seed ${seed}`).toBeLessThan(optimum.cost + 1e-6);
        if (!plan.optimal) continue;
        expect([plan.unplaced.length, plan.cost.total], `seed ${seed}`).toEqual([
          optimum.unplaced,
          expect.closeTo(optimum.cost, 6),
        ]);
        proven++;
      }
      expect(proven).toBeGreaterThan(10);
    },
  );

  it('cuts and prices carried over from before an event never remove the optimum after it', async () => {
    let carried = 0;
    for (const { seed, scenario } of whole()) {
      const memory = new Map();
      const before = runFromPoorPlan(scenario, memory);
      if (before.start.unplacedCount() > 0 || scenario.outages.length === 0) continue;
      await prove(
        before,
        Object.assign(new LagrangianBound(before.start, memory), {
          converged: true,
          step: () => false,
        }),
      );
      const lighter = scenario.calls.map((call) =>
        'moves' in call.work
          ? { ...call, work: { ...call.work, moves: call.work.moves * 0.8 } }
          : call,
      );
      for (const changed of [
        { ...scenario, outages: scenario.outages.slice(1) },
        { ...scenario, calls: lighter },
      ]) {
        const optimum = bruteForce(changed, 32, 40_000);
        const after = runFromPoorPlan(changed, memory);
        if (!optimum || after.start.unplacedCount() > 0) continue;
        await prove(after, new LagrangianBound(after.start, memory));
        expect([after.incumbent.best.totalCost(), after.incumbent.bound], `seed ${seed}`).toEqual([
          expect.closeTo(optimum.cost, 6),
          expect.closeTo(optimum.cost, 6),
        ]);
        carried += after.details.benders.carriedCutsUsed;
      }
    }
    expect(carried).toBeGreaterThan(0);
  });
});

describe('with more calls than brute force can take', () => {
  const provenCost = async (scenario, proof) => {
    const run = runFromPoorPlan(scenario);
    if (run.start.unplacedCount() > 0) return undefined;
    await proof(run);
    expect(run.incumbent.bound).toBeCloseTo(run.incumbent.best.totalCost(), 6);
    return run.incumbent.best.totalCost();
  };

  it.each([
    [
      'fixed times',
      { calls: 16, lastEta: 30, cranes: false },
      (run) => solveModel(run, new LagrangianBound(run.start)),
    ],
    ['cranes', { calls: 10, lastEta: 24 }, (run) => prove(run, unpriced(run))],
  ])(
    'proving period by period gives the optimum of the whole, with %s',
    async (_, shape, inOnePiece) => {
      let compared = 0;
      for (const seed of seeds(8)) {
        const scenario = randomScenario(seed, shape);
        const expected = await provenCost(scenario, inOnePiece);
        if (expected === undefined) continue;
        expect(
          await provenCost(scenario, (run) => prove(run, new LagrangianBound(run.start))),
          `seed ${seed}`,
        ).toBeCloseTo(expected, 6);
        compared++;
      }
      expect(compared).toBeGreaterThan(3);
    },
  );
});

describe('a method that cannot handle a scenario', () => {
  const find = (wanted) =>
    seeds(200)
      .map((seed) => randomScenario(seed))
      .find(wanted);
  const hasMoves = ({ calls }) => calls.some(({ work }) => 'moves' in work);

  it.each([
    ['seda', {}, hasMoves, /given in moves, and seda plans no cranes/],
    [
      'benders',
      { variant: 'sequence' },
      (scenario) => !hasMoves(scenario) && !scenario.terminal.quays[0].berths,
      /quay A is continuous/,
    ],
    ['benders', { variant: 'other' }, hasMoves, /no variant "other", only "sequence"/],
  ])('%s %j says why', async (method, settings, wanted, message) => {
    const solving = solve(find(wanted), { method, settings, iterations: 10 });
    await expect(solving).rejects.toThrow(UnsupportedScenarioError);
    await expect(solving).rejects.toThrow(message);
  });

  it('mip names a crane whose reach is out of order', async () => {
    const scenario = find(hasMoves);
    Object.assign(scenario.terminal.quays[0].cranes[0], { fromM: 100, toM: 300 });
    await expect(solve(scenario, { method: 'mip', iterations: 10 })).rejects.toThrow(
      /reach of crane A-crane-1 on quay A/,
    );
  });
});
