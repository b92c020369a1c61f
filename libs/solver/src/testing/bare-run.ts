import type { Scenario } from '#contracts';
import { UNPLACED } from '../problem/problem.js';
import { Budget } from '../run/budget.js';
import { Exchange } from '../run/exchange.js';
import { Incumbent } from '../run/incumbent.js';
import type { Run } from '../run/method.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import { prepare } from '../start/prepare.js';

/** A run for testing part of a method on its own. It begins from a poor plan: the calls in reverse order, each with few cranes. */
export function runFromPoorPlan(scenario: Scenario, memory: Run['memory'] = new Map()): Run {
  const prepared = prepare(scenario);
  const { problem } = prepared;
  const random = new Random(1);
  const board = new Board(problem);
  const inserter = new Inserter(board, random, stayPolicy({ craneCap: 1 }));
  board.load(prepared.required);

  for (const { index } of problem.calls.toReversed())
    if (board.solution.place[index] === UNPLACED) inserter.insert(index);
  const exchange = new Exchange();
  const budget = new Budget(
    { startedMs: 0, deadlineMs: Infinity, maxIterations: 200_000 },
    () => exchange.stopped,
  );
  const start = board.solution;
  const incumbent = new Incumbent(
    start,
    exchange,
    () => 0,
    () => undefined,
    false,
  );
  return {
    problem,
    prepared,
    start,
    random,
    budget,
    incumbent,
    thread: 0,
    threads: 1,
    untilProven: true,
    settings: {},
    memory,
    details: {},
  };
}
