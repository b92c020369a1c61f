import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { InputError } from '#contracts';
import type { Reply, Request } from './messages.js';

// The main thread goes first. Only on Linux is a priority the thread's own.
if (process.platform === 'linux') setPriority(Math.min(19, getPriority() + 5));

async function answer({ module, name, args }: Request): Promise<Reply> {
  try {
    const jobs = (await import(module)) as Record<string, (...args: unknown[]) => unknown>;
    return { value: await jobs[name](...args) };
  } catch (error) {
    return { error, faults: error instanceof InputError ? error.faults : undefined };
  }
}

const port = parentPort!;
port.on('message', (request: Request) => {
  void answer(request).then((reply) => port.postMessage(reply));
});
