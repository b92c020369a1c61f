import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '#contracts';
import { Exchange } from '../run/exchange.js';
import type { Run } from '../run/method.js';
import { loadMethod } from '../solve/methods.js';
import { type FinishedThread, runThread } from '../solve/run-thread.js';
import { simplePlan } from '../solve/solve.js';
import { UnsupportedScenarioError } from '../solve/unsupported-scenario-error.js';
import type { Answers, Reply, Request } from './messages.js';

/** How many terminals' prices and cuts a worker keeps. */
const MAX_MEMORIES = 16;
/**
 * A worker that yields is this much nicer than the thread that started it. Linux allows up to 19.
 */
const NICENESS = { added: 5, most: 19 };

// Only on Linux is a priority the thread's own. Elsewhere this would slow the whole process.
if ((workerData as { yields: boolean }).yields && process.platform === 'linux')
  setPriority(Math.min(NICENESS.most, getPriority() + NICENESS.added));

const port = parentPort!;
const reply = (message: Reply) => port.postMessage(message);
const memories = new Map<string, Run['memory']>();
let finished: FinishedThread | undefined;
let latest: Request | undefined;

function memoryFor(key: string | undefined): Run['memory'] {
  if (key === undefined) return new Map();
  const memory = memories.get(key) ?? new Map<string, unknown>();
  memories.delete(key);
  memories.set(key, memory);
  if (memories.size > MAX_MEMORIES) memories.delete(memories.keys().next().value!);
  return memory;
}

async function answer(request: Request): Promise<Answers[keyof Answers]> {
  switch (request.type) {
    case 'ping':
      await loadMethod('auto');
      if (request.rehearses) {
        const { rehearse } = await import('./rehearsal.js');
        void rehearse(() => latest === request);
      }
      return null;
    case 'simple':
      return simplePlan(request.scenario, request.kind, request.adopt);
    case 'search':
      finished = undefined;
      finished = await runThread(
        request.job,
        new Exchange(request.exchange),
        memoryFor(request.memoryKey),
        (progress) => {
          if (request.wantsProgress) reply({ type: 'progress', progress });
        },
      );
      return { iterations: finished.iterations, details: finished.details };
    case 'plan':
      return finished!.plan(request.figures);
  }
}

port.on('message', (request: Request) => {
  latest = request;
  answer(request).then(
    (value) => reply({ type: 'answer', value }),
    (thrown: unknown) => {
      const { message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      const kind =
        thrown instanceof UnsupportedScenarioError
          ? 'unsupported'
          : thrown instanceof InputError
            ? 'input'
            : 'fault';
      reply({ type: 'error', message, stack, kind });
    },
  );
});
