import { Inject, Injectable } from '@nestjs/common';
import { SolverPool } from '#solver';
import { Metrics } from '../runtime/metrics.js';
import { SETTINGS } from '../runtime/resources.js';
import type { DaemonSettings } from '../settings/index.js';

export interface Ticket {
  priority: 'urgent' | 'normal' | 'background';
  /** Aborted to ask the job to end with what it has. */
  cut: AbortController;
  /**
   * While a job overruns, the others of its lane wait, so that one lane cannot take every spare.
   */
  lane: string;
  /** The most threads that it should get. */
  threads?: number;
}

interface Waiting {
  ticket: Ticket;
  sinceMs: number;
  start(threads: number): void;
}

interface Running {
  threads: number;
  sinceMs: number;
  overruns: boolean;
}

/** A head start, not a right of way, so that a storm of failures cannot starve other terminals. */
const HEAD_START_MS = { urgent: 5000, normal: 0, background: -1e12 };
/**
 * While others wait, a job keeps its threads for a slice of time. Slices shrink as the queue grows,
 * so that all of it is served in a round.
 */
const ROUND_MS = 2000;
const MIN_SLICE_MS = 200;
/** A search ends within milliseconds of its cut. One that goes on for this long overruns. */
const OVERRUN_MS = 500;

/**
 * Shares the solver threads among terminals, previews and background runs. The pool's threads
 * beyond `solverThreads` are spares, which stand in for those of a job that overruns.
 */
@Injectable()
export class SolverQueue {
  private waiting: Waiting[] = [];
  /** Oldest first. */
  private readonly running = new Map<Ticket, Running>();
  private readonly regularThreads: number;
  private sliceTimer?: NodeJS.Timeout;

  constructor(
    @Inject(SETTINGS) settings: DaemonSettings,
    private readonly pool: SolverPool,
    private readonly metrics: Metrics,
  ) {
    this.regularThreads = Math.min(settings.solverThreads, pool.size);
  }

  /**
   * A background job that is cut while it waits is run at once with no thread, and should only
   * return.
   */
  async run<T>(ticket: Ticket, work: (threads: number) => Promise<T>): Promise<T> {
    const threads = await new Promise<number>((start) => {
      this.waiting.push({ ticket, sinceMs: performance.now(), start });
      this.dispatch();
    });
    const stopWatching = this.watchForOverrun(ticket);
    try {
      return await work(threads);
    } finally {
      stopWatching();
      this.running.delete(ticket);
      this.dispatch();
    }
  }

  /**
   * Urgent news has come for this job. If it waits it moves up. If it runs it is cut, unless it is
   * urgent itself, and then the answer is true.
   */
  hurry(ticket: Ticket): boolean {
    if (ticket.priority === 'urgent') return false;
    const isRunning = this.running.has(ticket);
    if (isRunning) ticket.cut.abort();
    ticket.priority = 'urgent';
    this.dispatch();
    return isRunning;
  }

  private watchForOverrun(ticket: Ticket): () => void {
    const { signal } = ticket.cut;
    const job = this.running.get(ticket);
    let timer: NodeJS.Timeout | undefined;
    const overrun = () => {
      if (job) job.overruns = true;
      this.dispatch();
    };
    const onCut = () => (timer = setTimeout(overrun, OVERRUN_MS));
    if (signal.aborted) onCut();
    else signal.addEventListener('abort', onCut);
    return () => {
      signal.removeEventListener('abort', onCut);
      clearTimeout(timer);
    };
  }

  private dispatch(): void {
    const isDropped = ({ ticket }: Waiting) =>
      ticket.priority === 'background' && ticket.cut.signal.aborted;
    const rankOf = ({ ticket, sinceMs }: Waiting) => sinceMs - HEAD_START_MS[ticket.priority];
    for (const job of this.waiting.filter(isDropped)) job.start(0);
    this.waiting = this.waiting.filter((job) => !isDropped(job));
    this.waiting.sort((a, b) => rankOf(a) - rankOf(b));

    for (const job of this.startable()) {
      const free = this.freeThreads();
      if (free <= 0) break;
      const share =
        this.overrunning().length > 0 ? 1 : Math.ceil(free / (this.pressing().length || 1));
      const threads = Math.min(share, job.ticket.threads ?? Infinity);
      this.waiting.splice(this.waiting.indexOf(job), 1);
      this.running.set(job.ticket, { threads, sinceMs: performance.now(), overruns: false });
      job.start(threads);
    }
    this.metrics.solverQueue.set(this.pressing().length);
    this.makeRoom();
  }

  private freeThreads(): number {
    const threadsOf = (jobs: Running[]) => jobs.reduce((sum, { threads }) => sum + threads, 0);
    const jobs = [...this.running.values()];
    const inTime = jobs.filter(({ overruns }) => !overruns);
    return Math.min(this.regularThreads - threadsOf(inTime), this.pool.size - threadsOf(jobs));
  }

  private overrunning(): Ticket[] {
    return [...this.running].filter(([, { overruns }]) => overruns).map(([ticket]) => ticket);
  }

  /** The spares are not for background runs. */
  private startable(): Waiting[] {
    const lanes = new Set(this.overrunning().map(({ lane }) => lane));
    return this.waiting.filter(({ ticket: { lane, priority } }) =>
      priority === 'background' ? lanes.size === 0 : !lanes.has(lane),
    );
  }

  private pressing(): Ticket[] {
    return this.startable()
      .map(({ ticket }) => ticket)
      .filter(({ priority }) => priority !== 'background');
  }

  private makeRoom(): void {
    clearTimeout(this.sliceTimer);
    const pressing = this.pressing();
    if (pressing.length === 0) return;
    for (const { priority, cut } of this.running.keys()) if (priority === 'background') cut.abort();

    const busy = [...this.running].filter(([{ cut }]) => !cut.signal.aborted);
    const ending = this.running.size - busy.length - this.overrunning().length;
    if (busy.length === 0 || ending >= pressing.length) return;
    const [oldest, { sinceMs }] = busy[0];
    const shareMs = Math.max(
      MIN_SLICE_MS,
      ROUND_MS * Math.min(1, this.regularThreads / pressing.length),
    );
    const sliceMs = pressing[0].priority === 'urgent' ? MIN_SLICE_MS : shareMs;
    const endSlice = () => {
      oldest.cut.abort();
      this.makeRoom();
    };
    this.sliceTimer = setTimeout(endSlice, Math.max(0, sinceMs + sliceMs - performance.now()));
  }
}
