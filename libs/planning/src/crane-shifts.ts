import type { CraneShift } from '#contracts';
import { type Period, periodOf } from './time.js';

/** One crane on one vessel, without a break. */
export interface CraneRun extends Period {
  crane: string;
}

/** The work of each crane from `origin` on, in order of time, however it was cut into shifts. */
export function craneRunsOf(shifts: CraneShift[], origin = -Infinity): CraneRun[] {
  const runs: CraneRun[] = [];
  const latest = new Map<string, CraneRun>();
  const inOrder = shifts
    .map((shift) => ({ ...periodOf(shift), ids: shift.ids }))
    .filter(({ from, until }) => Math.max(from, origin) < until)
    .sort((a, b) => a.from - b.from);
  for (const { from, until, ids } of inOrder) {
    for (const crane of ids) {
      let run = latest.get(crane);
      if (!run || run.until < from) {
        run = { crane, from: Math.max(from, origin), until };
        latest.set(crane, run);
        runs.push(run);
      }
      run.until = Math.max(run.until, until);
    }
  }
  return runs;
}

/** Whether the same cranes work at every moment from `origin` on. */
export function sameCranes(one: CraneShift[], other: CraneShift[], origin: number): boolean {
  const spelled = (shifts: CraneShift[]) =>
    craneRunsOf(shifts, origin)
      .map((run) => JSON.stringify(run))
      .sort()
      .join();
  return spelled(one) === spelled(other);
}
