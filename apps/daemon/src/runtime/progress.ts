import type { Stall } from '#contracts';
import { type DaemonSettings, secretHider } from '../settings/index.js';
import { type Log, messageOf } from './log.js';

export type Stage = Stall['work'];
export const STAGES: Stage[] = ['intake', 'replanning', 'publishing'];

const UNKNOWN_CAUSE = 'This replica has met no error. See the logs of any other replicas.';

/** One line of waiting work, such as a stream or the outbox. */
export class Backlog {
  private waiting = new Set<string>();
  private graceMs = 0;
  /** By the monotonic clock. */
  private movedAtMs = 0;
  private cause?: string;

  constructor(readonly stage: Stage) {}

  /**
   * Says what waits now. Give each piece of work a name that lasts until it is done, such as a
   * sequence number: a name that has gone since the last call is progress, whichever replica made
   * it. `graceMs` is how long the work is meant to take.
   */
  holds(work: string[], graceMs = 0): void {
    const before = [...this.waiting];
    this.waiting = new Set(work);
    this.graceMs = graceMs;
    const advanced = before.some((name) => !this.waiting.has(name));
    if (advanced || before.length === 0) this.movedAtMs = performance.now();
    if (advanced || work.length === 0) this.cause = undefined;
  }

  /** Gives the cause that is told if no progress follows. */
  failed(error: unknown): void {
    this.cause = messageOf(error);
  }

  /** The queue cannot be looked at, so it is taken to hold work. */
  unseen(error: unknown): void {
    if (this.waiting.size === 0) this.holds(['whatever is there']);
    this.failed(error);
  }

  stall(afterMs: number): Stall | undefined {
    const stillMs = performance.now() - this.movedAtMs;
    if (this.waiting.size === 0 || stillMs < afterMs + this.graceMs) return undefined;
    const since = new Date(Date.now() - stillMs).toISOString().replace(/\.\d+/, '');
    return { work: this.stage, since, cause: this.cause ?? UNKNOWN_CAUSE };
  }
}

/** Whether work is getting done. The readiness probe, the metrics and the console all read this. */
export class Progress {
  private readonly backlogs = new Map<string, Backlog>();
  private readonly hideSecrets: (text: string) => string;
  private logged = new Set<Stage>();

  constructor(
    private readonly settings: DaemonSettings,
    private readonly log: Log,
  ) {
    this.hideSecrets = secretHider(settings);
  }

  /** A stage with several lines of work names each, so that one cannot hide another's stall. */
  of(stage: Stage, line = ''): Backlog {
    const key = `${stage} ${line}`;
    if (!this.backlogs.has(key)) this.backlogs.set(key, new Backlog(stage));
    return this.backlogs.get(key)!;
  }

  /** Empty when all is well. */
  stalls(): Stall[] {
    return [...this.backlogs.values()]
      .flatMap((backlog) => backlog.stall(this.settings.stallSeconds * 1000) ?? [])
      .map((stall) => ({ ...stall, cause: this.hideSecrets(stall.cause) }));
  }

  /** Writes a line for each stall that has begun or ended since the last call. */
  logChanges(): void {
    const stalls = this.stalls();
    const stalled = new Set(stalls.map(({ work }) => work));
    for (const { work: stage, since, cause } of stalls)
      if (!this.logged.has(stage)) this.log.write('error', `${stage} stalled`, { since, cause });
    for (const stage of this.logged)
      if (!stalled.has(stage)) this.log.write('info', `${stage} moves again`);
    this.logged = stalled;
  }
}
