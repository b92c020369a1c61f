import { afterEach, expect, it, vi } from 'vitest';
import { verifyPlan } from '#planning';
import { LagrangianBound } from '../bound/index.js';
import { CHECKING, SolverFault } from '../problem/checking.js';
import { Compiler } from '../problem/compiler.js';
import { COST_TERMS } from '../problem/cost-terms.js';
import { toPlan } from '../plan/to-plan.js';
import { CraneProfile } from '../schedule/crane-profile.js';
import { prepare } from '../start/prepare.js';
import { repair } from '../start/repair.js';
import { runFromPoorPlan } from '../testing/bare-run.js';
import { call, cranes, smallScenario } from '../testing/small-scenario.js';
import { solve } from './solve.js';

// Each test plants a fault, and shows that it is caught.

afterEach(() => vi.restoreAllMocks());

const work = (moves) => ({ moves, maxCranes: 2 });
const queue = smallScenario(
  { lengthM: 100, cranes: cranes(2) },
  [call('a', 100, 0, work(80)), call('b', 100, 0, work(20)), call('c', 100, 1, work(50))],
  { terminal: { costs: { waitPerHour: 1, alongsidePerHour: 1, perCraneHour: 0.1 } } },
);
const solving = () => solve(queue, { method: 'vns', iterations: 2000 });

it('is on in the tests, and finds nothing wrong with a sound solve', async () => {
  expect(CHECKING).toBe(true);
  expect((await solving()).cost.total).toBeCloseTo(13.5, 9);
});

it('catches a kernel that has a cost term wrong', async () => {
  const { compileCall } = Compiler.prototype;
  vi.spyOn(Compiler.prototype, 'compileCall').mockImplementation(function (...given) {
    return { ...compileCall.apply(this, given), startRamps: [] };
  });
  await expect(solving()).rejects.toThrow(/the stay of b was taken to cost 1.2, but costs 5.2/);
});

it('catches a move that predicts the wrong cost', async () => {
  const { balance } = CraneProfile.prototype;
  vi.spyOn(CraneProfile.prototype, 'balance').mockImplementation(function (...given) {
    return balance.apply(this, given) + 1;
  });
  await expect(solving()).rejects.toThrow(/a move of a was taken to cost/);
});

it('leaves a wrong term in the table itself to the verifier, which does not read the table', async () => {
  vi.spyOn(COST_TERMS, 'perCraneHour').mockReturnValue({ perCraneSlot: 2 });
  expect(verifyPlan(queue, await solving()).faults).not.toEqual([]);
});

it('catches an offered solution that breaks a rule', () => {
  const { incumbent, start } = runFromPoorPlan(queue);
  const clashing = start.clone();
  clashing.setStay(0, 0, start.start[1], start.start[1] + start.workSlots[0], start.workSlots[0]);
  expect(() => incumbent.offer(clashing)).toThrow(/the stay of a breaks a rule/);
});

it('never publishes a bound above the cost as a proof', async () => {
  const prepared = prepare(queue);
  const solution = repair(prepared);
  expect(() => toPlan(prepared, solution, solution.totalCost() + 0.01, {})).toThrow(SolverFault);

  vi.spyOn(LagrangianBound.prototype, 'step').mockImplementation(function () {
    this.bound = 14;
    return true;
  });
  await expect(solving()).rejects.toThrow(/the bound 14 is above the cost of a valid plan, 13.5/);
});
