import {
  type Change,
  type Figures,
  formatTime,
  InputError,
  type MethodName,
  type Outcome,
  OUTCOMES,
  type Plan,
  type Scenario,
  type TerminalEvent,
} from '#contracts';
import { type Fact, type FactUpdate, Fold, NO_FACTS, nowOf, situationOf } from '#planning';
import type { SolverPool } from '#solver';
import { problemDigest } from '../replanning/basis.js';
import * as jobs from '../replanning/jobs/index.js';
import { readNews } from '../replanning/news.js';
import { replanOnce, revisionOf } from '../replanning/replan-once.js';
import { searchSafely } from '../replanning/search.js';
import type { LogLine } from './event-log.js';
import { MemoryHistory } from './memory-history.js';

export interface ReplayedVersion {
  version: number;
  throughEvent: number;
  scenario: Scenario;
  plan: Plan;
  changes: Change[];
  figures: Figures;
}

export interface ReplayOptions {
  terminalId: string;
  /** These replace the terminal's own. */
  solve: { method?: MethodName; timeLimitSeconds?: number; iterations?: number; seed?: number };
  onVersion(version: ReplayedVersion): void | Promise<void>;
  onSolverFailure(error: unknown): void;
}

/** One terminal's intake and replanning with no servers. It runs on the events clock. */
export class Replay {
  readonly rejected: { line: number; reason: string }[] = [];
  repeats = 0;
  replans = 0;
  /** The replans that needed a search. */
  searches = 0;
  published?: ReplayedVersion;
  private readonly fold: Fold;
  private readonly history = new MemoryHistory();
  private readonly estimates = new Map<string, FactUpdate['estimate']>();
  private lastEvent = 0;
  private plannedThrough = 0;
  private plannedDigest?: Buffer;

  constructor(
    private readonly pool: SolverPool,
    private readonly options: ReplayOptions,
  ) {
    this.fold = new Fold(NO_FACTS, {
      terminalId: options.terminalId,
      latestTime: null,
      heldEvents: 0,
    });
  }

  /** Goes through a log, and replans whenever the clock is about to move on. */
  async run(lines: LogLine[]): Promise<void> {
    for (const entry of lines) {
      if (!entry.event) {
        this.reject(entry.line, entry.reason);
        continue;
      }
      if (this.needsPlanFirst(entry.event)) await this.replan();
      await this.take(entry.event, entry.line);
    }
    await this.replan();
  }

  /** Takes the events as one batch, and replans once. */
  async send(events: TerminalEvent[]): Promise<void> {
    for (const event of events) await this.take(event, this.lastEvent + 1);
    await this.replan();
  }

  private needsPlanFirst(event: TerminalEvent): boolean {
    const { latestTime } = this.fold;
    const movesClock =
      event.time !== undefined &&
      latestTime !== null &&
      Date.parse(event.time) > Date.parse(latestTime);
    return !this.history.has(event) && (movesClock || takesPlannedPlace(event));
  }

  private reject(line: number, reason: string): void {
    this.rejected.push({ line, reason });
    this.lastEvent++;
  }

  private async take(event: TerminalEvent, line: number): Promise<void> {
    if (this.history.has(event)) return void this.repeats++;
    const receivedAt = event.time ?? this.fold.latestTime ?? formatTime(Date.now());
    try {
      const arrival = {
        sequence: this.lastEvent + 1,
        receivedAt,
        assignments: this.published?.plan.assignments,
      };
      this.history.addEvent(await this.fold.take(onEventsClock(event), arrival));
      this.lastEvent++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.reject(line, error.message);
    }
  }

  private async replan(): Promise<void> {
    const { fold, history, pool, published, plannedThrough, options } = this;
    if (plannedThrough === this.lastEvent) return;
    this.plannedThrough = this.lastEvent;
    history.setOutcomes(fold.outcomes(), this.lastEvent);
    const facts: Fact[] = fold
      .changedFacts()
      .map((fact) => ({ ...fact, estimate: this.estimates.get(fact.subject) }));
    const throughVersion = published?.throughEvent ?? 0;
    const news = await readNews(history, { plannedThrough, throughVersion });
    const situation = situationOf({
      facts,
      now: nowOf(await fold.terminal(), fold.latestTime, Date.now()),
      published,
      goingBackTo: news.goingBackTo,
    });
    if (!situation) return;
    for (const { subject, estimate } of situation.updates) this.estimates.set(subject, estimate);
    const digest = problemDigest(situation);
    const isSameProblem = this.plannedDigest?.equals(digest) ?? false;
    this.plannedDigest = digest;

    const { scenario } = situation;
    const input = { situation, published, news, isSameProblem, method: options.solve.method };
    const { plan } = await replanOnce(input, jobs, (warmStart) => {
      this.searches++;
      const own = { warmStart, memoryKey: options.terminalId, onFailure: options.onSolverFailure };
      return searchSafely(pool, jobs, scenario, { ...options.solve, ...own });
    });
    if (plan) this.replans++;

    const revision =
      plan && (await revisionOf(jobs, published, { scenario, plan }, await news.sinceVersion()));
    const version = (published?.version ?? 0) + 1;
    const made = revision && { version, throughEvent: this.lastEvent, scenario, ...revision };
    history.addReplan(this.lastEvent, made);
    if (!made) return;
    this.published = made;
    await options.onVersion(made);
  }

  outcomes(): Record<Outcome, number> {
    const counts = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<
      Outcome,
      number
    >;
    for (const { outcome } of this.fold.outcomes()) counts[outcome]++;
    return { ...counts, rejected: this.rejected.length };
  }
}

function takesPlannedPlace({ type, data }: TerminalEvent): boolean {
  return type === 'vessel.berthed' && data.berth === undefined && data.positionM === undefined;
}

function onEventsClock(event: TerminalEvent): TerminalEvent {
  return event.type === 'terminal.configured'
    ? { ...event, data: { ...event.data, clock: 'events' } }
    : event;
}
