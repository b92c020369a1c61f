import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import type { Prepared } from '../start/prepare.js';
import { CraneSmoother } from './crane-smoother.js';

/** Among solutions of the same cost, moves towards the one that a foreman would pick: as it was at `start`, and with few crane changes. */
export function polish({ problem }: Prepared, best: Solution, start: Solution): Solution {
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
    ({ index, previous }) =>
      solution.workSlots[index] > 1 && !(solution.hasSameStay(start, index) && previous?.cranes),
  );
  if (problem.namesCranes) takeNearestCranes(board, unpublished);
  else new CraneSmoother(board, unpublished).smooth();
  return solution;
}

/** The search takes any cranes that serve. A foreman takes those beside the vessel, and keeps them to the end. */
function takeNearestCranes(board: Board, calls: CompiledCall[]): void {
  const inserter = new Inserter(board, new Random(1));
  const { solution } = board;
  const before = solution.clone();
  for (const { index } of [...calls, ...calls.toReversed()]) {
    const start = solution.start[index];
    before.copyStay(solution, index);
    board.remove(index);
    const found = inserter.insertFirst(index, start, start, before.place[index]);
    if (found && !isCheaper(before.cost[index], solution.cost[index])) continue;
    board.remove(index);
    board.put(before, index);
  }
}
