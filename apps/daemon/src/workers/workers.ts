import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Injectable, ServiceUnavailableException } from '@nestjs/common';
import { InputError } from '#contracts';
import { Log, messageOf } from '../runtime/log.js';
import type { Reply, Request } from './messages.js';

/** Enough that a few terminals with slow jobs leave threads for the rest. They start on demand. */
const MOST_THREADS = 8;
/** This many stay warm. Each further one ends once it has been idle for `IDLE_MS`. */
const WARM_THREADS = 2;
const IDLE_MS = 30_000;
/**
 * Starting a thread costs more than waiting for a quick job. Only a slower one calls for another.
 */
const SLOW_MS = 750;
/** A job that needs more memory fails alone, and does not take the daemon down. */
const HEAP_MB = 2048;
const DEFAULT_SECONDS = 30;

export interface JobOptions {
  /** Jobs of one lane take turns, so that no lane can hold more than one thread. */
  lane: string;
  /** A job that runs for longer is stopped, and fails with a TooSlowError. */
  seconds?: number;
}

/** The functions of a module, called in another thread. */
export type Remote<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export class TooSlowError extends ServiceUnavailableException {
  constructor(seconds: number) {
    super(
      `The work took more than ${seconds} s, and was stopped. ` +
        'Fewer calls, a shorter period, or a larger slotMinutes or gridM make it quicker.',
    );
  }
}

/** Threads for work whose time grows with a user's input, which must stay off the main thread. */
@Injectable()
export class Workers {
  private readonly threads = new Set<Worker>();
  private readonly idle: { worker: Worker; retirement: NodeJS.Timeout }[] = [];
  private readonly busyLanes = new Set<string>();
  private readonly waiting: { lane: string; start(): void }[] = [];
  private slowJobs = 0;
  private closed = false;

  constructor(private readonly log: Log) {}

  /** Arguments and results are copied, so they are plain data. A Buffer arrives as a Uint8Array. */
  of<Module>(url: URL, options: JobOptions): Remote<Module> {
    const module = compiled(url).href;
    const job =
      (name: string) =>
      (...args: unknown[]) =>
        this.run({ module, name, args }, options);
    // With a `then`, the object would be taken for a promise.
    const get = (_: object, name: string) => (name === 'then' ? undefined : job(name));
    return new Proxy({}, { get }) as Remote<Module>;
  }

  async onModuleDestroy(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.threads].map((worker) => worker.terminate()));
  }

  private async run(request: Request, { lane, seconds = DEFAULT_SECONDS }: JobOptions) {
    await new Promise<void>((start) => {
      this.waiting.push({ lane, start });
      this.dispatch();
    });
    let isSlow = false;
    const slowTimer = setTimeout(() => {
      isSlow = true;
      this.slowJobs++;
      this.dispatch();
    }, SLOW_MS);
    try {
      const reply = await this.ask(request, seconds);
      if ('value' in reply) return reply.value;
      throw reply.faults ? new InputError(reply.faults) : reply.error;
    } catch (error) {
      if (!(error instanceof InputError) && !this.closed)
        this.log.fault(`the job ${request.name}`, error, { lane });
      throw error;
    } finally {
      clearTimeout(slowTimer);
      if (isSlow) this.slowJobs--;
      this.busyLanes.delete(lane);
      this.dispatch();
    }
  }

  private dispatch(): void {
    while (this.busyLanes.size < Math.min(MOST_THREADS, WARM_THREADS + this.slowJobs)) {
      const next = this.waiting.findIndex(({ lane }) => !this.busyLanes.has(lane));
      if (next < 0) return;
      const [{ lane, start }] = this.waiting.splice(next, 1);
      this.busyLanes.add(lane);
      start();
    }
  }

  private async ask(request: Request, seconds: number): Promise<Reply> {
    const worker = this.take();
    const over = new AbortController();
    const deadline = setTimeout(() => over.abort(new TooSlowError(seconds)), seconds * 1000);
    const onExit = () => over.abort(new Error('a worker thread ended in the middle of a job'));
    worker.once('exit', onExit);
    try {
      worker.postMessage(request);
      const [reply] = (await once(worker, 'message', { signal: over.signal })) as [Reply];
      this.putBack(worker);
      return reply;
    } catch (error) {
      void worker.terminate();
      // Without Node's error code, which would make a crash look like a database outage.
      throw over.signal.reason ?? new Error(`a worker thread failed: ${messageOf(error)}`);
    } finally {
      clearTimeout(deadline);
      worker.off('exit', onExit);
    }
  }

  /** The thread that was used last, since its code is the warmest. */
  private take(): Worker {
    if (this.closed) throw new ServiceUnavailableException('The daemon is stopping.');
    for (let rested = this.idle.pop(); rested; rested = this.idle.pop()) {
      clearTimeout(rested.retirement);
      if (this.threads.has(rested.worker)) return rested.worker;
    }
    const worker = new Worker(compiled(new URL('./worker.js', import.meta.url)), {
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    const forget = () => this.threads.delete(worker);
    this.threads.add(worker.on('error', forget).on('exit', forget));
    return worker;
  }

  private putBack(worker: Worker): void {
    const retire = () => {
      if (this.threads.size <= WARM_THREADS) return;
      this.threads.delete(worker);
      void worker.terminate();
    };
    this.idle.push({ worker, retirement: setTimeout(retire, IDLE_MS).unref() });
    worker.unref();
  }
}

/** A thread runs the built code, also when the tests run the daemon from its sources. */
function compiled(url: URL): URL {
  return new URL(url.href.replace(/^(.*?)(\/dist)?(\/apps\/daemon\/src\/)/, '$1/dist$3'));
}
