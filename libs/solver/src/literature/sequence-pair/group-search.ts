import type { Board } from '../../schedule/board.js';
import type { Position } from './decoder.js';
import type { PositionLists } from './position-lists.js';

/**
 * Each call of a group has its cheapest free positions to choose from, and the search gives up
 * after so many steps.
 */
const MOST_CHOICES = 48;
const MOST_STEPS = 1500;

interface Choice extends Position {
  end: number;
  low: number;
  high: number;
  cost: number;
}

/**
 * The free positions for a group of unplaced calls that cost least together, by a depth-first
 * search in the order given. It is exact for a small group; for a large one it is the best found.
 * Empty if it finds no room for them all.
 */
export function cheapestTogether(board: Board, lists: PositionLists, group: number[]): Position[] {
  const choices = group.map((call) => freeChoices(board, lists, call));
  if (choices.some(({ length }) => length === 0)) return [];
  const size = group.length;
  const taken: Choice[] = [];
  /** A row for each depth: each call's first choice that none of those taken rules out. */
  const firstOpen = new Int32Array((size + 1) * size);
  let best: Position[] = [];
  let bestCost = Infinity;
  let steps = 0;

  const nextOpen = (own: Choice[], from: number): number => {
    let at = from;
    while (at < own.length && clashesWithAny(own[at], taken)) at++;
    return at;
  };
  /** What the calls after `depth` cost at least, now that the call at `depth` has its position. */
  const leastAfter = (depth: number): number => {
    let least = 0;
    for (let later = depth + 1; later < size; later++) {
      const own = choices[later];
      let at = firstOpen[depth * size + later];
      if (clash(own[at], taken[depth])) at = nextOpen(own, at + 1);
      if (at === own.length) return Infinity;
      firstOpen[(depth + 1) * size + later] = at;
      least += own[at].cost;
    }
    return least;
  };
  const descend = (depth: number, spent: number, least: number): void => {
    if (depth === size) {
      best = [...taken];
      bestCost = spent - 1e-9;
      return;
    }
    const own = choices[depth];
    const first = firstOpen[depth * size + depth];
    for (
      let at = first;
      at < own.length && steps++ < MOST_STEPS + size;
      at = nextOpen(own, at + 1)
    ) {
      if (spent + least + own[at].cost - own[first].cost >= bestCost) return;
      taken.push(own[at]);
      const after = leastAfter(depth);
      if (spent + own[at].cost + after < bestCost) descend(depth + 1, spent + own[at].cost, after);
      taken.pop();
    }
  };
  descend(
    0,
    0,
    choices.reduce((sum, own) => sum + own[0].cost, 0),
  );
  return best;
}

function freeChoices({ problem, grid }: Board, lists: PositionLists, call: number): Choice[] {
  const { length, place, start, end, cost } = lists.of(call);
  const { cellFrom, cellTo } = problem.calls[call].places;
  const choices: Choice[] = [];
  for (let at = 0; at < length && choices.length < MOST_CHOICES; at++) {
    const low = cellFrom[place[at]];
    const high = cellTo[place[at]];
    if (grid.freeUntil(low, high, start[at], end[at]) < end[at]) continue;
    choices.push({
      call,
      place: place[at],
      start: start[at],
      end: end[at],
      low,
      high,
      cost: cost[at],
    });
  }
  return choices;
}

function clash(one: Choice, other: Choice): boolean {
  return (
    one.start < other.end && other.start < one.end && one.low < other.high && other.low < one.high
  );
}

function clashesWithAny(choice: Choice, taken: Choice[]): boolean {
  for (let at = taken.length - 1; at >= 0; at--) if (clash(choice, taken[at])) return true;
  return false;
}
