import { UNPLACED } from '../problem/problem.js';
import { Board } from '../schedule/board.js';
import { isCheaper, type Solution } from '../schedule/solution.js';

/** Among solutions of the same cost, moves towards the one that a foreman would pick: as it was at `start`, and with few crane changes. */
export function polish(best: Solution, start: Solution): Solution {
  const board = new Board(best.problem);
  const { solution } = board;
  const draft = best.clone();
  board.load(best);
  const swapIn = (source: Solution, index: number): boolean => {
    board.remove(index);
    const fits = board.fits(source, index);
    board.put(fits ? source : best, index);
    return fits;
  };
  for (const { index } of best.problem.calls) {
    if (best.place[index] === UNPLACED || solution.hasSameStay(start, index)) continue;
    const sameCost = !isCheaper(start.cost[index], best.cost[index]) && !isCheaper(best.cost[index], start.cost[index]);
    if (start.place[index] !== UNPLACED && sameCost && swapIn(start, index)) continue;
    // Sorted counts do the same work at the same cost. Sorted downwards, cranes only ever leave the vessel.
    const from = best.problem.profileFrom[index];
    const counts = draft.cranes.subarray(from, from + best.workSlots[index]);
    if (counts.length < 2 || counts.includes(0)) continue;
    counts.sort().reverse();
    if (swapIn(draft, index)) continue;
    counts.reverse();
    swapIn(draft, index);
  }
  return solution;
}
