import { Injectable } from '@nestjs/common';
import type { Situation } from '#planning';
import { SolverPool } from '#solver';
import { effectiveEvents, listEvents, Session, Store } from '#store';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { type Basis, problemDigest, readBasis } from './basis.js';
import { type Replan, ReplanWriter } from './replan-writer.js';
import { revisionOf } from './revision.js';
import { solveSafely } from './solve-safely.js';

export interface Allowance {
  threads: number;
  /** Once aborted, the search ends with the best plan so far. */
  cut: AbortController;
}

/** One replan of one terminal: read, solve, verify, explain, commit. */
@Injectable()
export class Replanner {
  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly pool: SolverPool,
    private readonly writer: ReplanWriter,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  /** False if another replica has the terminal, or got there first. */
  async replan(terminalId: string, allowance: Allowance): Promise<boolean> {
    const lock = await this.session.tryLock(`replan ${terminalId}`);
    if (!lock) return false;
    lock.lost.addEventListener('abort', () => allowance.cut.abort());
    try {
      const basis = await this.store.snapshot((manager) => readBasis(manager, terminalId));
      const { situation, terminal } = basis;
      const [oldest] = await listEvents(this.store.manager, terminalId, {
        after: terminal.plannedThrough,
        limit: 1,
      });
      const hasNews = situation && !terminal.plannedDigest?.equals(problemDigest(situation));
      const result = hasNews ? await this.revise(basis, situation, allowance) : { causes: [] };
      const committed = await this.writer.commit({ basis, run: 'replan', ...result });
      if (committed && oldest?.sequence <= terminal.lastEvent)
        this.metrics.latency.observe((Date.now() - oldest.receivedAt.getTime()) / 1000);
      return committed;
    } finally {
      await lock.release();
    }
  }

  private async revise(
    { terminal, published }: Basis,
    situation: Situation,
    { threads, cut }: Allowance,
  ): Promise<Pick<Replan, 'revision' | 'causes'>> {
    const onFailure = (error: unknown) => {
      this.metrics.fallbacks.inc();
      this.log.fault('solving', error, { terminal: terminal.id });
    };
    const stopTimer = this.metrics.solveTime.startTimer();
    const solving = solveSafely(
      this.pool,
      situation,
      { threads, signal: cut.signal, memoryKey: terminal.id },
      onFailure,
    ).finally(stopTimer);
    // An event that changed nothing at the time can still be why a call moves now, so these go back to the published version.
    const reading = effectiveEvents(
      this.store.manager,
      terminal.id,
      published?.throughEvent ?? 0,
      terminal.lastEvent,
    );
    await Promise.allSettled([solving, reading]);
    const [plan, events] = [await solving, await reading];
    const logged = events.flatMap((event) => event.logged ?? []);
    return {
      revision: await revisionOf(
        this.pool,
        published,
        { scenario: situation.scenario, plan },
        logged,
      ),
      causes: events
        .filter(({ tookEffectAt }) => tookEffectAt > terminal.plannedThrough)
        .map(({ ref }) => ref),
    };
  }
}
