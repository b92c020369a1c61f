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
import {
  type Fact,
  type FactUpdate,
  Fold,
  type LoggedEvent,
  NO_FACTS,
  nowOf,
  situationOf,
} from '#planning';
import type { SolverPool } from '#solver';
import { problemDigest } from '../replanning/basis.js';
import { revisionOf } from '../replanning/revision.js';
import { solveSafely } from '../replanning/solve-safely.js';
import type { LogLine } from './event-log.js';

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

/** One terminal's intake and replanning with no servers. It runs on the events clock, and replans whenever that is about to move on. */
export class Replay {
  readonly rejected: { line: number; reason: string }[] = [];
  repeats = 0;
  replans = 0;
  published?: ReplayedVersion;
  private readonly fold: Fold;
  private readonly seen = new Set<string>();
  private readonly estimates = new Map<string, FactUpdate['estimate']>();
  private sinceVersion: LoggedEvent[] = [];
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

  async run(lines: LogLine[]): Promise<void> {
    for (const entry of lines) {
      const reason = entry.event ? await this.take(onEventsClock(entry.event)) : entry.reason;
      if (reason === undefined) continue;
      this.rejected.push({ line: entry.line, reason });
      this.lastEvent++;
    }
    await this.replan();
  }

  /** Gives the reason, if the event is refused. */
  private async take(event: TerminalEvent): Promise<string | undefined> {
    const identity = JSON.stringify([event.source, event.id]);
    if (this.seen.has(identity)) return void this.repeats++;
    const { latestTime } = this.fold;
    const movesClock =
      event.time !== undefined &&
      latestTime !== null &&
      Date.parse(event.time) > Date.parse(latestTime);
    if (movesClock || takesPlannedPlace(event)) await this.replan();
    const receivedAt = event.time ?? latestTime ?? formatTime(Date.now());
    try {
      const arrival = {
        sequence: this.lastEvent + 1,
        receivedAt,
        assignments: this.published?.plan.assignments,
      };
      this.sinceVersion.push(await this.fold.take(event, arrival));
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
    this.seen.add(identity);
    this.lastEvent++;
    return undefined;
  }

  private async replan(): Promise<void> {
    if (this.plannedThrough === this.lastEvent) return;
    this.plannedThrough = this.lastEvent;
    const { fold, pool, published, options } = this;
    const facts: Fact[] = fold
      .changedFacts()
      .map((fact) => ({ ...fact, estimate: this.estimates.get(fact.subject) }));
    const situation = situationOf({
      facts,
      now: nowOf(await fold.terminal(), fold.latestTime, Date.now()),
      published,
    });
    if (!situation) return;
    for (const { subject, estimate } of situation.updates) this.estimates.set(subject, estimate);
    const digest = problemDigest(situation);
    if (this.plannedDigest?.equals(digest)) return;
    this.plannedDigest = digest;
    this.replans++;

    const { scenario } = situation;
    const plan = await solveSafely(
      pool,
      situation,
      { ...options.solve, memoryKey: options.terminalId },
      options.onSolverFailure,
    );
    const applied = new Set(
      fold.outcomes().flatMap(({ sequence, outcome }) => (outcome === 'applied' ? sequence : [])),
    );
    const events = this.sinceVersion.filter(({ sequence }) => applied.has(sequence));
    const revision = await revisionOf(pool, published, { scenario, plan }, events);
    if (!revision) return;
    this.published = {
      version: (published?.version ?? 0) + 1,
      throughEvent: this.lastEvent,
      scenario,
      ...revision,
    };
    this.sinceVersion = [];
    await options.onVersion(this.published);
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
