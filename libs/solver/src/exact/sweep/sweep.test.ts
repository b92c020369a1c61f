import { afterEach, describe, expect, it } from 'vitest';
import { LagrangianBound } from '../../bound/lagrangian-bound.js';
import { PriceRows } from '../../bound/price-rows.js';
import { Prices } from '../../bound/prices.js';
import { Random } from '../../random/random.js';
import { runFromPoorPlan } from '../../testing/bare-run.js';
import { randomScenario } from '../../testing/random-scenario.js';
import { SWEEP } from '../benders/parameters.js';
import { quayCost } from '../benders/rounding.js';
import { solveModel } from '../mip/mip.js';
import { prove } from '../prove.js';
import { staysWithinGap, zeroPricing } from '../reduced-cost-fixing.js';
import { stayAt, staysClash } from '../stay.js';
import { Dominance } from './dominance.js';
import { Labels } from './labels.js';
import { Sweep, TOO_LARGE } from './sweep.js';

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const usual = { ...SWEEP };
afterEach(() => void Object.assign(SWEEP, usual));

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Some of the stays of five calls, under prices that follow no reason. */
function randomLists(seed) {
  const run = runFromPoorPlan(randomScenario(seed, { calls: 5, lastEta: 5, cranes: false }));
  if (run.start.unplacedCount() > 0) return undefined;
  const random = new Random(seed);
  const rows = PriceRows.of(run.problem);
  const [prices, outer] = [0, 1].map(() => new Prices(rows, 0, run.problem.horizon + 10));
  for (let at = 0; at < 12 * rows.stride; at++) {
    outer.values[at] = seed % 2 === 0 && random.chance(0.2) ? 3 * random.next() : 0;
    prices.values[at] = outer.values[at] + (random.chance(0.5) ? random.next() : 0);
  }
  prices.sum();
  outer.sum();
  const endless = { isSpent: () => false };
  const lists = staysWithinGap(zeroPricing(rows), run.problem.calls, 1e9, 1e6, endless);
  for (const list of lists) {
    const kept = seeds(list.count)
      .map((number) => number - 1)
      .filter((stay) => list.count === 1 || (stayAt(list, stay).start < 12 && random.chance(0.7)));
    list.clear();
    for (const stay of kept) list.addFrom(list, stay);
  }
  return lists.every(({ count }) => count > 0) ? { lists, prices, outer } : undefined;
}

/** Tries every choice of stays that is not dearer than one that it has seen. */
function leastCost(lists, outer) {
  const choices = lists.map((list) =>
    seeds(list.count)
      .map((number) => stayAt(list, number - 1))
      .map((stay) => ({ stay, cost: quayCost([stay], outer) }))
      .sort((a, b) => a.cost - b.cost),
  );
  let least = Infinity;
  const visit = (chosen, cost) => {
    const rest = choices.slice(chosen.length).reduce((sum, [first]) => sum + first.cost, 0);
    if (cost + rest >= least) return;
    if (chosen.length === lists.length) least = cost;
    for (const next of choices[chosen.length] ?? [])
      if (!chosen.some((stay) => staysClash(stay, next.stay)))
        visit([...chosen, next.stay], cost + next.cost);
  };
  visit([], 0);
  return least;
}

describe('against trying every choice', () => {
  it('it finds the cheapest stays within a limit, and none below them', () => {
    let compared = 0;
    for (const seed of seeds(150)) {
      const { lists, prices, outer } = randomLists(seed) ?? {};
      const least = lists ? leastCost(lists, outer) : Infinity;
      if (least === Infinity) continue;
      const sweep = (limit) => finish(finish(Sweep.over(lists, prices, outer, limit)).solve());
      expect(sweep(least - 1e-6), `seed ${seed}`).toBeUndefined();
      for (const limit of [least + 1e-6, least + 50]) {
        const { cost, stays } = sweep(limit);
        expect(cost, `seed ${seed}`).toBeCloseTo(least, 6);
        expect(quayCost(stays, outer), `seed ${seed}`).toBeCloseTo(least, 6);
        expect(new Set(stays.map(({ call }) => call)).size).toBe(lists.length);
        const clashes = (one) => stays.some((other) => other !== one && staysClash(one, other));
        expect(stays.filter(clashes), `seed ${seed}`).toEqual([]);
      }
      compared++;
    }
    expect(compared).toBeGreaterThan(50);
  });

  it('dominance keeps one of each label that nothing beats, through many batches', () => {
    const [cells, slots, random] = [9, 7, new Random(1)];
    const labels = new Labels([], cells);
    const rows = seeds(1500).map(() => seeds(cells + 1).map(() => random.between(3, slots)));
    for (const [cost, ...skyline] of [...rows, ...rows]) {
      const at = labels.add(cost, 0, 0);
      labels.skylines.set(skyline, at);
    }
    const beats = (one, other) =>
      String(one) !== String(other) && one.every((value, at) => value <= other[at]);
    const expected = rows.filter((row) => !rows.some((other) => beats(other, row))).map(String);
    const all = Int32Array.from(seeds(labels.count), (number) => number - 1);
    const kept = finish(new Dominance(cells, slots).undominated(labels, all));
    expect(expected.length).toBeGreaterThan(100);
    expect(Array.from(kept, (label) => String(rows[label % rows.length])).sort()).toEqual(
      [...new Set(expected)].sort(),
    );
  });
});

it('gives up, and claims nothing, when its labels outgrow their memory', () => {
  const { lists, prices, outer } = seeds(10).map(randomLists).find(Boolean);
  SWEEP.mostBytes = 0;
  expect(finish(finish(Sweep.over(lists, prices, outer, 1e9)).solve())).toBe(TOO_LARGE);
});

describe.each([
  ['wins every race', { headStart: -Infinity, odds: { step: 1, least: 1, most: 1 } }],
  ['always gives up', { headStart: -Infinity, odds: { step: 1, least: 1, most: 1 }, mostBytes: 0 }],
])('a proof whose sweep %s', (_, settings) => {
  it('ends at the optimum of the set-partitioning model', async () => {
    Object.assign(SWEEP, settings);
    let compared = 0;
    for (const seed of seeds(20)) {
      const scenario = randomScenario(seed, { calls: 12, lastEta: 12, cranes: false });
      const [swept, modelled] = [runFromPoorPlan(scenario), runFromPoorPlan(scenario)];
      if (swept.start.unplacedCount() > 0) continue;
      await prove(swept, new LagrangianBound(swept.start));
      await solveModel(modelled, new LagrangianBound(modelled.start));
      const optimum = expect.closeTo(modelled.incumbent.bound, 6);
      const { best, bound } = swept.incumbent;
      expect([best.totalCost(), bound], `seed ${seed}`).toEqual([optimum, optimum]);
      if (swept.details.benders.sweeps > 0) compared++;
    }
    expect(compared).toBeGreaterThan(3);
  });
});
