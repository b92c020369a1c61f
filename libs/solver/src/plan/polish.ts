import { UNPLACED } from '../problem/problem.js';
import { Board } from '../schedule/board.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import type { Prepared } from '../start/prepare.js';
import { CraneSmoother } from './crane-smoother.js';

/** Among solutions of the same cost, moves towards the one that a foreman would pick: as it was at `start`, and with few crane changes. */
export function polish({ problem, compiler }: Prepared, best: Solution, start: Solution): Solution {
  const board = new Board(problem);
  const { solution } = board;
  board.load(best);
  const placed = problem.calls.filter(({ index }) => best.place[index] !== UNPLACED);
  // One call going back can make room for another to do the same.
  for (const { index } of [...placed, ...placed.toReversed()]) {
    const sameCost =
      !isCheaper(start.cost[index], best.cost[index]) &&
      !isCheaper(best.cost[index], start.cost[index]);
    if (start.place[index] === UNPLACED || !sameCost || solution.hasSameStay(start, index))
      continue;
    board.remove(index);
    board.put(board.fits(start, index) ? start : best, index);
  }
  const unpublished = placed.filter(
    ({ index, source }) =>
      solution.workSlots[index] > 1 &&
      !(solution.hasSameStay(start, index) && compiler.previous.get(source.id)?.cranes),
  );
  new CraneSmoother(board, unpublished).smooth();
  return solution;
}
