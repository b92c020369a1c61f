import type { Berth, CraneWork, Terminal, Work } from '#contracts';

export function movesPerHour(terminal: Terminal, work: CraneWork, cranes: number): number {
  return (
    (work.movesPerCraneHour ?? terminal.movesPerCraneHour) * cranes ** terminal.craneInterference
  );
}

/**
 * The hours of work that uses no crane. At a berth that the call does not list, they are the
 * longest listed.
 */
export function hoursAt(work: Exclude<Work, CraneWork>, berth: Berth | undefined): number {
  if ('hours' in work) return work.hours;
  const listed = berth !== undefined && Object.hasOwn(work.hoursByBerth, berth.id);
  return listed ? work.hoursByBerth[berth.id] : Math.max(0, ...Object.values(work.hoursByBerth));
}
