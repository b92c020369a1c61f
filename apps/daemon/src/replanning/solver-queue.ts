import { Injectable } from '@nestjs/common';
import { SolverPool } from '#solver';
import { Metrics } from '../runtime/metrics.js';

export interface Ticket {
  priority: 'urgent' | 'normal' | 'background';
  /** Aborted to ask the job to end with what it has. */
  cut: AbortController;
}

/** A head start, not a right of way, so that a storm of failures at one terminal cannot starve the others. */
const HEAD_START_MS = { urgent: 5000, normal: 0, background: -1e12 };
/** While others wait, a job keeps its threads for a slice of time. Slices shrink as the queue grows, so that all of it is served in a round. */
const ROUND_MS = 2000;
const MIN_SLICE_MS = 200;

/** Shares the solver threads among terminals, previews and background runs. */
@Injectable()
export class SolverQueue {
  private readonly waiting: { ticket: Ticket; sinceMs: number; start(threads: number): void }[] =
    [];
  /** With the moment at which each began, oldest first. */
  private readonly running = new Map<Ticket, number>();
  private freeThreads: number;
  private sliceTimer?: NodeJS.Timeout;

  constructor(
    private readonly pool: SolverPool,
    private readonly metrics: Metrics,
  ) {
    this.freeThreads = pool.size;
  }

  /** A background job that is cut while it waits is run at once with no thread, and should only return. */
  async run<T>(ticket: Ticket, work: (threads: number) => Promise<T>): Promise<T> {
    const threads = await new Promise<number>((start) => {
      this.waiting.push({ ticket, sinceMs: performance.now(), start });
      this.dispatch();
    });
    try {
      return await work(threads);
    } finally {
      this.running.delete(ticket);
      this.freeThreads += threads;
      this.dispatch();
    }
  }

  /** Urgent news has come for this job. If it waits it moves up; if it runs, it makes way for the next, unless it is urgent itself. */
  hurry(ticket: Ticket): void {
    if (ticket.priority === 'urgent') return;
    if (this.running.has(ticket)) ticket.cut.abort();
    ticket.priority = 'urgent';
    this.dispatch();
  }

  private dispatch(): void {
    const isDropped = ({ ticket }: { ticket: Ticket }) =>
      ticket.priority === 'background' && ticket.cut.signal.aborted;
    for (const job of this.waiting.splice(0)) {
      if (isDropped(job)) job.start(0);
      else this.waiting.push(job);
    }
    const rankOf = ({ ticket, sinceMs }: (typeof this.waiting)[number]) =>
      sinceMs - HEAD_START_MS[ticket.priority];
    this.waiting.sort((a, b) => rankOf(a) - rankOf(b));
    while (this.freeThreads > 0 && this.waiting.length > 0) {
      const threads = Math.ceil(this.freeThreads / Math.max(1, this.pressing().length));
      const job = this.waiting.shift()!;
      this.freeThreads -= threads;
      this.running.set(job.ticket, performance.now());
      job.start(threads);
    }
    this.metrics.solverQueue.set(this.pressing().length);
    this.makeRoom();
  }

  private pressing(): Ticket[] {
    return this.waiting
      .map(({ ticket }) => ticket)
      .filter(({ priority }) => priority !== 'background');
  }

  private makeRoom(): void {
    clearTimeout(this.sliceTimer);
    const pressing = this.pressing();
    if (pressing.length === 0) return;
    for (const { priority, cut } of this.running.keys()) if (priority === 'background') cut.abort();

    const busy = [...this.running].filter(([{ cut }]) => !cut.signal.aborted);
    if (busy.length === 0 || this.running.size - busy.length >= pressing.length) return;
    const [oldest, sinceMs] = busy[0];
    const shareMs = Math.max(
      MIN_SLICE_MS,
      ROUND_MS * Math.min(1, this.pool.size / pressing.length),
    );
    const sliceMs = pressing[0].priority === 'urgent' ? MIN_SLICE_MS : shareMs;
    const endSlice = () => {
      oldest.cut.abort();
      this.makeRoom();
    };
    this.sliceTimer = setTimeout(endSlice, Math.max(0, sinceMs + sliceMs - performance.now()));
  }
}
