import { roundUp } from '../../bound/cost-step.js';
import type { Run } from '../../run/method.js';
import { OUTDATED } from '../parameters.js';
import { type CompiledStay, StayOffers } from '../stay.js';
import type { MipModel } from './mip-model.js';
import type { MipRequest, MipSolver } from './mip-solver.js';

/** For a model with no rows to spare, whose plan the search has as a rule already found. */
export const BARE_TREE = {
  mip_allow_restart: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_detect_symmetry: false,
  presolve: 'off',
};

export interface PlanModel {
  model: MipModel;
  /** Undefined if the solution is not a plan. */
  staysOf(solution: Float64Array): CompiledStay[] | undefined;
}

export type Outcome = 'finished' | 'outdated' | 'stopped';

export interface Goal {
  /** The model holds every plan that costs less than this. */
  target: number;
  costStep: number;
  offerBound(bound: number): void;
  options?: MipRequest['options'];
}

/** The most that a plan can cost and still be cheaper than the target. */
export function limitBelow(target: number, costStep: number): number {
  return target - Math.max(0.5 * costStep, 1e-8 * target);
}

/**
 * Has HiGHS look for plans below a target, and passes its plans and bounds on as they come. It
 * gives up as `outdated` once a better plan, from any thread, makes a much smaller model possible.
 */
export function solveBelow(
  run: Run,
  solver: MipSolver,
  plans: PlanModel,
  { target, costStep, offerBound, options }: Goal,
): Outcome {
  const { incumbent } = run;
  const offers = new StayOffers(run);
  const limit = limitBelow(target, costStep);
  const onSolution = (solution: Float64Array) => {
    const stays = plans.staysOf(solution);
    if (stays) offers.offer(stays);
  };
  // HiGHS keeps its rows only to a tolerance, so its bounds get a little slack before they are
  // rounded up.
  const onBound = (bound: number) =>
    offerBound(Math.min(target, roundUp(bound - 1e-7 * Math.abs(bound), costStep)));
  const isOutdated = () => {
    incumbent.refresh();
    const leastGain = Math.max(
      OUTDATED.costSteps * costStep,
      OUTDATED.ofTarget * target,
      OUTDATED.ofGap * (target - incumbent.bound),
    );
    return incumbent.best.totalCost() < target - leastGain;
  };
  const { finished, values, bound } = solver.solve(plans.model, run.budget, {
    costStep,
    options: { ...options, objective_bound: limit },
    onSolution,
    onBound,
    isOutdated,
  });
  if (values) onSolution(values);
  if (finished && bound > limit) offerBound(target);
  else if (finished && Math.abs(incumbent.best.totalCost() - bound) <= 1e-6 * (1 + bound))
    offerBound(incumbent.best.totalCost());
  else if (bound > -Infinity) onBound(bound);
  return finished ? 'finished' : isOutdated() ? 'outdated' : 'stopped';
}
