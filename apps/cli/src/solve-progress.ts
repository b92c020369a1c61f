import type { Progress } from '#solver';
import { numberLabel, ProgressLine } from '#printing';

const REDRAW_MS = 100;
const LOG_MS = 1000;

/**
 * A solve's best cost and bound on stderr: one line that is redrawn on a terminal, and a line a
 * second in a log.
 */
export class SolveProgress {
  private readonly line = new ProgressLine();
  private timer: NodeJS.Timeout | undefined;
  private latest: Progress | undefined;
  private receivedMs = 0;
  private logged: Progress | undefined;

  show(progress: Progress): void {
    this.latest = progress;
    this.receivedMs = performance.now();
    this.timer ??= setInterval(() => this.draw(), this.line.isRedrawn ? REDRAW_MS : LOG_MS);
  }

  end(interrupted: boolean): void {
    this.line.clear();
    clearInterval(this.timer);
    this.timer = undefined;
    if (interrupted) console.error('Stopped. This is the best plan so far.');
  }

  private draw(): void {
    if (!this.latest || (!this.line.isRedrawn && this.latest === this.logged)) return;
    const { seconds, cost, bound, unplaced } = (this.logged = this.latest);
    const now = seconds + (performance.now() - this.receivedMs) / 1000;
    const gap = cost > 0 ? (100 * (cost - bound)) / cost : 0;
    const line = `${now.toFixed(1)} s  cost ${numberLabel(cost)}  bound ${numberLabel(bound)}  gap ${gap.toFixed(2)}%`;
    this.line.show(unplaced > 0 ? `${line}  ${unplaced} unplaced` : line);
  }
}
