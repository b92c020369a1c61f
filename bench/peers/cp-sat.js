// Native OR-Tools CP-SAT on an interval model, which takes every rule.
import { solveWith } from './cp-sat/python.js';

export const solve = (scenario, task) => solveWith('intervals', scenario, task);
