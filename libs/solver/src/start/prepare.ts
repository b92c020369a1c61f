import type { Call, PreviousAssignment, Scenario, Warning } from '#contracts';
import { Compiler } from '../problem/compiler.js';
import { newProblem, type Problem } from '../problem/problem.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { ANYWHERE, Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { stayPolicy, type StayPolicy } from '../schedule/stay-policy.js';
import { brokenPinWarning } from './broken-pin.js';
import { squeezeIn } from './squeeze-in.js';

export interface Prepared {
  problem: Problem;
  compiler: Compiler;
  /** Places the required calls and no others, which shows that they can all be placed. */
  required: Solution;
  brokenPins: Warning[];
}

/**
 * Compiles a scenario, and settles what comes before cost: the berthed vessels first, then each pin
 * in turn. The same on every thread.
 */
export function prepare(scenario: Scenario, warmStart?: PreviousAssignment[]): Prepared {
  const compiler = new Compiler(scenario, warmStart);
  const { problem } = compiler;
  const { calls } = problem;
  const random = new Random(1);
  const board = new Board(problem);
  const inserter = new Inserter(board, random);

  for (const { index, berthed } of calls) {
    if (!berthed || squeezeIn(board, inserter, random, index)) continue;
    calls[index] = compiler.compileStranded(index);
    inserter.insert(index);
  }

  const brokenPins: Warning[] = [];
  for (const unpinned of [...calls]) {
    const { index, source } = unpinned;
    if (!source.pin || source.berthed) continue;
    const choices = partsToKeep(source.pin);
    const kept = choices.find((pin) => {
      calls[index] = compiler.compileCall(index, pin);
      return squeezeIn(board, inserter, random, index);
    });
    if (!kept) calls[index] = unpinned;
    if (kept !== choices[0])
      brokenPins.push(brokenPinWarning(compiler, board.solution, index, kept));
  }

  const required = board.solution.clone();
  setSoloCosts(problem);
  return { problem, compiler, required, brokenPins };
}

/**
 * Choosing named cranes is a heuristic, so the lower bound comes from a board that only counts
 * them.
 */
function setSoloCosts(problem: Problem): void {
  const board = new Board(newProblem({ ...problem, namesCranes: false }));
  const inserter = new Inserter(board, new Random(1));
  const quick = stayPolicy({ thorough: false });
  const costBelow = (index: number, cutoff: number, policy?: StayPolicy) => {
    const found = inserter.insert(index, cutoff, ANYWHERE, policy);
    const cost = found ? board.solution.cost[index] : cutoff;
    board.remove(index);
    return cost;
  };
  // A quick look gives the thorough one a cutoff, which spares it most places.
  for (const call of problem.calls)
    call.soloCost = costBelow(call.index, costBelow(call.index, Infinity, quick));
}

/** The whole pin, then what is left when as little as possible is set aside. */
function partsToKeep({
  quay,
  positionM,
  start,
}: NonNullable<Call['pin']>): NonNullable<Call['pin']>[] {
  const choices = [
    { quay, positionM, start },
    { quay, positionM },
    { quay, start },
    { quay },
    { start },
  ];
  const distinct = new Map(choices.map((pin) => [JSON.stringify(pin), pin]));
  distinct.delete('{}');
  return [...distinct.values()];
}
