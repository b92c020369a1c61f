import type { Run } from '../run/method.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';

export function search({ problem, budget, incumbent, random }: Run): void {
  const board = new Board(problem);
  const inserter = new Inserter(board, random);
  while (!budget.isSpent()) {
    budget.iterations++;
    board.load(incumbent.best);
    const seed = problem.calls[random.below(problem.calls.length)];
    const lifted = problem.calls
      .filter((call) => Math.abs(call.eta - seed.eta) < seed.shortestStay * 2 && random.chance(0.7))
      .map(({ index }) => index);
    for (const index of lifted) board.remove(index);
    random.shuffle(lifted);
    if (lifted.every((index) => inserter.insert(index) || !problem.calls[index].required)) incumbent.offer(board.solution);
  }
}
