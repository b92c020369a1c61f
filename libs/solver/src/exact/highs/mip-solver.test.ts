import { expect, it } from 'vitest';
import { Budget } from '../../run/budget.js';
import { Random } from '../../random/random.js';
import { MipModel } from './mip-model.js';
import { MipSolver } from './mip-solver.js';

const budgetOf = (stopped) =>
  new Budget({ startedMs: 0, deadlineMs: Infinity, maxIterations: Infinity }, stopped);

/** Market split: a few equations that take a branch and bound for ever. */
function hopelessModel() {
  const random = new Random(1);
  const model = new MipModel();
  const columns = Array.from({ length: 70 }, () => model.binary());
  for (let row = 0; row < 8; row++) {
    const terms = columns.map((column) => [column, random.below(100)]);
    model.exactly(terms, terms.reduce((sum, [, weight]) => sum + weight, 0) >> 1);
  }
  return model;
}

it('stops when the budget does, claims nothing, and leaves the clock and the solver sound', async () => {
  const solver = await MipSolver.load();
  const { now } = performance;
  let asked = 0;
  expect(
    solver.solve(
      hopelessModel(),
      budgetOf(() => ++asked > 2000),
    ),
  ).toEqual({ finished: false, bound: -Infinity });
  expect(performance.now).toBe(now);

  const model = new MipModel();
  model.count(2, [model.binary(5), model.binary(3), model.binary(4)], 2);
  expect(
    solver.solve(
      model,
      budgetOf(() => false),
    ),
  ).toEqual({ finished: true, bound: 7, values: Float64Array.of(0, 1, 1) });
});
