import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { isCheaper, type Solution } from '../schedule/solution.js';
import type { Prepared } from '../start/prepare.js';
import { CraneSmoother } from './crane-smoother.js';

/**
 * Among solutions of the same cost, moves towards the one that a foreman would pick: as it was at
 * `start`, and with few crane changes.
 */
export function polish({ problem }: Prepared, best: Solution, start: Solution): Solution {
  const board = new Board(problem);
  const { solution } = board;
  board.load(best);
  const placed = problem.calls.filter(({ index }) => best.place[index] !== UNPLACED);
  restoreStays(board, start, () => 0);
  const unpublished = placed.filter(
    ({ index, previous }) =>
      solution.workSlots[index] > 1 && !(solution.hasSameStay(start, index) && previous?.cranes),
  );
  if (problem.namesCranes) takeNearestCranes(board, unpublished);
  else new CraneSmoother(board, unpublished).smooth();
  return solution;
}

/**
 * Gives each call the stay that it has in `before`, if that fits and costs within `worth` of its own.
 */
export function restoreStays(
  board: Board,
  before: Solution,
  worth: (call: CompiledCall) => number,
): void {
  const { solution, problem } = board;
  // One call going back can make room for another to do the same.
  for (const call of [...problem.calls, ...problem.calls.toReversed()]) {
    const { index } = call;
    const [place, cost] = [solution.place[index], solution.cost[index]];
    if (
      place === UNPLACED ||
      before.place[index] === UNPLACED ||
      solution.hasSameStay(before, index)
    )
      continue;
    const [less, more] = [Math.min(cost, before.cost[index]), Math.max(cost, before.cost[index])];
    if (isCheaper(less + worth(call), more)) continue;
    board.remove(index);
    if (board.fits(before, index)) board.put(before, index);
    else board.putBack(index, place, cost);
  }
}

/**
 * The search takes any cranes that serve. A foreman takes those beside the vessel, and keeps them
 * to the end.
 */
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
