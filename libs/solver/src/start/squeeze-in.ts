import { lingerSlots } from '../problem/interaction.js';
import { NEVER, UNPLACED } from '../problem/problem.js';
import type { Random } from '../random/random.js';
import type { Board } from '../schedule/board.js';
import { ANYWHERE, type Inserter } from '../schedule/inserter.js';
import { drawCraneChoice, stayPolicy } from '../schedule/stay-policy.js';

const ATTEMPTS = 300;
const MOST_LIFTED = 8;

/**
 * Places a call on a board of required calls, moving those within their own limits if it must. If
 * it finds no way, the board is as it was. This is a bounded search: a call that it gives up on is
 * not proven impossible.
 */
export function squeezeIn(
  board: Board,
  inserter: Inserter,
  random: Random,
  index: number,
): boolean {
  if (inserter.insert(index)) return true;
  const { solution, problem } = board;
  const original = solution.clone();
  board.clear();
  const fitsAlone = inserter.insert(index);
  board.load(original);
  if (!fitsAlone) return false;

  const saved = original.clone();
  const anyCost = 1 + solution.totalCost();
  let waiting = index;
  for (let attempt = 0; attempt < ATTEMPTS && waiting !== UNPLACED; attempt++) {
    const lifted = rivalsOf(board, waiting);
    random.shuffle(lifted);
    lifted.length = Math.min(lifted.length, random.between(1, MOST_LIFTED));
    for (const rival of lifted) board.remove(rival);
    lifted.push(waiting);
    random.shuffle(lifted);
    const failed = lifted.filter((call) => {
      const { minCranes, maxCranes } = problem.calls[call];
      const policy = stayPolicy({
        craneCap: random.chance(0.5) ? NEVER : random.between(minCranes, maxCranes),
        fastest: random.chance(0.5),
        extras: random.below(3),
        noise: random.chance(0.3) ? anyCost * random.next() ** 4 : 0,
        ...(problem.namesCranes && drawCraneChoice(random)),
      });
      return !inserter.insert(call, Infinity, ANYWHERE, policy);
    });
    // Leaving another call out instead is a step sideways, from which the next attempt may succeed.
    if (failed.length > 1) board.load(saved);
    else waiting = failed[0] ?? UNPLACED;
    saved.copyFrom(solution);
  }

  if (waiting !== UNPLACED) board.load(original);
  return waiting === UNPLACED;
}

/** The placed calls that are alongside while this one could be. */
function rivalsOf({ problem, solution }: Board, index: number): number[] {
  const { earliestStart, latestStart, shortestStay } = problem.calls[index];
  const until =
    latestStart +
    Math.max(shortestStay, problem.profileFrom[index + 1] - problem.profileFrom[index]) +
    shortestStay;
  const linger = lingerSlots(problem);
  return problem.calls
    .map((call) => call.index)
    .filter(
      (other) =>
        solution.place[other] !== UNPLACED &&
        solution.end[other] + linger > earliestStart &&
        solution.start[other] < until + linger,
    );
}
