import { availableParallelism } from 'node:os';
import type { Plan, PreviousAssignment, Scenario } from '#contracts';
import { monotonicMs } from '../run/budget.js';
import { Exchange } from '../run/exchange.js';
import { jobOf, type SolveOptions } from '../solve/run-thread.js';
import type { SimplePlanKind } from '../solve/solve.js';
import { SolverThread } from './solver-thread.js';

/** The compiled worker, found from the sources too. */
const WORKER_SCRIPT = new URL(
  '../../../../dist/libs/solver/src/pool/worker.js',
  import.meta.url.replace(/\/dist(\/libs\/solver\/src\/pool\/[^/]+)$/, '$1'),
);

export interface PoolOptions {
  /** One for each core by default. */
  threads?: number;
  /** A worker that is this late after its limit, or after a cancellation, is taken to hang. */
  graceMs?: number;
  /**
   * The workers give way to other threads and processes, such as those that store events. Linux
   * only.
   */
  yields?: boolean;
  workerScript?: URL;
}

export interface PoolSolveOptions extends SolveOptions {
  /** The most threads to use. It takes those that are idle, and waits only if none is. */
  threads?: number;
  /** Ends the search early. The result is the best plan so far. */
  signal?: AbortSignal;
  /** Solves with the same key carry prices and cuts over. */
  memoryKey?: string;
  /**
   * When the time limit began, by `monotonicMs`. By default it begins when the solve gets its
   * threads.
   */
  startedMs?: number;
}

/** Warm worker threads. The threads of one solve share their best plans. */
export class SolverPool {
  private readonly threads: SolverThread[];
  private readonly idle: Set<SolverThread>;
  private readonly waiting: (() => void)[] = [];
  private readonly graceMs: number;
  private closed = false;

  constructor({
    threads = availableParallelism(),
    graceMs = 10_000,
    yields = false,
    workerScript = WORKER_SCRIPT,
  }: PoolOptions = {}) {
    this.threads = Array.from({ length: threads }, () => new SolverThread(workerScript, yields));
    this.idle = new Set(this.threads);
    this.graceMs = graceMs;
  }

  get size(): number {
    return this.threads.length;
  }

  /**
   * Starts the idle workers, so that the first solve does not wait for them. If it `rehearses`,
   * they go on to compile the search until they are first asked for something.
   */
  async warmUp(threads = this.size, { rehearses = false } = {}): Promise<void> {
    await this.withThreads(threads, (team) =>
      this.allOf(team.map((thread) => thread.ask({ type: 'ping', rehearses }))),
    );
  }

  solve(scenario: Scenario, options: PoolSolveOptions = {}): Promise<Plan> {
    const { signal, memoryKey, onProgress } = options;
    return this.withThreads(options.threads ?? this.size, async (team, hangsAfter) => {
      const job = jobOf(scenario, options, options.startedMs ?? monotonicMs());
      const exchange = new Exchange();
      const cancel = () => {
        exchange.stop();
        hangsAfter(0);
      };
      hangsAfter(job.rule.deadlineMs - monotonicMs());
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel);
      try {
        const searches = team.map(async (member, thread) => {
          const own = { ...job, thread, threads: team.length };
          try {
            return await member.ask(
              {
                type: 'search',
                job: own,
                exchange: exchange.buffer,
                memoryKey,
                wantsProgress: !!onProgress,
              },
              onProgress,
            );
          } catch (error) {
            cancel();
            throw error;
          }
        });
        return await team[0].ask({ type: 'plan', figures: await this.allOf(searches) });
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    });
  }

  simplePlan(
    scenario: Scenario,
    kind: SimplePlanKind,
    adopt?: PreviousAssignment[],
  ): Promise<Plan> {
    return this.withThreads(1, ([thread], hangsAfter) => {
      hangsAfter(0);
      return thread.ask({ type: 'simple', scenario, kind, adopt });
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const wake of this.waiting.splice(0)) wake();
    await Promise.all(
      this.threads.map((thread) => thread.kill(new Error('the solver pool is closed'))),
    );
  }

  /** Like Promise.all, but no thread is still at work when it rejects. */
  private async allOf<T>(answers: Promise<T>[]): Promise<T[]> {
    await Promise.allSettled(answers);
    return Promise.all(answers);
  }

  private async withThreads<T>(
    most: number,
    work: (team: SolverThread[], hangsAfter: (ms: number) => void) => Promise<T>,
  ): Promise<T> {
    const team = await this.acquire(most);
    let watchdog: NodeJS.Timeout | undefined;
    const hangsAfter = (ms: number) => {
      clearTimeout(watchdog);
      if (ms + this.graceMs >= 2 ** 31) return;
      const killBusy = () =>
        team
          .filter(({ busy }) => busy)
          .forEach((thread) => void thread.kill(new Error('a solver worker hung')));
      watchdog = setTimeout(killBusy, Math.max(0, ms) + this.graceMs);
    };
    try {
      if (this.closed) throw new Error('the solver pool is closed');
      return await work(team, hangsAfter);
    } finally {
      clearTimeout(watchdog);
      for (const thread of team) this.idle.add(thread);
      while (this.idle.size > 0 && this.waiting.length > 0) this.waiting.shift()!();
    }
  }

  /**
   * First come, first served. While others wait, a caller takes only its share of the idle threads.
   */
  private acquire(most: number): Promise<SolverThread[]> {
    return new Promise((resolve, reject) => {
      const take = () => {
        if (this.closed) return reject(new Error('the solver pool is closed'));
        const share = Math.min(most, Math.ceil(this.idle.size / (this.waiting.length + 1)));
        const team = this.threads.filter((thread) => this.idle.has(thread)).slice(0, share);
        for (const thread of team) this.idle.delete(thread);
        resolve(team);
      };
      if (this.closed || this.idle.size > 0) take();
      else this.waiting.push(take);
    });
  }
}
