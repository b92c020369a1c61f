import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  exhaustMap,
  filter,
  groupBy,
  interval,
  merge,
  mergeAll,
  mergeMap,
  type Observable,
  startWith,
  Subject,
  type Subscription,
  tap,
  throttleTime,
} from 'rxjs';
import {
  findTerminal,
  isOutage,
  Session,
  Store,
  type TerminalRow,
  terminalsOwingReplan,
} from '#store';
import { coalesce } from '../runtime/coalesce.js';
import { Log, messageOf } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { type Backlog, Progress } from '../runtime/progress.js';
import { BackgroundRuns } from './background-runs.js';
import { dueReplans, expectedMs, isDue, newEvents } from './due-replans.js';
import { ReplanWriter } from './replan-writer.js';
import { Replanner, type Result } from './replanner.js';
import { SolverQueue, type Ticket } from './solver-queue.js';
import { Suggestions } from './suggestions.js';

/** Notices make a poll at once. This is for a missed notice, and for the passing of time. */
const POLL_MS = 500;
const POLL_SPACING_MS = 20;
const PAUSE_AFTER_OUTAGE_MS = 1000;
/**
 * A replan that is still not over this long after the daemon began to stop is left for the next.
 */
const STOP_GRACE_MS = 10_000;

interface Attempt {
  ticket: Ticket;
  done: Promise<void>;
}

/**
 * Decides when each terminal is replanned. It learns what is owed from the terminals table alone,
 * so it loses nothing when it dies.
 */
@Injectable()
export class Scheduler {
  private readonly attempts = new Map<string, Attempt>();
  /** Terminals whose last search was cut short by urgent news, and so may have left a poor plan. */
  private readonly cutShort = new Set<string>();
  private readonly finished = new Subject<void>();
  private readonly stopping = new AbortController();
  private readonly backlog: Backlog;
  private subscription?: Subscription;

  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly queue: SolverQueue,
    private readonly replanner: Replanner,
    private readonly writer: ReplanWriter,
    private readonly background: BackgroundRuns,
    private readonly suggestions: Suggestions,
    private readonly metrics: Metrics,
    private readonly log: Log,
    progress: Progress,
  ) {
    this.backlog = progress.of('replanning');
  }

  start(): void {
    this.replanner.warmUp();
    const stored = this.session.notices.pipe(filter(({ topic }) => topic === 'events'));
    this.subscription = merge(stored, interval(POLL_MS), this.finished)
      .pipe(
        startWith(0),
        throttleTime(POLL_SPACING_MS, undefined, { leading: true, trailing: true }),
        coalesce(() => this.poll()),
        mergeAll(),
        groupBy(({ id }) => id),
        mergeMap((polls) => this.follow(polls.key, polls)),
      )
      .subscribe();
  }

  /** Each search under way ends early, and commits the best plan that it has. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.subscription?.unsubscribe();
    const attempts = [...this.attempts.values()];
    for (const { ticket } of attempts) ticket.cut.abort();
    await Promise.race([
      Promise.all([this.background.stop(), ...attempts.map(({ done }) => done)]),
      sleep(STOP_GRACE_MS, undefined, { ref: false }),
    ]);
  }

  private async poll(): Promise<TerminalRow[]> {
    try {
      const rows = await terminalsOwingReplan(this.store.manager, new Date());
      // A terminal that cannot be planned says so itself, and is no stall of this replica.
      const owed = rows.filter(({ cannotPlan }) => !cannotPlan);
      this.backlog.holds(
        owed.map(
          ({ id, plannedThrough, wakeAt }) => `${id} ${plannedThrough} ${wakeAt?.getTime()}`,
        ),
        owed.reduce((longest, row) => Math.max(longest, expectedMs(row)), 0),
      );
      return rows;
    } catch (error) {
      this.backlog.failed(error);
      this.log.fault('looking for replans', error);
      return [];
    }
  }

  private follow(id: string, polls: Observable<TerminalRow>): Observable<unknown> {
    const interruptions = newEvents(polls).pipe(
      tap(({ urgent }) => {
        const attempt = this.attempts.get(id);
        if (urgent && attempt && this.queue.hurry(attempt.ticket)) this.cutShort.add(id);
      }),
    );
    const replans = dueReplans(polls).pipe(
      exhaustMap((waitedFor) => {
        const ticket: Ticket = { priority: 'normal', cut: new AbortController(), lane: id };
        const done = this.attempt(id, waitedFor, ticket).finally(() => this.attempts.delete(id));
        this.attempts.set(id, { ticket, done });
        return done;
      }),
    );
    return merge(interruptions, replans);
  }

  private async attempt(id: string, waitedFor: number, ticket: Ticket): Promise<void> {
    const startedMs = performance.now();
    let row: TerminalRow | null = null;
    try {
      // The poll may be from before the last commit.
      row = await findTerminal(this.store.manager, id);
      if (!row || !isDue(row, waitedFor)) return;
      if (row.cannotPlan) ticket.threads = 1;
      else if (row.urgentEvent > row.plannedThrough) ticket.priority = 'urgent';
      const result = await this.replan(id, ticket);
      if (typeof result === 'string') return;
      const { way, madeVersion } = result;
      if (way === 'holds') {
        if (row.suggestion) await this.suggestions.refresh(id);
      } else if (way === 'searched' || madeVersion) this.background.begin(id);
      else if (way !== 'repaired') this.background.cancel(id);
      this.finished.next();
    } catch (error) {
      if (this.stopping.signal.aborted) return;
      this.metrics.replanFailures.inc();
      this.log.fault('replanning', error, { terminal: id });
      await this.backOff(row, error, performance.now() - startedMs);
    }
  }

  /**
   * Most reports need no solver thread. If these do, the terminal is read again once there is one:
   * more may have come in the wait, and another replica may have been free sooner.
   */
  private async replan(id: string, ticket: Ticket): Promise<Result> {
    const { cut } = ticket;
    const owesSearch = this.cutShort.delete(id);
    const result = await this.replanner.replan(id, { threads: 0, cut, owesSearch });
    if (result !== 'needs a search') return result;
    this.background.cancel(id);
    return this.queue.run(ticket, async (threads) =>
      this.stopping.signal.aborted
        ? result
        : this.replanner.replan(id, { threads, cut, owesSearch: true }),
    );
  }

  /** What is not the database's fault is the terminal's, and is kept in its row. */
  private async backOff(row: TerminalRow | null, error: unknown, tookMs: number): Promise<void> {
    try {
      if (!row || isOutage(error)) throw error;
      await this.writer.recordFailure(row, messageOf(error), tookMs);
    } catch (outage) {
      this.backlog.failed(outage);
      const { signal } = this.stopping;
      await sleep(PAUSE_AFTER_OUTAGE_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
