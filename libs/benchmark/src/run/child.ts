import { pathToFileURL } from 'node:url';
import type { Scenario } from '#contracts';
import type { MethodContender } from './contender.js';
import { peakMemoryMb } from './peak-memory.js';
import type { Reply, Request, Solver } from './protocol.js';

/**
 * Long enough for the JIT to compile the hot loops, as it has in a daemon that has planned before.
 */
const WARM_UP_SECONDS = 1;

const reply = (message: Reply) => process.send!(message);
let loaded: { solver: Solver; scenario: Scenario };

async function poolSolver(
  { method, settings, untilProven }: MethodContender,
  threads: number,
): Promise<Solver> {
  const { SolverPool } = await import('#solver');
  const pool = new SolverPool({ threads });
  const options = { method, settings, untilProven };
  return {
    // With no memory key and another seed, the warm-up leaves nothing behind but compiled code.
    async warmUp(scenario, task) {
      await pool.warmUp();
      await pool.solve(scenario, {
        ...options,
        seed: 0,
        timeLimitSeconds: Math.min(WARM_UP_SECONDS, task.timeLimitSeconds),
      });
    },
    solve: (scenario, task) => pool.solve(scenario, { ...options, ...task }),
  };
}

async function peerSolver(path: string): Promise<Solver | Error> {
  try {
    const solver = (await import(pathToFileURL(path).href)) as Solver;
    return typeof solver.solve === 'function'
      ? solver
      : new Error('it exports no function named solve');
  } catch (error) {
    return error as Error;
  }
}

async function answer(request: Request): Promise<Reply> {
  const { task } = request;
  if (request.type === 'load') {
    const { contender, scenario } = request;
    const solver =
      'method' in contender
        ? await poolSolver(contender, task.threads)
        : await peerSolver(contender.modulePath);
    if (solver instanceof Error) return { type: 'unloadable', message: solver.message };
    await solver.warmUp?.(scenario, task);
    loaded = { solver, scenario };
    return { type: 'ready' };
  }
  const startedMs = performance.now();
  const plan = await loaded.solver.solve(loaded.scenario, {
    ...task,
    onProgress: (point, plan) => reply({ type: 'progress', point, plan }),
  });
  return {
    type: 'solved',
    plan,
    seconds: (performance.now() - startedMs) / 1000,
    peakMemoryMb: peakMemoryMb(),
  };
}

process.on('message', (request: Request) => {
  answer(request).then(reply, (thrown: unknown) => {
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    reply({ type: 'failed', message, unsupported: name === 'InputError' });
  });
});
// Ctrl-C reaches the whole process group. The parent decides what it means.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.exit());
