import { Injectable } from '@nestjs/common';
import type { Situation } from '#planning';
import { SolverPool } from '#solver';
import { listEvents, Session, Store, terminalNow, type TerminalRow } from '#store';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { Workers } from '../workers/workers.js';
import { readStored, replanInput, type Stored } from './basis.js';
import {
  replanOnce,
  replanWithoutSearch,
  revisionOf,
  type Search,
  type Way,
} from './replan-once.js';
import { type Replan, ReplanWriter } from './replan-writer.js';
import { searchSafely } from './search.js';
import { storedHistory } from './stored-history.js';
import { jobsFor, type ThreadedJobs } from './threaded-jobs.js';

/** Past its time limit. It is well short of the time after which a replica counts as stalled. */
const LATE_MS = 15_000;

export interface Allowance {
  /** Solver threads. With none, a replan that needs a search is given up. */
  threads: number;
  /** Once aborted, the search ends with the best plan so far. */
  cut: AbortController;
  owesSearch: boolean;
}

/** `taken` means that another replica has the terminal, or got there first. */
export type Result = { way: Way; madeVersion: boolean } | 'taken' | 'needs a search';

/** One replan of one terminal in the database: lock, read, plan, explain, commit. */
@Injectable()
export class Replanner {
  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly pool: SolverPool,
    private readonly workers: Workers,
    private readonly writer: ReplanWriter,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  /** Starts a worker thread, so that the first replan does not wait for it. */
  warmUp(): void {
    const nothing = { facts: [], now: new Date().toISOString() };
    jobsFor(this.workers, 'replan', '')
      .situationOf(nothing)
      .catch(() => undefined);
  }

  async replan(terminalId: string, allowance: Allowance): Promise<Result> {
    const lock = await this.session.tryLock(`replan ${terminalId}`);
    if (!lock) return 'taken';
    lock.lost.addEventListener('abort', () => allowance.cut.abort());
    try {
      const stored = await this.store.snapshot((manager) => readStored(manager, terminalId));
      const replan = await this.sayIfLate(stored.terminal, this.plan(stored, allowance));
      if (!replan) return 'needs a search';
      if (!(await this.writer.commit({ ...replan, run: 'replan' }))) return 'taken';
      await this.measureLatency(stored.terminal);
      return { way: replan.way, madeVersion: replan.revision !== undefined };
    } finally {
      await lock.release();
    }
  }

  /**
   * The delay shows in the terminal's status, so that no replica takes it for a stall of its own.
   */
  private async sayIfLate<T>(terminal: TerminalRow, planning: Promise<T>): Promise<T> {
    const lateMs = (terminal.settings?.replan.timeLimitSeconds ?? 0) * 1000 + LATE_MS;
    const reason =
      `Its replan has taken more than ${Math.round(lateMs / 1000)} s, and goes on. ` +
      'Fewer calls, or a larger slotMinutes or gridM, make it quicker.';
    let saying: Promise<void> | undefined;
    const timer = setTimeout(() => {
      saying = this.writer
        .recordFailure(terminal, reason, lateMs)
        .catch((error: unknown) => this.log.fault('replanning', error, { terminal: terminal.id }));
    }, lateMs);
    try {
      return await planning;
    } finally {
      clearTimeout(timer);
      await saying;
    }
  }

  private async plan(
    stored: Stored,
    allowance: Allowance,
  ): Promise<Omit<Replan, 'run'> | undefined> {
    const { terminal, published } = stored;
    const jobs = jobsFor(this.workers, 'replan', terminal.id);
    const history = storedHistory(this.store, terminal);
    const read = await replanInput(stored, { now: terminalNow(terminal), history, jobs });
    if (!read) return { basis: stored, way: 'holds', causes: [] };

    const { situation, news } = read;
    const input = { ...read, owesSearch: allowance.owesSearch };
    const decision =
      allowance.threads === 0
        ? await replanWithoutSearch(input, jobs)
        : await replanOnce(input, jobs, this.searchOf(situation, jobs, allowance));
    if (!decision) return undefined;

    const { way, plan } = decision;
    const answer = plan && { scenario: situation.scenario, plan };
    const revision =
      answer && (await revisionOf(jobs, published, answer, await news.sinceVersion()));
    return { basis: { ...stored, situation }, way, causes: news.causes, revision };
  }

  private searchOf(
    { scenario }: Situation,
    jobs: ThreadedJobs,
    { threads, cut }: Allowance,
  ): Search {
    const terminal = scenario.terminal.id;
    const onFailure = (error: unknown) => {
      this.metrics.fallbacks.inc();
      this.log.fault('solving', error, { terminal });
    };
    return (warmStart) => {
      const options = { threads, warmStart, signal: cut.signal, memoryKey: terminal, onFailure };
      const stopTimer = this.metrics.solveTime.startTimer();
      return searchSafely(this.pool, jobs, scenario, options).finally(stopTimer);
    };
  }

  private async measureLatency({ id, plannedThrough, lastEvent }: TerminalRow): Promise<void> {
    if (plannedThrough === lastEvent) return;
    const [oldest] = await listEvents(this.store.manager, id, { after: plannedThrough, limit: 1 });
    this.metrics.latency.observe((Date.now() - oldest.receivedAt.getTime()) / 1000);
  }
}
