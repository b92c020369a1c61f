import { checkCost, SolverFault } from '../problem/checking.js';
import { UNPLACED } from '../problem/problem.js';
import type { Board } from './board.js';
import { costByTerm } from './itemised-cost.js';
import type { Solution } from './solution.js';

/**
 * Throws unless a solution keeps every rule and costs what it says. `board` is for this alone, and
 * keeps the last solution checked, so that only the stays that differ need a look.
 */
export function checkSolution(board: Board, solution: Solution): void {
  const differing = board.problem.calls.filter(
    ({ index }) =>
      !board.solution.hasSameStay(solution, index) ||
      board.solution.cost[index] !== solution.cost[index],
  );
  for (const { index } of differing) board.remove(index);
  for (const call of differing) {
    const { index, source } = call;
    if (solution.place[index] === UNPLACED) continue;
    if (!board.fits(solution, index))
      throw new SolverFault(`the stay of ${source.id} breaks a rule`);
    checkCost(`the stay of ${source.id}`, solution.cost[index], costByTerm(solution, call).total);
    board.put(solution, index);
  }
}
