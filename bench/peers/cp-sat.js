import { CpSat } from 'or-tools-wasm/cp-sat';
import { intervalModel } from './model/intervals.js';
import { PeerRun, warmUpOf } from './model/peer-run.js';

/** The threads that its WebAssembly build has. Fewer would drop much of its portfolio, so it gets them all even on two cores. */
const WORKERS = 4;
const UNBOUNDED = 2 ** 50;

export const warmUp = warmUpOf(solve);

/** OR-Tools CP-SAT on an interval model. */
export async function solve(scenario, task) {
  const run = new PeerRun('cp-sat', scenario, task);
  const { model, globals, exact, staysOf } = intervalModel(run.problem, run.hint);
  const bytes = await CpSat.createModel(modelProto(model, globals));
  const parameters = { maxTimeInSeconds: run.remainingSeconds(), numWorkers: WORKERS, randomSeed: task.seed, absoluteGapLimit: 1e-6 };
  const startedSeconds = run.elapsedSeconds();
  // This build holds the solutions back until the end, each with the time at which it was found.
  const offer = ({ solution = [], wallTime = 0 }) => run.offer(staysOf(solution.map(Number)), startedSeconds + wallTime);
  const { response } = await CpSat.solve(bytes, parameters, { onSolution: offer });
  const { status, solutionInfo, bestObjectiveBound } = response;
  if (status === 'MODEL_INVALID' || status === 'INFEASIBLE') throw new Error(`CP-SAT says ${status}: ${solutionInfo}`);
  if (status !== 'UNKNOWN') offer(response);
  return run.plan({ exact, bound: bestObjectiveBound, optimal: status === 'OPTIMAL' });
}

function modelProto(model, globals) {
  const rows = model.rows.map(({ vars, coeffs, lower, upper, when }) => ({
    enforcementLiteral: when,
    linear: { vars, coeffs, domain: [Math.max(lower, -UNBOUNDED), Math.min(upper, UNBOUNDED)] },
  }));
  const all = [...model.cost.keys()];
  const charged = all.filter((variable) => model.cost[variable] !== 0);
  return {
    variables: all.map((variable) => ({ domain: [model.lower[variable], model.upper[variable]] })),
    constraints: [...globals, ...rows],
    floatingPointObjective: { vars: charged, coeffs: charged.map((variable) => model.cost[variable]) },
    solutionHint: { vars: all, values: model.hint },
  };
}
