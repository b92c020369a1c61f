import type { Heat } from './run-heats.js';

const BAR_WIDTH = 24;

/** A bar on a terminal, and a line for each run anywhere else. It counts time limits, so the time left is an upper estimate. */
export class ProgressBar {
  private readonly runs: { heat: Heat; seed: number }[];

  constructor(
    heats: Heat[],
    private readonly stream: NodeJS.WriteStream,
  ) {
    this.runs = heats.flatMap((heat) => heat.seeds.map((seed) => ({ heat, seed })));
  }

  show(heat: Heat, seed: number): void {
    const { runs, stream } = this;
    const at = runs.findIndex((run) => run.heat === heat && run.seed === seed);
    const secondsFrom = (from: number) =>
      runs.slice(from).reduce((sum, run) => sum + run.heat.limitSeconds, 0);
    const left = secondsFrom(at);
    const filled = Math.round(BAR_WIDTH * (1 - left / secondsFrom(0)));
    const bar = `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${at + 1}/${runs.length}`;
    const wait = left < 120 ? `${Math.ceil(left)} s` : `${Math.ceil(left / 60)} min`;
    const line = `${bar}, ${wait} of limits left: ${heat.case.facts.name}, ${heat.contender.name}, seed ${seed}`;
    stream.write(
      stream.isTTY ? `\r\x1b[K${line.slice(0, (stream.columns || 80) - 1)}` : `${line}\n`,
    );
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write('\r\x1b[K');
  }
}
