import { UNPLACED } from '../../problem/problem.js';
import type { Random } from '../../random/random.js';
import { spinRoulette } from '../parts/roulette.js';
import type { Allocation } from './allocation.js';

/** A vessel claims up to this many of its cheaper positions when its group goes first. */
const MOST_CLAIMED = 16;
/**
 * How often only some of a group go first, one by one. The group's least-cost allocation is always
 * the same.
 */
const ONE_BY_ONE = 0.3;
/** Keeps one shake well within any time limit. */
const STRONGEST = 20;
/**
 * A shake's strength is `k` to the power of a random share. That share, to this power, is mostly
 * near 0.
 */
const SMALL_SHAKE_BIAS = 10;
/** A swap looks for the nearest position among only this many of a vessel's cheapest. */
const SWAP_POSITIONS = 128;

/**
 * The two random changes of section 4.4. The paper makes each `k` times; a large shake seldom pays,
 * so we make most of them small.
 */
export function shake(allocation: Allocation, groups: number[][], k: number, random: Random): void {
  const strength = Math.min(STRONGEST, Math.round(k ** (random.next() ** SMALL_SHAKE_BIAS)));
  const weightOf = (call: number) =>
    Math.min(allocation.costOf(call), allocation.objective.penalty);
  const leftOut = groups.flat().filter((call) => allocation.solution.place[call] === UNPLACED);
  if (leftOut.length > 0 && random.chance(0.5))
    return forceIn(allocation, leftOut[random.below(leftOut.length)], random);
  const groupCosts = groups.map((group) => group.reduce((sum, call) => sum + weightOf(call), 0));
  for (let times = 0; times < strength; times++)
    moveToFront(allocation, groups[spinRoulette(random, groupCosts)], random);
  const calls = groups.flat();
  const costs = calls.map(weightOf);
  for (let times = 0; times < strength; times++) {
    const one = calls[spinRoulette(random, costs)];
    const near = allocation
      .callsIn(allocation.regionWantedBy(one, MOST_CLAIMED))
      .filter((other) => other !== one);
    if (near.length > 0)
      swapLocations(allocation, one, near[spinRoulette(random, near.map(weightOf))], random);
  }
}

/** Allocates a group before the vessels that are in its way. The rest stay where they are. */
function moveToFront(allocation: Allocation, group: number[], random: Random): void {
  const claimed = random.between(1, MOST_CLAIMED);
  const rivals = new Set(
    group.flatMap((call) => allocation.callsIn(allocation.regionWantedBy(call, claimed))),
  );
  for (const call of group) rivals.add(call);
  for (const call of rivals) allocation.board.remove(call);
  const front = [...group];
  random.shuffle(front);
  if (random.chance(ONE_BY_ONE))
    for (const call of front.slice(0, random.between(1, front.length)))
      allocation.takeCheapest(call);
  else allocation.takeTogether(front);
  reallocate(allocation, rivals, random);
}

/**
 * Each of two vessels takes the other's location, as nearly as it can, and the vessels that lie
 * there are allocated again.
 */
function swapLocations(allocation: Allocation, one: number, other: number, random: Random): void {
  const { solution, problem, board, lists } = allocation;
  if (solution.place[one] === UNPLACED) return;
  const nearestTo = (call: number, model: number) => {
    const { length, place, start, end } = lists.of(call);
    const { cellFrom, cellTo } = problem.calls[call].places;
    const cell = problem.calls[model].places.cellFrom[solution.place[model]];
    let nearest = 0;
    for (let at = 0, least = Infinity; at < length && at < SWAP_POSITIONS && least > 0; at++) {
      const distance =
        Math.abs(cellFrom[place[at]] - cell) + Math.abs(start[at] - solution.start[model]);
      if (distance < least) [nearest, least] = [at, distance];
    }
    return {
      call,
      place: place[nearest],
      start: start[nearest],
      end: end[nearest],
      low: cellFrom[place[nearest]],
      high: cellTo[place[nearest]],
    };
  };
  if (lists.of(one).length === 0 || lists.of(other).length === 0) return;
  const targets = [nearestTo(one, other), nearestTo(other, one)];
  const lifted = new Set([one, other, ...targets.flatMap((target) => allocation.callsIn(target))]);
  for (const call of lifted) board.remove(call);
  for (const target of targets) allocation.takeAt(target);
  reallocate(allocation, lifted, random);
}

/**
 * The paper discards a solution that leaves a call out. We put the call at any of its positions,
 * and allocate those around it again.
 */
function forceIn(allocation: Allocation, call: number, random: Random): void {
  const { length, place, start, end } = allocation.lists.of(call);
  if (length === 0) return;
  const at = Math.floor(length * random.next() ** 2);
  const margin = random.between(0, end[at] - start[at]);
  const around = new Set(
    allocation.callsIn({
      start: start[at] - margin,
      end: end[at] + margin,
      low: 0,
      high: Infinity,
    }),
  );
  for (const other of around) allocation.board.remove(other);
  allocation.takeAt({ call, place: place[at], start: start[at] });
  reallocate(allocation, around, random);
}

/** Berthed and pinned calls go first. */
function reallocate(allocation: Allocation, calls: Set<number>, random: Random): void {
  const waiting = [...calls].filter((call) => allocation.solution.place[call] === UNPLACED);
  random.shuffle(waiting);
  // The longest stays are the hardest to fit.
  const { calls: compiled } = allocation.problem;
  if (random.chance(0.5))
    waiting.sort((a, b) => compiled[b].shortestStay - compiled[a].shortestStay);
  const isRequired = (call: number) => compiled[call].required;
  for (const call of waiting.filter(isRequired)) allocation.takeCheapest(call);
  allocation.takeTogether(waiting.filter((call) => !isRequired(call)));
}
