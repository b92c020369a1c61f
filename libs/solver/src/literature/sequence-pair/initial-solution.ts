import { UNPLACED } from '../../problem/problem.js';
import { placesClash } from '../../problem/stay.js';
import type { Run } from '../../run/method.js';
import { spinRoulette } from '../parts/roulette.js';
import type { Allocation } from './allocation.js';
import type { PositionLists } from './position-lists.js';

/**
 * A longer chain of conflicts is cut, in time order, into groups that can still be allocated
 * together.
 */
const LARGEST_GROUP = 12;

/**
 * The calls that are neither berthed nor pinned, in groups whose most preferred positions conflict.
 * Dearer calls come first in a group.
 */
export function conflictGroups(lists: PositionLists, isSpent: () => boolean): number[][] {
  const { calls } = lists.problem;
  const free = calls.filter(
    (call) => !call.required && call.soloCost < Infinity && !isSpent() && lists.of(call.index),
  );
  const conflict = (one: number, other: number) => {
    const [a, b] = [lists.of(one), lists.of(other)];
    return (
      a.start[0] < b.end[0] &&
      b.start[0] < a.end[0] &&
      placesClash(calls[one], a.place[0], calls[other], b.place[0])
    );
  };
  const left = new Set(free.sort((a, b) => a.eta - b.eta).map(({ index }) => index));
  const groups: number[][] = [];
  for (const first of left) {
    if (isSpent()) break;
    const group = [first];
    left.delete(first);
    for (const member of group) {
      for (const other of left)
        if (group.length < LARGEST_GROUP && conflict(member, other) && left.delete(other))
          group.push(other);
    }
    groups.push(group.sort((a, b) => calls[b].shortestStay - calls[a].shortestStay));
  }
  return groups;
}

/**
 * Section 4.2: the largest groups first and, if that leaves a call out, those with the least room
 * first. The warm start competes.
 */
export function allocateGroups(
  allocation: Allocation,
  groups: number[][],
  { start, budget }: Run,
): void {
  const { board, solution } = allocation;
  const best = start.clone();
  const allocateInOrder = (priority: (group: number[]) => number, resort: boolean) => {
    for (const call of groups.flat()) board.remove(call);
    let queue = groups
      .map((group) => ({ group, priority: priority(group) }))
      .sort((a, b) => a.priority - b.priority);
    while (queue.length > 0 && !budget.isSpent()) {
      allocation.takeTogether(queue.pop()!.group);
      if (resort)
        queue = queue
          .map(({ group }) => ({ group, priority: priority(group) }))
          .sort((a, b) => a.priority - b.priority);
    }
    if (solution.isBetterThan(best)) best.copyFrom(solution);
  };
  allocateInOrder((group) => group.length, false);
  if (solution.unplacedCount() > 0 && !budget.isSpent()) {
    const room = (call: number) => (budget.isSpent() ? 0 : freePositions(allocation, call).length);
    allocateInOrder(
      (group) => -group.reduce((sum, call) => sum + room(call), 0) / group.length,
      true,
    );
  }
  board.load(best);
}

/** The weights of ETA, size and mean cost in a vessel's priority: the paper's λ1, λ2 and λ3. */
export interface PriorityWeights {
  etaWeight: number;
  sizeWeight: number;
  costWeight: number;
}

const ROULETTE_POSITIONS = 32;

/**
 * Section 4.3: draws a vessel by its priority, then one of its free positions by its cost, until
 * all are allocated.
 */
export function allocateByRoulette(
  allocation: Allocation,
  calls: number[],
  weights: PriorityWeights,
  { random, budget }: Run,
): void {
  const { problem, lists, board } = allocation;
  const scaled = (valueOf: (call: number) => number) => {
    const values = calls.map(valueOf);
    const most = Math.max(...values, 1e-9);
    return values.map((value) => Math.max(0, value) / most);
  };
  const etas = scaled((call) => problem.calls[call].eta);
  const sizes = scaled(
    (call) => problem.calls[call].shortestStay * (problem.calls[call].source.vessel?.lengthM ?? 1),
  );
  const costs = scaled((call) =>
    budget.isSpent()
      ? 0
      : lists.of(call).cost.reduce((sum, cost) => sum + cost, 0) /
        Math.max(1, lists.of(call).length),
  );
  const priorities = calls.map(
    (_, at) =>
      1e-6 +
      weights.etaWeight * (1 - etas[at]) +
      weights.sizeWeight * sizes[at] +
      weights.costWeight * costs[at],
  );

  for (const call of calls) board.remove(call);
  for (let left = calls.length; left > 0 && !budget.isSpent(); left--) {
    const drawn = spinRoulette(random, priorities);
    priorities[drawn] = 0;
    const call = calls[drawn];
    const { place, start, cost } = lists.of(call);
    const free = freePositions(allocation, call, ROULETTE_POSITIONS);
    // A position's chance halves with each thirty-second of the spread in cost.
    const spread = 1e-9 + cost[free.at(-1)!] - cost[free[0]];
    const chances = free.map(
      (at) => 2 ** ((-ROULETTE_POSITIONS * (cost[at] - cost[free[0]])) / spread),
    );
    const at = free[spinRoulette(random, chances)];
    if (free.length > 0) allocation.takeAt({ call, place: place[at], start: start[at] });
    if (allocation.solution.place[call] === UNPLACED) allocation.takeCheapest(call);
  }
}

function freePositions(
  { lists, board, problem }: Allocation,
  call: number,
  most = Infinity,
): number[] {
  const { length, place, start, end } = lists.of(call);
  const free: number[] = [];
  for (let at = 0; at < length && free.length < most; at++) {
    if (board.freeUntil(problem.calls[call], place[at], start[at], end[at]) === end[at])
      free.push(at);
  }
  return free;
}
