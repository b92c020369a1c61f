import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { InputError } from '#contracts';
import type { Progress } from '../run/incumbent.js';
import { UnsupportedScenarioError } from '../solve/unsupported-scenario-error.js';
import type { Answers, Reply, Request } from './messages.js';

/**
 * A new worker spends much of its first second compiling. With less inlining that takes a
 * quarter less, and the code is hardly slower. With every core searching, a compiler thread would also be
 * starved, so each worker compiles for itself. Between two solves no object of the search is alive,
 * and a garbage collection must not take their shapes, and the compiled code with them.
 */
const COMPILER_FLAGS = [
  '--max-inlined-bytecode-size-cumulative=300',
  '--no-concurrent-recompilation',
  '--retain-maps-for-n-gc=1000000',
];

interface Pending {
  resolve(value: never): void;
  reject(error: Error): void;
  onProgress?: (progress: Progress) => void;
}

/**
 * One worker, which answers one request at a time. After a crash or `kill`, the next request starts
 * a new one.
 */
export class SolverThread {
  private worker: Worker | undefined;
  private pending: Pending | undefined;

  constructor(
    private readonly script: URL,
    private readonly yields: boolean,
  ) {}

  ask<R extends Request>(
    request: R,
    onProgress?: Pending['onProgress'],
  ): Promise<Answers[R['type']]> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.spawn());
      this.pending = { resolve, reject, onProgress };
      worker.ref();
      worker.postMessage(request);
    });
  }

  get busy(): boolean {
    return this.pending !== undefined;
  }

  async kill(reason: Error): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.settle()?.reject(reason);
    await worker?.terminate();
  }

  /** The search allocates little, so a small young generation only saves memory. */
  private spawn(): Worker {
    for (const flag of COMPILER_FLAGS) setFlagsFromString(flag);
    const worker = new Worker(this.script, {
      workerData: { yields: this.yields },
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    const ifCurrent =
      <T>(handle: (value: T) => unknown) =>
      (value: T) =>
        void (this.worker === worker && handle(value));
    worker.on(
      'message',
      ifCurrent((reply: Reply) => this.receive(reply)),
    );
    worker.on(
      'error',
      ifCurrent((cause: Error) =>
        this.kill(new Error(`a solver worker crashed: ${cause.message}`, { cause })),
      ),
    );
    worker.on(
      'exit',
      ifCurrent((code: number) => this.kill(new Error(`a solver worker exited with code ${code}`))),
    );
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.type === 'progress') this.pending?.onProgress?.(reply.progress);
    else if (reply.type === 'answer') this.settle()?.resolve(reply.value as never);
    else if (reply.kind === 'unsupported')
      this.settle()?.reject(new UnsupportedScenarioError(reply.message));
    else if (reply.kind === 'input') this.settle()?.reject(new InputError(reply.message));
    else this.settle()?.reject(Object.assign(new Error(reply.message), { stack: reply.stack }));
  }

  private settle(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    // An idle worker does not keep the process alive.
    this.worker?.unref();
    return pending;
  }
}
