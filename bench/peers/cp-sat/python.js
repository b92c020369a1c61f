// Hands a scenario to CP-SAT in a Python process, and turns each solution into a plan.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { InputError } from '#contracts';
import { planOf } from './plan.js';
import { problemOf } from './problem.js';

const python = process.env.FAIRLEAD_PYTHON || 'python3';
const main = fileURLToPath(new URL('main.py', import.meta.url));

// Python starts and loads OR-Tools here, before the clock does.
const child = spawn(python, ['-B', main], { stdio: ['pipe', 'pipe', 'inherit'] });
child.on('error', () => undefined);
const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
if ((await lines.next()).done) {
  throw new Error(
    `${python} cannot load OR-Tools. Install bench/peers/requirements.txt in a virtual ` +
      'environment, and set FAIRLEAD_PYTHON to its python',
  );
}

export async function solveWith(model, scenario, { timeLimitSeconds, seed, threads, onProgress }) {
  const startedMs = performance.now();
  const elapsed = () => (performance.now() - startedMs) / 1000;
  const problem = problemOf(scenario);
  const seconds = timeLimitSeconds - elapsed();
  child.stdin.write(`${JSON.stringify({ model, problem, seconds, seed, threads })}\n`);
  let best;
  for (let line = await lines.next(); !line.done; line = await lines.next()) {
    const { stays, status, bound, refusal } = JSON.parse(line.value);
    if (refusal) throw new InputError(refusal);
    if (stays) {
      const plan = planOf(scenario, problem, stays, { seed, seconds: elapsed() });
      if (best && best.cost.total <= plan.cost.total) continue;
      best = plan;
      const point = { cost: plan.cost.total, unplaced: plan.unplaced.length };
      onProgress({ seconds: plan.solver.seconds, ...point }, plan);
    } else if (!best) {
      throw new Error(`no plan that places every call: CP-SAT says ${status}`);
    } else {
      // With cranes the model leaves plans out, so its bound holds for the model alone.
      const exact = problem.calls.every(({ work }) => !work);
      const optimal = status === 'OPTIMAL';
      const claims = exact && { bound: optimal ? best.cost.total : bound, optimal };
      const details = { exact, status, modelBound: bound };
      return { ...best, ...claims, solver: { ...best.solver, seconds: elapsed(), details } };
    }
  }
  throw new Error('the Python process ended before it had answered');
}
