/** Milliseconds on a clock that never steps back and that all threads share. */
export function monotonicMs(): number {
  return Number(process.hrtime.bigint() / 1000n) / 1000;
}

/** About what one thread of the search makes on a quay with cranes. */
const ITERATIONS_PER_SECOND = 30_000;

export interface StopRule {
  startedMs: number;
  /** Infinity when only iterations count. */
  deadlineMs: number;
  /** For each thread. Infinity when only time counts. */
  maxIterations: number;
}

/**
 * Says when a method must stop. Add to `iterations` as you go, and ask `isSpent` at least every few
 * milliseconds.
 */
export class Budget {
  iterations = 0;
  private readonly beganMs: number;

  constructor(
    readonly rule: StopRule,
    /** True once the run is cancelled or the best solution is proven. */
    private readonly stopped: () => boolean,
    private readonly nowMs: () => number = monotonicMs,
  ) {
    this.beganMs = Math.min(nowMs(), rule.deadlineMs - 1);
  }

  /** Counts other work as this many iterations, but never past the limit. */
  charge(iterations: number): void {
    this.iterations = Math.min(this.rule.maxIterations, this.iterations + iterations);
  }

  isSpent(): boolean {
    return (
      this.iterations >= this.rule.maxIterations ||
      this.nowMs() >= this.rule.deadlineMs ||
      this.stopped()
    );
  }

  /**
   * From 0, when the method began, to 1. With an iteration limit it ignores the clock, so that a
   * seed gives the same plan every time.
   */
  progress(): number {
    const { deadlineMs, maxIterations } = this.rule;
    const { beganMs } = this;
    return Math.min(
      1,
      maxIterations < Infinity
        ? this.iterations / maxIterations
        : (this.nowMs() - beganMs) / (deadlineMs - beganMs),
    );
  }

  elapsedSeconds(): number {
    return (this.nowMs() - this.rule.startedMs) / 1000;
  }

  /** As `remainingSeconds`, but the iterations left count too, at a typical speed. */
  remainingWorkSeconds(): number {
    return Math.min(
      this.remainingSeconds(),
      (this.rule.maxIterations - this.iterations) / ITERATIONS_PER_SECOND,
    );
  }

  remainingSeconds(): number {
    return Math.max(0, this.rule.deadlineMs - this.nowMs()) / 1000;
  }
}
