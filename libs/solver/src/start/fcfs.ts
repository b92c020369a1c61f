import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import type { Prepared } from './prepare.js';

/**
 * First come, first served: in order of ETA, each vessel berths as soon as there is room, at the
 * cheapest place that is free then, with all the cranes that speed it up. It comes early only if it
 * cannot be placed otherwise. Berthed vessels and pins go first.
 */
export function fcfs({ problem, required }: Prepared): Solution {
  const board = new Board(problem);
  const inserter = new Inserter(board, new Random(1), stayPolicy({ fastest: true }));
  board.load(required);
  const queue = problem.calls
    .filter((call) => !call.required && call.soloCost < Infinity)
    .sort((a, b) => a.eta - b.eta);
  for (const { index, eta } of queue)
    if (!inserter.insertFirst(index, Math.ceil(eta))) inserter.insertFirst(index, 0);
  return board.solution;
}
