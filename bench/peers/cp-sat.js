import { CpSat } from 'or-tools-wasm/cp-sat';
import { Random } from './model/fairlead.js';
import { intervalModel } from './model/intervals.js';
import { neighbourhood } from './model/neighbourhood.js';
import { PeerRun, warmUpOf } from './model/peer-run.js';
import { windowsOf } from './model/windows.js';

/** This build presolves so slowly that the defaults would take much of the limit. */
const PARAMETERS = {
  numWorkers: 1,
  maxPresolveIterations: 1,
  cpModelProbingLevel: 0,
  symmetryLevel: 0,
  absoluteGapLimit: 1e-6,
};
const WHOLE_MODEL_SHARE = 0.25;
const NEIGHBOURHOOD = { firstCalls: 6, leastCalls: 3, seconds: 1 };
const UNBOUNDED = 2 ** 50;

export const warmUp = warmUpOf(solve);

/**
 * OR-Tools CP-SAT on an interval model. The WebAssembly build runs one search whatever `numWorkers` says, and lacks the large
 * neighbourhood search that does most for native CP-SAT. So after a spell on the whole model, it is given parts of the plan to improve.
 */
export async function solve(scenario, task) {
  const run = new PeerRun('cp-sat', scenario, task);
  const { problem } = run;
  const random = new Random(task.seed);
  const timeLeft = () => run.elapsedSeconds() < task.timeLimitSeconds;
  let whole;
  do {
    const windows = windowsOf(problem, run.best);
    whole = await improve(run, windows, task.timeLimitSeconds * WHOLE_MODEL_SHARE, {
      randomSeed: random.below(2 ** 30),
    });
  } while (!whole.optimal && run.best.unplacedCount() > 0 && timeLeft());

  for (let size = NEIGHBOURHOOD.firstCalls; !whole.optimal && timeLeft();) {
    const windows = neighbourhood(problem, run.best, size, random);
    const { optimal } = await improve(
      run,
      windows,
      NEIGHBOURHOOD.seconds,
      { cpModelPresolve: false, linearizationLevel: 0 },
      run.best,
    );
    size = optimal ? size + 1 : Math.max(NEIGHBOURHOOD.leastCalls, size - 1);
  }
  return run.plan(whole);
}

async function improve(run, windows, seconds, parameters, base) {
  const { model, globals, exact, staysOf } = intervalModel(run.problem, run.best, windows);
  const bytes = await CpSat.createModel(modelProto(model, globals));
  const maxTimeInSeconds = Math.min(seconds, run.remainingSeconds());
  const startedSeconds = run.elapsedSeconds();
  // This build holds the solutions back until the end, each with the time at which it was found.
  const offer = ({ solution = [], wallTime = 0 }) =>
    run.offer(staysOf(solution.map(Number)), startedSeconds + wallTime, base);
  const { response } = await CpSat.solve(
    bytes,
    { ...PARAMETERS, ...parameters, maxTimeInSeconds },
    { onSolution: offer },
  );
  const { status, solutionInfo, bestObjectiveBound } = response;
  if (status === 'MODEL_INVALID' || status === 'INFEASIBLE')
    throw new Error(`CP-SAT says ${status}: ${solutionInfo}`);
  if (status !== 'UNKNOWN') offer(response);
  return { exact, bound: bestObjectiveBound, optimal: status === 'OPTIMAL' };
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
    floatingPointObjective: {
      vars: charged,
      coeffs: charged.map((variable) => model.cost[variable]),
    },
    solutionHint: { vars: all, values: model.hint },
  };
}
