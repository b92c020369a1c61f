// Native OR-Tools CP-SAT on a time-indexed model, whose bound is far tighter. It takes fixed
// handling times only.
import { solveWith } from './cp-sat/python.js';

export const solve = (scenario, task) => solveWith('placements', scenario, task);
