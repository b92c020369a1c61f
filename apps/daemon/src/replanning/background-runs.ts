import { Inject, Injectable } from '@nestjs/common';
import type { MethodName, Plan, Scenario } from '#contracts';
import { verifyPlan } from '#planning';
import { type PoolSolveOptions, SolverPool } from '#solver';
import { appendBound, describeVersion, Store, type VersionRow } from '#store';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { SETTINGS } from '../runtime/resources.js';
import type { DaemonSettings } from '../settings/index.js';
import { type Basis, readBasis } from './basis.js';
import { ReplanWriter } from './replan-writer.js';
import { revisionOf } from './revision.js';
import { verified, withWarnings } from './solve-safely.js';
import { SolverQueue } from './solver-queue.js';

/** Shares of the run's time. A short proof comes first, so that planners hear of a bound or a better plan while it matters. */
const PROOF_SHARES = [1 / 6, 2 / 3];
const IMPROVEMENT_SHARE = 1 / 12;
const LEAST_SHARE_TO_RESUME = 1 / 10;
const WORTHWHILE_SAVING = 0.01;

/**
 * Works on after a plan is out. A bound must be for the version's own scenario, where changes count from the plan before it. A better plan
 * must pay for its changes from the version itself. So the proof runs on the first, and what it finds is then tried on the second.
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
    private readonly writer: ReplanWriter,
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
      await this.queue.run({ priority: 'background', cut }, async (threads) => {
        const startedMs = performance.now();
        await this.run(terminal, seconds, {
          threads,
          signal: cut.signal,
          memoryKey: terminal,
          untilProven: true,
        });
        seconds -= (performance.now() - startedMs) / 1000;
      });
      cancelled.removeEventListener('abort', giveUp);
      if (!cut.signal.aborted) return;
    }
  }

  private async run(
    terminalId: string,
    seconds: number,
    options: PoolSolveOptions & { signal: AbortSignal },
  ): Promise<void> {
    const read = () => this.store.snapshot((manager) => readBasis(manager, terminalId));
    let version = 0;
    for (const [stage, share] of PROOF_SHARES.entries()) {
      if (options.signal.aborted) return;
      const { terminal, published } = await read();
      if (
        !published ||
        terminal.lastEvent > terminal.plannedThrough ||
        this.exhausted.get(terminalId) === published.version
      )
        return;
      const method = backgroundMethod(published);
      if (!method || published.plan.optimal) return;
      version = published.version;
      const solve = async (scenario: Scenario, { assignments }: Plan, share: number) => {
        // The replan used seed 1, and the same seed would only retrace its steps.
        const own = {
          method,
          seed: stage + 2,
          timeLimitSeconds: seconds * share,
          warmStart: assignments,
        };
        return verified(scenario, await this.pool.solve(scenario, { ...options, ...own }));
      };

      const proof = await solve(published.scenario, published.plan, share);
      await this.keepBound(published, proof);
      if (options.signal.aborted) return;
      const basis = await read();
      const standing = standingOf(basis);
      if (basis.situation && standing && isWorthwhile(standing, proof, published.plan.cost.total)) {
        const plan = await solve(basis.situation.scenario, proof, IMPROVEMENT_SHARE);
        if (isWorthwhile(standing, plan, standing.cost) && (await this.publish(basis, plan)))
          continue;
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

  private async publish(basis: Basis, found: Plan): Promise<boolean> {
    const { scenario, warnings } = basis.situation!;
    const revision = await revisionOf(
      this.pool,
      basis.published,
      { scenario, plan: withWarnings(found, warnings) },
      [],
    );
    return (
      revision !== undefined &&
      this.writer.commit({ basis, run: 'background', revision, causes: [] })
    );
  }
}

/** The method that made the plan, or `auto` after a fallback. First come, first served is a baseline, and must stay that. */
function backgroundMethod({ scenario, plan }: VersionRow): MethodName | undefined {
  const { method } = scenario.terminal.replan;
  return method === 'fcfs' ? undefined : plan.solver.method === method ? method : 'auto';
}

/** What it costs from now to keep the published plan. Nothing if events wait or time has overtaken it: then a replan is on its way. */
function standingOf({
  terminal,
  published,
  situation,
}: Basis): { cost: number; unplaced: number } | undefined {
  if (!published || !situation || terminal.lastEvent > terminal.plannedThrough) return undefined;
  const { assignments, unplaced, warnings } = published.plan;
  const verdict = verifyPlan(situation.scenario, {
    assignments: assignments.map(({ cost, ...rest }) => rest),
    unplaced,
    warnings,
  });
  return verdict.faults.length === 0 ? verdict : undefined;
}

/** `rivalCost` is what the published plan costs in the scenario that `found` answers. */
function isWorthwhile(
  standing: { cost: number; unplaced: number },
  found: Plan,
  rivalCost: number,
): boolean {
  if (found.unplaced.length !== standing.unplaced) return found.unplaced.length < standing.unplaced;
  const saving = rivalCost - found.cost.total;
  return saving > 0 && saving >= WORTHWHILE_SAVING * standing.cost;
}
