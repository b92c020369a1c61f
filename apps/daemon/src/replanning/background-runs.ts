import { Inject, Injectable } from '@nestjs/common';
import type { MethodName, Plan, Scenario } from '#contracts';
import { type PoolSolveOptions, SolverPool } from '#solver';
import { appendBound, describeVersion, Store, type VersionRow } from '#store';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { SETTINGS } from '../runtime/resources.js';
import type { DaemonSettings } from '../settings/index.js';
import { Workers } from '../workers/workers.js';
import { type Basis, readBasis, readStored } from './basis.js';
import { isChosen, revisionOf } from './replan-once.js';
import { ReplanWriter } from './replan-writer.js';
import { SolverQueue } from './solver-queue.js';
import { isWorthwhile, Suggestions } from './suggestions.js';
import { jobsFor, type ThreadedJobs } from './threaded-jobs.js';
import { withReportWarnings } from './warnings.js';

/**
 * Shares of the run's time. A short proof comes first, so that its result comes while it matters.
 */
const PROOF_SHARES = [1 / 6, 2 / 3];
const IMPROVEMENT_SHARE = 1 / 12;
const LEAST_SHARE_TO_RESUME = 1 / 10;

type RunOptions = PoolSolveOptions & { signal: AbortSignal };

/**
 * Works on after a plan is out. A bound must be for the version's own scenario, where changes count
 * from the plan before it. A better plan must pay for its changes from the version itself. So the
 * proof runs on the first, and what it finds is then tried on the second.
 */
@Injectable()
export class BackgroundRuns {
  private readonly runs = new Map<string, AbortController>();
  private readonly underWay = new Set<Promise<void>>();
  /** For each terminal, the last version that had its whole run. */
  private readonly exhausted = new Map<string, number>();
  private stopped = false;

  constructor(
    @Inject(SETTINGS) private readonly settings: DaemonSettings,
    private readonly store: Store,
    private readonly pool: SolverPool,
    private readonly queue: SolverQueue,
    private readonly workers: Workers,
    private readonly writer: ReplanWriter,
    private readonly suggestions: Suggestions,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  begin(terminal: string): void {
    if (this.stopped || this.settings.backgroundSeconds === 0) return;
    this.cancel(terminal);
    const cancelled = new AbortController();
    this.runs.set(terminal, cancelled);
    const done = this.runWhenIdle(terminal, cancelled.signal)
      .catch((error: unknown) => this.log.fault('a background run', error, { terminal }))
      .finally(() => this.underWay.delete(done));
    this.underWay.add(done);
  }

  cancel(terminal: string): void {
    this.runs.get(terminal)?.abort();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const cancelled of this.runs.values()) cancelled.abort();
    await Promise.all(this.underWay);
  }

  /** A run that gave way to other work takes up the rest of its time once the threads are free. */
  private async runWhenIdle(terminal: string, cancelled: AbortSignal): Promise<void> {
    const { backgroundSeconds } = this.settings;
    let seconds = backgroundSeconds;
    while (!cancelled.aborted && seconds > backgroundSeconds * LEAST_SHARE_TO_RESUME) {
      const cut = new AbortController();
      const giveUp = () => cut.abort();
      cancelled.addEventListener('abort', giveUp);
      await this.queue.run(
        { priority: 'background', cut, lane: `background ${terminal}` },
        async (threads) => {
          const startedMs = performance.now();
          await this.run(terminal, seconds, {
            threads,
            signal: cut.signal,
            memoryKey: terminal,
            untilProven: true,
          });
          seconds -= (performance.now() - startedMs) / 1000;
        },
      );
      cancelled.removeEventListener('abort', giveUp);
      if (!cut.signal.aborted) return;
    }
  }

  private async run(terminalId: string, seconds: number, options: RunOptions): Promise<void> {
    const jobs = jobsFor(this.workers, 'background', terminalId);
    let version = 0;
    for (const [stage, share] of PROOF_SHARES.entries()) {
      if (options.signal.aborted) return;
      const { published, suggested } = await this.store.snapshot((manager) =>
        readStored(manager, terminalId),
      );
      if (!published || this.exhausted.get(terminalId) === published.version) return;
      const method = backgroundMethod(published);
      if (!method || published.plan.optimal) return;
      version = published.version;
      const solve = async (scenario: Scenario, { assignments }: Plan, share: number) => {
        // The replan used seed 1, and the same seed would only retrace its steps.
        const own = { method, seed: stage + 2, timeLimitSeconds: seconds * share };
        const plan = await this.pool.solve(scenario, {
          ...options,
          ...own,
          warmStart: assignments,
        });
        return jobs.verified(scenario, plan);
      };

      const proof = await solve(published.scenario, suggested?.plan ?? published.plan, share);
      await this.keepBound(published, proof);
      if (options.signal.aborted) return;
      if (isWorthwhile(proof, published.plan)) {
        const basis = await readBasis(this.store, jobs, terminalId);
        if (!basis.situation) return;
        const plan = await solve(basis.situation.scenario, proof, IMPROVEMENT_SHARE);
        if (await this.passOn(basis, plan, jobs)) continue;
      }
      if (proof.optimal) break;
    }
    if (!options.signal.aborted) this.exhausted.set(terminalId, version);
  }

  private async keepBound(published: VersionRow, proof: Plan): Promise<void> {
    const leftOut = ({ unplaced }: Plan) => JSON.stringify(unplaced.map(({ call }) => call).sort());
    if (proof.bound === null || leftOut(proof) !== leftOut(published.plan)) return;
    const { terminal, version, cost, ...known } = await describeVersion(
      this.store.manager,
      published,
    );
    const optimal = proof.optimal && cost.total <= proof.cost.total * (1 + 1e-9);
    const bound = optimal ? cost.total : Math.min(proof.bound, cost.total);
    if (bound <= (known.bound ?? -Infinity) && (known.optimal || !optimal)) return;
    await appendBound(this.store.manager, {
      terminal,
      version,
      bound,
      optimal,
      provenAt: new Date(),
      solver: proof.solver,
    });
    this.metrics.gap.set({ terminal }, cost.total > 0 ? 1 - bound / cost.total : 0);
  }

  /** Publishes or suggests a plan that is better than carrying on. True if it made a version. */
  private async passOn(basis: Basis, found: Plan, jobs: ThreadedJobs): Promise<boolean> {
    const situation = basis.situation!;
    const { scenario } = situation;
    const standing = await jobs.repair(scenario);
    if (!isWorthwhile(found, standing)) return false;
    const placesMore = found.unplaced.length < standing.unplaced.length;
    const mayPublish = placesMore || scenario.terminal.replan.improvements === 'publish';
    if (mayPublish && !isChosen(basis.published!.plan)) {
      const answer = { scenario, plan: withReportWarnings(found, situation) };
      const revision = await revisionOf(jobs, basis.published, answer, []);
      const replan = { basis, run: 'background', way: 'searched', revision } as const;
      if (revision && (await this.writer.commit({ ...replan, causes: [] }))) return true;
    }
    await this.suggestions.offer(basis, found);
    return false;
  }
}

/**
 * The method that made the plan, or `auto` after a fallback. First come, first served is a
 * baseline, and must stay that.
 */
function backgroundMethod({ scenario, plan }: VersionRow): MethodName | undefined {
  const { method } = scenario.terminal.replan;
  return method === 'fcfs' ? undefined : plan.solver.method === method ? method : 'auto';
}
