import { type Problem, UNPLACED } from '../../problem/problem.js';
import type { Solution } from '../../schedule/solution.js';

/** Times the cost of a whole plan, so that leaving a call out does not pay. */
const PENALTY_FACTOR = 100;

/** The papers' single objective: the cost, with a high penalty for each call that is left out. */
export class Objective {
  /** The calls that fit somewhere on an empty quay. */
  readonly placeable: number[];
  readonly penalty: number;
  private readonly problem: Problem;

  constructor(start: Solution) {
    this.problem = start.problem;
    this.placeable = start.problem.calls
      .filter(({ soloCost }) => soloCost < Infinity)
      .map(({ index }) => index);
    const soloCosts = this.placeable.reduce(
      (sum, call) => sum + start.problem.calls[call].soloCost,
      0,
    );
    this.penalty = PENALTY_FACTOR * (1 + start.totalCost() + soloCosts);
  }

  /** Infinity if a berthed or pinned call is left out. */
  of(solution: Solution): number {
    const { placeable } = this;
    let sum = 0;
    for (let at = 0; at < placeable.length; at++) sum += this.ofCall(solution, placeable[at]);
    return sum;
  }

  ofCall(solution: Solution, call: number): number {
    if (solution.place[call] !== UNPLACED) return solution.cost[call];
    return this.problem.calls[call].required ? Infinity : this.penalty;
  }
}
