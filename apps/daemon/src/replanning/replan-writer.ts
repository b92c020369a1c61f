import { Injectable } from '@nestjs/common';
import { type EventRef, formatTime, type Plan, type Scenario } from '#contracts';
import { nextReplanAt } from '#planning';
import {
  appendVersion,
  dropSuggestion,
  enqueue,
  lockTerminal,
  type Manager,
  markPlanned,
  notify,
  saveEstimates,
  saveTerminal,
  Store,
  type TerminalRow,
  type VersionRow,
} from '#store';
import { planChangedMessage } from '../publishing/messages.js';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { type Basis, problemDigest } from './basis.js';
import { ReplanHooks } from './replan-hooks.js';
import type { Revision, Way } from './replan-once.js';

export interface Replan {
  basis: Basis;
  run: 'replan' | 'background';
  way: Way;
  /** None if the published plan stands. */
  revision?: Revision;
  causes: EventRef[];
}

/** A failed replan pauses for as long as it took, doubled for each failure before, within these. */
const LEAST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 300_000;

/**
 * Ends a replan in one transaction: the version, its message, and the mark of how far the terminal
 * is planned.
 */
@Injectable()
export class ReplanWriter {
  constructor(
    private readonly store: Store,
    private readonly hooks: ReplanHooks,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  /** False if the replan was overtaken, and so is dropped. */
  async commit(replan: Replan): Promise<boolean> {
    const { basis, run, way, revision } = replan;
    const version = await this.store.transaction(async (manager) => {
      const terminal = await lockTerminal(manager, basis.terminal.id);
      if (isOvertaken(basis.terminal, terminal)) return undefined;
      if (run === 'background' && terminal.lastEvent > terminal.plannedThrough) return undefined;
      await this.write(manager, terminal, replan);
      return terminal.version;
    });
    if (version !== undefined && revision) {
      const { plan, changes, figures } = revision;
      const terminal = basis.terminal.id;
      this.metrics.versions.inc({ run });
      this.metrics.gap.set({ terminal }, figures.gap ?? NaN);
      this.log.write('info', 'new plan', {
        terminal,
        version,
        run,
        way,
        changes: changes.length,
        unplaced: plan.unplaced.length,
        cost: plan.cost.total,
      });
    }
    return version !== undefined;
  }

  /** Shows in the terminal's status that its replan failed, and sets when to try again. */
  async recordFailure(asRead: TerminalRow, reason: string, tookMs: number): Promise<void> {
    await this.store.transaction(async (manager) => {
      const terminal = await lockTerminal(manager, asRead.id);
      if (isOvertaken(asRead, terminal)) return;
      const { since = formatTime(Date.now()), attempts = 0 } = terminal.cannotPlan ?? {};
      const pauseMs = Math.min(Math.max(LEAST_PAUSE_MS, tookMs) * 2 ** attempts, LONGEST_PAUSE_MS);
      terminal.cannotPlan = {
        reason,
        since,
        retryAt: formatTime(Date.now() + pauseMs),
        attempts: attempts + 1,
        throughEvent: asRead.lastEvent,
      };
      await dropSuggestion(manager, terminal);
      await saveTerminal(manager, terminal);
    });
  }

  private async write(manager: Manager, terminal: TerminalRow, replan: Replan): Promise<void> {
    const { situation, published, terminal: asRead } = replan.basis;
    Object.assign(terminal, { wakeAt: null, plannedDigest: null, cannotPlan: null });
    if (!situation || replan.way !== 'holds') await dropSuggestion(manager, terminal);
    if (situation) {
      // There is no plan until some call is in the horizon.
      const plan = replan.revision?.plan ?? published?.plan;
      if (plan) await this.announce(manager, terminal, replan, situation.scenario, plan);
      await saveEstimates(manager, terminal.id, asRead.lastEvent, situation.updates);
      const wakeAt =
        situation.scenario.terminal.clock === 'wall'
          ? nextReplanAt(situation, plan ?? { assignments: [] })
          : undefined;
      Object.assign(terminal, {
        wakeAt: wakeAt ? new Date(wakeAt) : null,
        plannedDigest: problemDigest(situation),
      });
    }
    await markPlanned(manager, terminal, asRead.lastEvent);
    await saveTerminal(manager, terminal);
  }

  private async announce(
    manager: Manager,
    terminal: TerminalRow,
    { basis, revision, causes }: Replan,
    scenario: Scenario,
    plan: Plan,
  ) {
    const throughEvent = basis.terminal.lastEvent;
    const messages = await this.hooks.messagesFor({
      manager,
      terminalId: terminal.id,
      throughEvent,
      scenario,
      plan,
    });
    if (revision) {
      const { changes, figures } = revision;
      const draft = {
        ...timesOf(scenario, basis.published),
        throughEvent,
        causes,
        figures,
        plan,
        scenario,
      };
      messages.unshift(
        planChangedMessage(await appendVersion(manager, terminal, draft, changes), changes),
      );
    }
    await enqueue(manager, terminal.id, messages);
    if (messages.length > 0)
      await notify(manager, terminal.id, revision ? ['version', 'outbox'] : ['outbox']);
  }
}

/** A replica that lost its lock while it solved must not write over what another has done since. */
export function isOvertaken(asRead: TerminalRow, now: TerminalRow): boolean {
  return now.version !== asRead.version || now.plannedThrough !== asRead.plannedThrough;
}

function timesOf({ now, terminal: { clock } }: Scenario, before: VersionRow | undefined) {
  const createdAt = new Date();
  const own = clock === 'wall' ? createdAt : new Date(now);
  // The system clock can step back, but a version is never in force before the one that it
  // replaces.
  const inForceFrom =
    before?.scenario.terminal.clock === clock && before.inForceFrom > own
      ? before.inForceFrom
      : own;
  return { now: new Date(now), createdAt, inForceFrom };
}
