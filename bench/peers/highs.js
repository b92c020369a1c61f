import loadHighs from 'highs';
import { craneModel } from './model/crane-mip.js';
import { PeerRun, warmUpOf } from './model/peer-run.js';
import { placementModel } from './model/placements.js';

const highs = await loadHighs();

export const warmUp = warmUpOf(solve);

/** HiGHS on the plain MIP. Its WebAssembly build has one thread. */
export async function solve(scenario, task) {
  const run = new PeerRun('highs', scenario, task);
  const build = run.problem.calls.some(({ maxCranes }) => maxCranes > 0)
    ? craneModel
    : placementModel;
  const { model, exact, staysOf } = build(run.problem, run.hint);
  if (model.cost.length === 0) return run.plan();
  const { callbackType, modelStatus } = highs.constants;
  return highs.withModel(modelData(model), (mip) => {
    mip.setSolution({ colValue: model.hint });
    mip.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      random_seed: task.seed,
      time_limit: run.remainingSeconds(),
    });
    mip.run({
      [callbackType.mipImprovingSolution]: ({ data }) => run.offer(staysOf(data.mip_solution)),
    });
    const status = mip.getModelStatus();
    if (status === modelStatus.infeasible)
      throw new Error('HiGHS finds the model infeasible, though the hint is a valid plan');
    if (status === modelStatus.optimal) run.offer(staysOf(mip.getSolution().colValue));
    return run.plan({
      exact,
      bound: mip.info.get('mip_dual_bound'),
      optimal: status === modelStatus.optimal,
    });
  });
}

function modelData(model) {
  const rows = model.rows.flatMap((row) => (row.when.length > 0 ? withBigM(model, row) : row));
  const starts = [0];
  for (const { vars } of rows) starts.push(starts.at(-1) + vars.length);
  const size = { numCols: model.cost.length, numRows: rows.length };
  return {
    ...size,
    colCost: model.cost,
    colLower: model.lower,
    colUpper: model.upper,
    integrality: new Int32Array(size.numCols).fill(highs.constants.variableType.integer),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: rows.flatMap(({ vars }) => vars),
      values: rows.flatMap(({ coeffs }) => coeffs),
    },
  };
}

/** A conditional row as plain rows, each with the least M that frees it. */
function withBigM(model, { vars, coeffs, lower, upper, when }) {
  const atMost = (signed, limit) => {
    const bigM =
      model.rangeOf(signed.map((coefficient, at) => [coefficient, vars[at]])).most - limit;
    if (!(bigM > 0)) return [];
    return {
      vars: [...vars, ...when.map((literal) => (literal < 0 ? ~literal : literal))],
      coeffs: [...signed, ...when.map((literal) => (literal < 0 ? -bigM : bigM))],
      lower: -Infinity,
      upper: limit + bigM * when.filter((literal) => literal >= 0).length,
    };
  };
  return [
    atMost(coeffs, upper),
    atMost(
      coeffs.map((coefficient) => -coefficient),
      -lower,
    ),
  ].flat();
}
