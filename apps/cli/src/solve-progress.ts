import type { Progress } from '#solver';
import { numberLabel } from './table.js';

/** A solve's best cost and bound on stderr: one line that is redrawn on a terminal, and a line a second in a log. */
export class SolveProgress {
  private readonly live = process.stderr.isTTY;
  private timer: NodeJS.Timeout | undefined;
  private latest: Progress | undefined;
  private receivedMs = 0;
  private logged: Progress | undefined;

  show(progress: Progress): void {
    this.latest = progress;
    this.receivedMs = performance.now();
    this.timer ??= setInterval(() => this.draw(), this.live ? 100 : 1000);
  }

  end(interrupted: boolean): void {
    if (this.timer && this.live) process.stderr.write('\r\x1b[K');
    clearInterval(this.timer);
    this.timer = undefined;
    if (interrupted) console.error('Stopped. This is the best plan so far.');
  }

  private draw(): void {
    if (!this.latest || (!this.live && this.latest === this.logged)) return;
    const { seconds, cost, bound, unplaced } = (this.logged = this.latest);
    const now = seconds + (performance.now() - this.receivedMs) / 1000;
    const gap = cost > 0 ? (100 * (cost - bound)) / cost : 0;
    const line = `${now.toFixed(1)} s  cost ${numberLabel(cost)}  bound ${numberLabel(bound)}  gap ${gap.toFixed(2)}%`;
    process.stderr.write(
      `${this.live ? '\r\x1b[K' : ''}${line}${unplaced > 0 ? `  ${unplaced} unplaced` : ''}${this.live ? '' : '\n'}`,
    );
  }
}
