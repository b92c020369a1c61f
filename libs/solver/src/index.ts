export { type PoolSolveOptions, SolverPool } from './pool/solver-pool.js';
export { monotonicMs } from './run/budget.js';
export type { Progress } from './run/incumbent.js';
export type { SolveOptions } from './solve/run-thread.js';
export { simplePlan, solve } from './solve/solve.js';
export { UnsupportedScenarioError } from './solve/unsupported-scenario-error.js';
export * from './alternatives/index.js';
export * from './generate/index.js';
