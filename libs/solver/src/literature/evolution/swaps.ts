import { UNPLACED } from '../../problem/problem.js';
import type { Random } from '../../random/random.js';
import type { BerthModel, Queues } from './berth-model.js';
import { insertByArrival } from './construction.js';

/** A position in a berth's queue. */
export interface Turn {
  berth: number;
  at: number;
}

export type Swap = [Turn, Turn];

/**
 * Swaps within a berth reach this far, which is every pair in the thesis's cases, and keeps a very
 * long queue within the time limit.
 */
const SWAP_REACH = 16;

export function canSwap(model: BerthModel, queues: Queues, [one, other]: Swap): boolean {
  return (
    model.placeAt(queues[one.berth][one.at], other.berth) !== UNPLACED &&
    model.placeAt(queues[other.berth][other.at], one.berth) !== UNPLACED
  );
}

export function applySwap(queues: Queues, [one, other]: Swap): void {
  exchange(queues[one.berth], one.at, queues[other.berth], other.at);
}

function exchange(queue: number[], at: number, otherQueue: number[], otherAt: number): void {
  const call = queue[at];
  queue[at] = otherQueue[otherAt];
  otherQueue[otherAt] = call;
}

export function randomTurn(model: BerthModel, queues: Queues, random: Random): Turn {
  let berth = 0;
  let at = random.below(model.calls.length);
  while (at >= queues[berth].length) at -= queues[berth++].length;
  return { berth, at };
}

/** The swap of two calls of one berth that saves most: Barbosa 2018, section 6.1.5.1. */
export function bestSwapWithin(model: BerthModel, queues: Queues, berth: number): Swap | undefined {
  const queue = queues[berth];
  let best: Swap | undefined;
  let ceiling = -1e-9;
  let freeFrom = model.opensAt[berth];
  // Moving a call ahead can help only if it waits, or is left out.
  const waits = queue.map((call) => {
    ceiling += model.serve(call, berth, freeFrom) * (1 - 1e-12);
    freeFrom = model.servedEnd;
    return model.servedStart > model.arrivalAt(call, berth);
  });
  freeFrom = model.opensAt[berth];
  for (let at = 0; at < queue.length - 1; at++) {
    for (let otherAt = at + 1; otherAt < queue.length && otherAt <= at + SWAP_REACH; otherAt++) {
      if (!waits[otherAt]) continue;
      exchange(queue, at, queue, otherAt);
      const cost = model.price(queue, berth, ceiling, at, freeFrom);
      exchange(queue, at, queue, otherAt);
      if (cost >= ceiling) continue;
      ceiling = cost;
      best = [
        { berth, at },
        { berth, at: otherAt },
      ];
    }
    ceiling -= model.serve(queue[at], berth, freeFrom);
    freeFrom = model.servedEnd;
  }
  return best;
}

/** Of some swaps between two berths, the one that saves most. */
export function bestSwapAmong(model: BerthModel, queues: Queues, swaps: Swap[]): Swap | undefined {
  const costs = new Float64Array(queues.length).fill(-1);
  const costAt = (berth: number) =>
    costs[berth] < 0 ? (costs[berth] = model.price(queues[berth], berth)) : costs[berth];
  let best: Swap | undefined;
  let saving = 1e-9;
  for (const swap of swaps) {
    if (!canSwap(model, queues, swap)) continue;
    const [{ berth: one }, { berth: other }] = swap;
    let left = costAt(one) + costAt(other) - saving;
    applySwap(queues, swap);
    left -= model.price(queues[one], one, left);
    left -= model.price(queues[other], other, left);
    applySwap(queues, swap);
    if (left <= 0) continue;
    saving += left;
    best = swap;
  }
  return best;
}

/**
 * Moves a call, in its turn by arrival, to the berth where that saves most. False if every move
 * costs more.
 */
export function moveToBestBerth(model: BerthModel, queues: Queues, { berth, at }: Turn): boolean {
  const before = model.price(queues[berth], berth);
  const [call] = queues[berth].splice(at, 1);
  let ceiling = before - model.price(queues[berth], berth);
  let best = berth;
  for (const other of model.allowed[call]) {
    if (other === berth) continue;
    const without = model.price(queues[other], other);
    const turn = insertByArrival(model, queues, call, other);
    const rise = model.price(queues[other], other) - without;
    queues[other].splice(turn, 1);
    if (rise > ceiling) continue;
    ceiling = rise;
    best = other;
  }
  if (best === berth) queues[berth].splice(at, 0, call);
  else insertByArrival(model, queues, call, best);
  return best !== berth;
}
