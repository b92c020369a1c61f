import { Injectable } from '@nestjs/common';
import type { Plan, WhatIf } from '#contracts';
import { dropSuggestion, lockTerminal, saveSuggestion, saveTerminal, Store } from '#store';
import { Workers } from '../workers/workers.js';
import { type Basis, problemDigest, readBasis } from './basis.js';
import { previewOf } from './preview.js';
import { jobsFor, type ThreadedJobs } from './threaded-jobs.js';
import { withReportWarnings } from './warnings.js';

/** A smaller share of the cost is not worth telling everyone of a new plan. */
const WORTHWHILE_SAVING = 0.01;

export function isWorthwhile(found: Plan, standing: Plan): boolean {
  if (found.unplaced.length !== standing.unplaced.length)
    return found.unplaced.length < standing.unplaced.length;
  const saving = standing.cost.total - found.cost.total;
  return saving > 0 && saving >= WORTHWHILE_SAVING * standing.cost.total;
}

/**
 * Better plans that wait for a planner. They are kept in the database, so that every replica has
 * them, and are held against the facts of the moment whenever they are shown.
 */
@Injectable()
export class Suggestions {
  constructor(
    private readonly store: Store,
    private readonly workers: Workers,
  ) {}

  async find(terminalId: string): Promise<WhatIf | undefined> {
    const jobs = jobsFor(this.workers, 'preview', terminalId);
    return present(await readBasis(this.store, jobs, terminalId), jobs);
  }

  /** `plan` answers the situation of `basis`. */
  async offer(basis: Basis, plan: Plan): Promise<void> {
    const suggested = {
      terminal: basis.terminal.id,
      digest: problemDigest(basis.situation!),
      plan,
    };
    const jobs = jobsFor(this.workers, 'background', basis.terminal.id);
    await this.keep({ ...basis, suggested }, jobs);
  }

  /** After news that left the plan as it was, the suggestion may still be worth having, or not. */
  async refresh(terminalId: string): Promise<void> {
    const jobs = jobsFor(this.workers, 'replan', terminalId);
    const basis = await readBasis(this.store, jobs, terminalId);
    if (basis.suggested) await this.keep(basis, jobs);
  }

  private async keep(basis: Basis, jobs: ThreadedJobs): Promise<void> {
    const preview = await present(basis, jobs);
    await this.store.transaction(async (manager) => {
      const terminal = await lockTerminal(manager, basis.terminal.id);
      if (terminal.version !== basis.terminal.version) return;
      if (preview) {
        const { costDifference, changes } = preview;
        const summary = { costDifference, callsChanged: changes.length };
        await saveSuggestion(manager, terminal, basis.suggested!, summary);
      } else await dropSuggestion(manager, terminal);
      await saveTerminal(manager, terminal);
    });
  }
}

/** The suggestion as it would be adopted now, if it is still better than the published plan. */
async function present(basis: Basis, jobs: ThreadedJobs): Promise<WhatIf | undefined> {
  const { situation, suggested } = basis;
  if (!situation || !suggested) return undefined;
  const { scenario } = situation;
  const plan = suggested.digest.equals(problemDigest(situation))
    ? suggested.plan
    : await jobs.repair(scenario, suggested.plan.assignments);
  const standing = await jobs.repair(scenario);
  if (!isWorthwhile(plan, standing)) return undefined;
  const answer = { scenario, plan: withReportWarnings(plan, situation) };
  return previewOf(jobs, basis.published, answer, { events: [], baseCost: standing.cost });
}
