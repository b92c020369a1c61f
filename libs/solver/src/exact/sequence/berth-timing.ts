import type { CompiledStay } from '../stay.js';

/** A stay on one berth, and what it costs above the call's cheapest there. */
export interface TimedStay extends CompiledStay {
  extra: number;
}

/** A call on one berth, with its stays there by start. */
export interface Visit {
  stays: TimedStay[];
  leastCost: number;
}

interface Path {
  stay: TimedStay;
  extra: number;
  before: Path | undefined;
}

/**
 * The timing subproblem: the cheapest starts for visits that follow each other on one berth. The
 * thesis solves a linear program; tides, closures and flat penalties are not linear, so ours is a
 * dynamic program over the starts. `extra` is Infinity if they do not fit.
 */
export function timeVisits(visits: Visit[]): { extra: number; stays: CompiledStay[] } {
  /** Each ends later and costs less than the one before. */
  let paths: Path[] | undefined;
  for (const { stays } of visits) {
    const longer: Path[] = [];
    let usable = 0;
    for (const stay of stays) {
      while (paths && usable < paths.length && paths[usable].stay.end <= stay.start) usable++;
      if (paths && usable === 0) continue;
      const before = paths?.[usable - 1];
      const extra = stay.extra + (before?.extra ?? 0);
      if (extra < (longer.at(-1)?.extra ?? Infinity)) longer.push({ stay, extra, before });
    }
    if (longer.length === 0) return { extra: Infinity, stays: [] };
    paths = longer;
  }
  const stays = [];
  for (let path = paths?.at(-1); path; path = path.before) stays.unshift(path.stay);
  return { extra: paths?.at(-1)!.extra ?? 0, stays };
}
