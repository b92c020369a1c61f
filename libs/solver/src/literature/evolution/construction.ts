import { NEVER } from '../../problem/problem.js';
import type { Random } from '../../random/random.js';
import type { BerthModel, Queues } from './berth-model.js';

/** The four ways to make an individual: Barbosa 2018, section 6.1.1. */
export const INITIALISATIONS = {
  random: atRandom,
  arrival: byArrival,
  handling: byHandlingTime,
  idle: byIdleTime,
};

export function anyOf<Item>(items: Item[], random: Random): Item {
  return items[random.below(items.length)];
}

function shuffled(calls: number[], random: Random): number[] {
  const copy = [...calls];
  random.shuffle(copy);
  return copy;
}

function atRandom(model: BerthModel, random: Random): Queues {
  const queues = model.emptyQueues();
  for (const call of shuffled(model.calls, random))
    queues[anyOf(model.allowed[call], random)].push(call);
  return queues;
}

/** The first arrivals open one berth each. */
function byArrival(model: BerthModel, random: Random): Queues {
  const queues = model.emptyQueues();
  model.calls.forEach((call, turn) => {
    const empty =
      turn < model.berthCount
        ? model.allowed[call].filter((berth) => queues[berth].length === 0)
        : [];
    queues[anyOf(empty.length > 0 ? empty : model.allowed[call], random)].push(call);
  });
  return queues;
}

function byHandlingTime(model: BerthModel, random: Random): Queues {
  return appendAll(model, model.emptyQueues(), shuffled(model.calls, random), 'handling');
}

function byIdleTime(model: BerthModel, random: Random): Queues {
  return appendAll(model, model.emptyQueues(), shuffled(model.calls, random), 'end');
}

/**
 * Appends each call where it is handled quickest or ends first, among the berths that can still
 * serve it in time.
 */
export function appendAll(
  model: BerthModel,
  queues: Queues,
  calls: number[],
  least: 'handling' | 'end',
): Queues {
  const freeFrom = queues.map((queue, berth) => {
    model.price(queue, berth);
    return model.servedEnd;
  });
  for (const call of calls) {
    let best = model.allowed[call][0];
    let bestScore = Infinity;
    for (const berth of model.allowed[call]) {
      model.serve(call, berth, freeFrom[berth]);
      const score = model.servedEnd - (least === 'handling' ? model.servedStart : 0);
      if (model.servedStart === NEVER || score >= bestScore) continue;
      best = berth;
      bestScore = score;
    }
    model.serve(call, best, freeFrom[best]);
    freeFrom[best] = model.servedEnd;
    queues[best].push(call);
  }
  return queues;
}

/** Puts a call into a queue ahead of the first that arrives after it, and returns its turn. */
export function insertByArrival(
  model: BerthModel,
  queues: Queues,
  call: number,
  berth: number,
): number {
  const queue = queues[berth];
  const later = queue.findIndex(
    (other) => model.arrivalAt(other, berth) > model.arrivalAt(call, berth),
  );
  const turn = later < 0 ? queue.length : later;
  queue.splice(turn, 0, call);
  return turn;
}

/**
 * Section 6.1.2: fills each berth's first idle window, then moves the vessel that waits longest to
 * the berth that is idle most.
 */
export function treatIdleness(model: BerthModel, queues: Queues): Queues {
  const idle = new Int32Array(queues.length);
  let longest = { wait: 0, call: -1, berth: -1 };
  for (let berth = 0; berth < queues.length; berth++) {
    queues[berth] = fillFirstWindow(model, queues[berth], berth);
    let freeFrom = model.opensAt[berth];
    if (queues[berth].length === 0) idle[berth] = NEVER;
    for (const call of queues[berth]) {
      model.serve(call, berth, freeFrom);
      const wait = model.servedStart - model.arrivalAt(call, berth);
      if (wait > longest.wait) longest = { wait, call, berth };
      if (model.servedStart < NEVER) idle[berth] += model.servedStart - freeFrom;
      freeFrom = model.servedEnd;
    }
  }
  const { call, berth } = longest;
  if (call < 0) return queues;
  const idlest = model.allowed[call].reduce((most, other) =>
    idle[other] > idle[most] ? other : most,
  );
  if (idlest === berth) return queues;
  queues[berth].splice(queues[berth].indexOf(call), 1);
  insertByArrival(model, queues, call, idlest);
  return queues;
}

function fillFirstWindow(model: BerthModel, queue: number[], berth: number): number[] {
  if (queue.length < 2) return queue;
  let freeFrom = model.opensAt[berth];
  model.serve(queue[0], berth, freeFrom);
  const windowEnd = model.servedStart;
  const ahead: number[] = [];
  for (const call of queue
    .slice(1)
    .sort((a, b) => model.arrivalAt(a, berth) - model.arrivalAt(b, berth))) {
    model.serve(call, berth, freeFrom);
    if (model.servedStart === NEVER || model.servedEnd > windowEnd) continue;
    ahead.push(call);
    freeFrom = model.servedEnd;
  }
  return [...ahead, ...queue.filter((call) => !ahead.includes(call))];
}
