import type { BerthModel, Queues } from './berth-model.js';

/** What a child inherits, and the calls that it has lost, in order of arrival. */
export interface Inheritance {
  queues: Queues;
  lost: number[];
}

/**
 * Every second berth from `parity` on is the first parent's, and the others the second's: Barbosa
 * 2018, sections 3.2.6 and 6.1.3.1.
 */
export function horizontal(
  model: BerthModel,
  first: Queues,
  second: Queues,
  parity: number,
): Inheritance {
  return inherit(
    model,
    first.map((queue, berth) => (berth % 2 === parity ? queue : [])),
    second.map((queue, berth) => (berth % 2 === parity ? [] : queue)),
  );
}

/**
 * The first half of each queue is the first parent's, and the second half the second's: section
 * 6.1.3.2.
 */
export function vertical(model: BerthModel, first: Queues, second: Queues): Inheritance {
  return inherit(
    model,
    first.map((queue) => queue.slice(0, queue.length >> 1)),
    second.map((queue) => queue.slice(queue.length >> 1)),
  );
}

/**
 * The first half of the calls keep the first parent's berths, and the others the second's: section
 * 6.1.3.3.
 */
export function verticalByCall(model: BerthModel, first: Queues, second: Queues): Inheritance {
  const isEarly = new Uint8Array(model.problem.calls.length);
  for (let turn = 0; turn < model.calls.length >> 1; turn++) isEarly[model.calls[turn]] = 1;
  return inherit(
    model,
    first.map((queue) => queue.filter((call) => isEarly[call] === 1)),
    second.map((queue) => queue.filter((call) => isEarly[call] === 0)),
  );
}

function inherit(model: BerthModel, copied: Queues, completing: Queues): Inheritance {
  const taken = new Uint8Array(model.problem.calls.length);
  const queues = copied.map((queue) => queue.slice());
  for (const queue of queues) for (const call of queue) taken[call] = 1;
  completing.forEach((queue, berth) => {
    for (const call of queue) if (taken[call]++ === 0) queues[berth].push(call);
  });
  return { queues, lost: model.calls.filter((call) => taken[call] === 0) };
}
