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
import { findTerminal, Session, Store, type TerminalRow, terminalsOwingReplan } from '#store';
import { coalesce } from '../runtime/coalesce.js';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { BackgroundRuns } from './background-runs.js';
import { dueReplans, isDue, news } from './due-replans.js';
import { Replanner } from './replanner.js';
import { SolverQueue, type Ticket } from './solver-queue.js';

const SWEEP_MS = 500;
const SWEEP_SPACING_MS = 20;
const PAUSE_AFTER_FAILURE_MS = 1000;

interface Attempt {
  ticket: Ticket;
  done: Promise<void>;
}

/** Decides when each terminal is replanned. It learns what is owed from the terminals table alone, so it loses nothing when it dies. */
@Injectable()
export class Scheduler {
  private readonly attempts = new Map<string, Attempt>();
  private readonly finished = new Subject<void>();
  private readonly stopping = new AbortController();
  private subscription?: Subscription;

  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly queue: SolverQueue,
    private readonly replanner: Replanner,
    private readonly background: BackgroundRuns,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  start(): void {
    const stored = this.session.notices.pipe(filter(({ topic }) => topic === 'events'));
    this.subscription = merge(stored, interval(SWEEP_MS), this.finished)
      .pipe(
        startWith(0),
        throttleTime(SWEEP_SPACING_MS, undefined, { leading: true, trailing: true }),
        coalesce(() => this.sweep()),
        mergeAll(),
        groupBy(({ id }) => id),
        mergeMap((sightings) => this.follow(sightings.key, sightings)),
      )
      .subscribe();
  }

  /** Each solve under way ends early, and commits the best plan that it has. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.subscription?.unsubscribe();
    const attempts = [...this.attempts.values()];
    for (const { ticket } of attempts) ticket.cut.abort();
    await Promise.all([this.background.stop(), ...attempts.map(({ done }) => done)]);
  }

  private sweep(): Promise<TerminalRow[]> {
    return terminalsOwingReplan(this.store.manager, new Date()).catch((error: unknown) => {
      this.log.fault('looking for replans', error);
      return [];
    });
  }

  private follow(id: string, sightings: Observable<TerminalRow>): Observable<unknown> {
    const interruptions = news(sightings).pipe(
      tap(({ urgent }) => {
        this.background.cancel(id);
        const attempt = this.attempts.get(id);
        if (urgent && attempt) this.queue.hurry(attempt.ticket);
      }),
    );
    const replans = dueReplans(sightings).pipe(
      exhaustMap((ripe) => {
        const ticket: Ticket = { priority: 'normal', cut: new AbortController() };
        const done = this.attempt(id, ripe, ticket).finally(() => this.attempts.delete(id));
        this.attempts.set(id, { ticket, done });
        return done;
      }),
    );
    return merge(interruptions, replans);
  }

  private async attempt(id: string, ripe: number, ticket: Ticket): Promise<void> {
    const { signal } = this.stopping;
    try {
      // The sighting may be from before the last commit.
      const row = await findTerminal(this.store.manager, id);
      if (!row || !isDue(row, ripe)) return;
      if (row.urgentEvent > row.plannedThrough) ticket.priority = 'urgent';
      const committed = await this.queue.run(
        ticket,
        async (threads) =>
          !signal.aborted && this.replanner.replan(id, { threads, cut: ticket.cut }),
      );
      if (!committed) return;
      this.background.begin(id);
      this.finished.next();
    } catch (error) {
      this.metrics.replanFailures.inc();
      this.log.fault('replanning', error, { terminal: id });
      await sleep(PAUSE_AFTER_FAILURE_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
