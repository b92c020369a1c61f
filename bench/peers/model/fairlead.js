// The peers start from Fairlead's compiled problem, so they get its list of places, its tide tables and its crane naming for nothing.
export { toPlan } from '../../../dist/libs/solver/src/plan/to-plan.js';
export { NEVER, UNPLACED } from '../../../dist/libs/solver/src/problem/problem.js';
export * from '../../../dist/libs/solver/src/problem/stay.js';
export { Random } from '../../../dist/libs/solver/src/run/random.js';
export { UnsupportedScenarioError } from '../../../dist/libs/solver/src/run/unsupported-scenario-error.js';
export { Board } from '../../../dist/libs/solver/src/schedule/board.js';
export { Inserter } from '../../../dist/libs/solver/src/schedule/inserter.js';
export { Solution } from '../../../dist/libs/solver/src/schedule/solution.js';
export { fcfs } from '../../../dist/libs/solver/src/start/fcfs.js';
export { prepare } from '../../../dist/libs/solver/src/start/prepare.js';
export { pushLater } from '../../../dist/libs/solver/src/start/repair.js';
