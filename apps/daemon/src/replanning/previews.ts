import {
  HttpException,
  Injectable,
  NotFoundException,
  ServiceUnavailableException,
} from '@nestjs/common';
import {
  type Alternatives,
  LIMITS,
  type Plan,
  type PreviousAssignment,
  quote,
  refuseIfTooLarge,
  type Scenario,
  type TerminalEvent,
  type WhatIf,
  type Why,
} from '#contracts';
import { supposeEvents } from '#planning';
import { findAlternatives, SolverPool } from '#solver';
import { factSource, findVersion, logStateOf, Store } from '#store';
import { Log, messageOf } from '../runtime/log.js';
import { Workers } from '../workers/workers.js';
import { readBasis, readStored, replanInput } from './basis.js';
import { previewOf } from './preview.js';
import { figuresOf, replanOnce } from './replan-once.js';
import { searchSafely } from './search.js';
import { SolverQueue } from './solver-queue.js';
import { storedHistory, supposedHistory } from './stored-history.js';
import { jobsFor, type ThreadedJobs } from './threaded-jobs.js';
import { withReportWarnings, withWarnings } from './warnings.js';

/** Someone is waiting for the answer, whatever time the terminal gives its replans. */
const MOST_SEARCH_SECONDS = { whatIf: 10, why: 2 };

interface SearchWishes {
  warmStart?: PreviousAssignment[];
  cut: AbortController;
  mostSeconds: number;
}

/** Plans that are shown and not kept. They store and publish nothing. */
@Injectable()
export class Previews {
  private underWay = 0;

  constructor(
    private readonly store: Store,
    private readonly pool: SolverPool,
    private readonly queue: SolverQueue,
    private readonly workers: Workers,
    private readonly log: Log,
  ) {}

  /** What the next replan would be given. */
  async scenario(terminalId: string): Promise<Scenario> {
    const jobs = jobsFor(this.workers, 'preview', terminalId);
    return configured((await readBasis(this.store, jobs, terminalId)).situation).scenario;
  }

  /** The replan that these events would cause. */
  whatIf(terminalId: string, supposed: TerminalEvent[], cut: AbortController): Promise<WhatIf> {
    return this.limited(terminalId, async (jobs) => {
      const { stored, facts, now, events, warnings } = await this.suppose(terminalId, supposed);
      const { published } = stored;
      const history = supposedHistory(storedHistory(this.store, stored.terminal), events);
      const input = {
        ...configured(await replanInput({ ...stored, facts }, { now, history, jobs })),
        // The plan is wanted even if nothing has changed.
        isSameProblem: false,
        // The suggestion's changes and saving would be taken for the work of these events.
        suggested: undefined,
      };
      const { scenario } = input.situation;
      const { plan } = await replanOnce(input, jobs, (warmStart) =>
        this.search(jobs, scenario, { warmStart, cut, mostSeconds: MOST_SEARCH_SECONDS.whatIf }),
      );

      const unchanged = await jobs.situationOf({ facts: stored.facts, now, published });
      const baseCost = unchanged ? (await jobs.repair(unchanged.scenario)).cost : { total: 0 };
      const answer = { scenario, plan: withWarnings(plan!, warnings) };
      return previewOf(jobs, published, answer, {
        events: await input.news.sinceVersion(),
        baseCost,
      });
    });
  }

  /**
   * What the current version could have been: costs and changes count from the plan before it, and
   * the pins from the version itself.
   */
  alternatives(
    terminalId: string,
    wishes: { count?: number; timeLimitSeconds?: number },
    cut: AbortController,
  ): Promise<Alternatives> {
    return this.limited(terminalId, async (jobs) => {
      const { terminal, published, ...basis } = await readBasis(this.store, jobs, terminalId);
      const situation = configured(basis.situation);
      refuseIfTooLarge(situation.scenario);
      const calls = new Set(situation.scenario.calls.map(({ id }) => id));
      const quays = new Set(situation.scenario.terminal.quays.map(({ id }) => id));
      const previous = (published?.scenario.previous ?? []).filter(
        ({ call, quay }) => calls.has(call) && quays.has(quay),
      );
      const scenario = { ...situation.scenario, previous };
      const current = published?.plan.assignments;
      const found = await this.withThreads(cut, (threads) =>
        findAlternatives(this.pool, scenario, { ...wishes, threads, signal: cut.signal, current }),
      );

      const before = await findVersion(this.store.manager, terminalId, terminal.version - 1);
      const items = [];
      for (const { plan, callsChanged, lastDeparture, pins } of found) {
        const answer = { scenario, plan: await jobs.verified(scenario, plan) };
        const { changes } = await jobs.changesOf(before ?? undefined, answer, []);
        const figures = { ...(await figuresOf(jobs, answer, changes)), callsChanged };
        const shown = withReportWarnings(plan, situation);
        items.push({ ...shown, changes, figures, lastDeparture, pins });
      }
      return { baseVersion: terminal.version, items };
    });
  }

  /**
   * What holds a call back in the published plan and, by a trial, what berthing it sooner costs.
   */
  why(terminalId: string, callId: string, cut: AbortController): Promise<Why> {
    return this.limited(terminalId, async (jobs) => {
      const { terminal, published, situation } = await readBasis(this.store, jobs, terminalId);
      const present = configured(situation).scenario;
      // The version's own scenario lacks the reports that have come since and changed nothing.
      const isUpToDate = terminal.plannedThrough === terminal.lastEvent && !terminal.cannotPlan;
      const solved =
        published &&
        (isUpToDate ? { scenario: present, plan: await jobs.repair(present) } : published);
      const why = solved && (await jobs.whyOf(solved, callId));
      if (!why)
        throw new NotFoundException(
          `Call ${quote(callId)} is not in the plan: it is unknown, beyond the horizon, cancelled or gone.`,
        );
      const trial = terminal.cannotPlan ? undefined : await jobs.soonerTrial(solved, callId);
      const wishes = {
        warmStart: solved.plan.assignments,
        cut,
        mostSeconds: MOST_SEARCH_SECONDS.why,
      };
      const sooner =
        trial && (await jobs.soonerOf(solved, await this.search(jobs, trial, wishes), callId));
      return { ...why, version: terminal.version, sooner };
    });
  }

  private search(
    jobs: ThreadedJobs,
    scenario: Scenario,
    { warmStart, cut, mostSeconds }: SearchWishes,
  ): Promise<Plan> {
    const { id, replan } = scenario.terminal;
    const options = {
      warmStart,
      signal: cut.signal,
      timeLimitSeconds: Math.min(mostSeconds, replan.timeLimitSeconds),
      onFailure: (error: unknown) => this.log.fault('solving a preview', error, { terminal: id }),
    };
    return this.withThreads(cut, (threads) =>
      searchSafely(this.pool, jobs, scenario, { ...options, threads }),
    ).catch((error: unknown) => Promise.reject(new ServiceUnavailableException(messageOf(error))));
  }

  private withThreads<T>(cut: AbortController, work: (threads: number) => Promise<T>): Promise<T> {
    return this.queue.run({ priority: 'normal', cut, lane: 'all previews' }, work);
  }

  private suppose(terminalId: string, supposed: TerminalEvent[]) {
    return this.store.snapshot(async (manager) => {
      const stored = await readStored(manager, terminalId);
      const { terminal, facts, published } = stored;
      const present = {
        ...logStateOf(terminal),
        lastEvent: terminal.lastEvent,
        facts,
        assignments: published?.plan.assignments ?? [],
        wallMs: Date.now(),
      };
      const source = factSource(manager, terminalId);
      return { stored, ...(await supposeEvents(source, present, supposed)) };
    });
  }

  private async limited<T>(terminalId: string, work: (jobs: ThreadedJobs) => Promise<T>) {
    if (this.underWay >= LIMITS.whatIfs)
      throw new HttpException(
        `${LIMITS.whatIfs} previews are under way, which is the limit. Try again in a moment.`,
        429,
      );
    this.underWay++;
    try {
      return await work(jobsFor(this.workers, 'preview', terminalId));
    } finally {
      this.underWay--;
    }
  }
}

function configured<Situation>(situation: Situation | undefined): Situation {
  if (!situation)
    throw new NotFoundException(
      'The terminal is not configured, or is retired. Send it a terminal.configured event first.',
    );
  return situation;
}
