import { HttpException, Injectable, NotFoundException } from '@nestjs/common';
import {
  type Alternatives,
  LIMITS,
  type Scenario,
  type TerminalEvent,
  type WhatIf,
} from '#contracts';
import { explainChanges, figuresOf, type Situation, situationOf, supposeEvents } from '#planning';
import { findAlternatives, type PoolSolveOptions, SolverPool } from '#solver';
import { factSource, findVersion, logStateOf, Store } from '#store';
import { Log } from '../runtime/log.js';
import { type Basis, readBasis } from './basis.js';
import { baseline } from './revision.js';
import { solveSafely, verified, withWarnings } from './solve-safely.js';
import { SolverQueue } from './solver-queue.js';

/** Someone is waiting for the answer, whatever time the terminal gives its replans. */
const MAX_WHAT_IF_SECONDS = 10;

/** Plans that are shown and not kept. They store and publish nothing. */
@Injectable()
export class Previews {
  private underWay = 0;

  constructor(
    private readonly store: Store,
    private readonly pool: SolverPool,
    private readonly queue: SolverQueue,
    private readonly log: Log,
  ) {}

  /** What the next replan would be given. */
  async scenario(terminalId: string): Promise<Scenario> {
    return configured(
      (await this.store.snapshot((manager) => readBasis(manager, terminalId))).situation,
    ).scenario;
  }

  whatIf(terminalId: string, supposed: TerminalEvent[], cut: AbortController): Promise<WhatIf> {
    return this.limited(async () => {
      const { basis, facts, now, events, warnings } = await this.suppose(terminalId, supposed);
      const { published } = basis;
      const situation = configured(situationOf({ facts, now, published }));
      const { scenario } = situation;
      const unchanged = situationOf({ facts: basis.facts, now, published });

      return this.queue.run({ priority: 'normal', cut }, async (threads) => {
        const timeLimitSeconds = Math.min(
          MAX_WHAT_IF_SECONDS,
          scenario.terminal.replan.timeLimitSeconds,
        );
        const onFailure = (error: unknown) =>
          this.log.fault('solving a what-if', error, { terminal: terminalId });
        const plan = withWarnings(
          await solveSafely(
            this.pool,
            situation,
            { threads, signal: cut.signal, timeLimitSeconds },
            onFailure,
          ),
          warnings,
        );
        const baseCost = unchanged
          ? (await this.pool.simplePlan(unchanged.scenario, 'repair')).cost
          : { total: 0 };
        const changes = explainChanges(published, { scenario, plan }, events);
        const figures = figuresOf(scenario, plan, {
          changes,
          fcfs: await baseline(this.pool, scenario),
        });
        return {
          ...plan,
          changes,
          figures,
          baseVersion: basis.terminal.version,
          baseCost,
          costDifference: plan.cost.total - baseCost.total,
          scenario,
        };
      });
    });
  }

  /** What the current version could have been: costs and changes count from the plan before it, and the pins from the version itself. */
  alternatives(
    terminalId: string,
    wishes: { count?: number; timeLimitSeconds?: number },
    cut: AbortController,
  ): Promise<Alternatives> {
    return this.limited(async () => {
      const {
        terminal,
        published,
        situation: present,
      } = await this.store.snapshot((manager) => readBasis(manager, terminalId));
      const situation = configured(present);
      const before =
        (await findVersion(this.store.manager, terminalId, terminal.version - 1)) ?? undefined;
      const calls = new Set(situation.scenario.calls.map(({ id }) => id));
      const quays = new Set(situation.scenario.terminal.quays.map(({ id }) => id));
      const previous = (published?.scenario.previous ?? []).filter(
        ({ call, quay }) => calls.has(call) && quays.has(quay),
      );
      const scenario = { ...situation.scenario, previous };

      return this.queue.run({ priority: 'normal', cut }, async (threads) => {
        const options: PoolSolveOptions = { threads, signal: cut.signal };
        const found = await findAlternatives(this.pool, scenario, {
          ...wishes,
          ...options,
          current: published?.plan.assignments,
        });
        const fcfs = await baseline(this.pool, scenario);
        const items = found.map(({ plan, callsChanged, lastDeparture, pins }) => {
          const changes = explainChanges(before, { scenario, plan: verified(scenario, plan) }, []);
          const figures = { ...figuresOf(scenario, plan, { changes, fcfs }), callsChanged };
          return {
            ...withWarnings(plan, situation.warnings),
            changes,
            figures,
            lastDeparture,
            pins,
          };
        });
        return { baseVersion: terminal.version, items };
      });
    });
  }

  private suppose(terminalId: string, supposed: TerminalEvent[]) {
    return this.store.snapshot(async (manager) => {
      const basis: Basis = await readBasis(manager, terminalId);
      const { terminal, facts, published } = basis;
      const present = {
        ...logStateOf(terminal),
        lastEvent: terminal.lastEvent,
        facts,
        assignments: published?.plan.assignments ?? [],
        wallMs: Date.now(),
      };
      return {
        basis,
        ...(await supposeEvents(factSource(manager, terminalId), present, supposed)),
      };
    });
  }

  private async limited<T>(work: () => Promise<T>): Promise<T> {
    if (this.underWay >= LIMITS.whatIfs)
      throw new HttpException(
        `${LIMITS.whatIfs} previews are under way, which is the limit. Try again in a moment.`,
        429,
      );
    this.underWay++;
    try {
      return await work();
    } finally {
      this.underWay--;
    }
  }
}

function configured(situation: Situation | undefined): Situation {
  if (!situation)
    throw new NotFoundException(
      'The terminal is not configured. Send it a terminal.configured event first.',
    );
  return situation;
}
