import { MINUTE_MS, type Scenario, type Terminal } from '#contracts';

/** Epoch milliseconds from `from` up to `until`. */
export interface Period {
  from: number;
  until: number;
}

/** A missing end leaves the period open. */
export function periodOf({ from, until }: { from?: string; until?: string }): Period {
  return {
    from: from === undefined ? -Infinity : Date.parse(from),
    until: until === undefined ? Infinity : Date.parse(until),
  };
}

/** Negative when the two are apart. */
export function sharedMs(a: Period, b: Period): number {
  return Math.min(a.until, b.until) - Math.max(a.from, b.from);
}

export const covers = ({ from, until }: Period, time: number) => from <= time && time < until;

type Grid = Pick<Terminal, 'slotMinutes'>;

export const slotMsOf = ({ slotMinutes }: Grid) => slotMinutes * MINUTE_MS;

/** The start of the slot that contains an instant. */
export function downToSlot(time: number, grid: Grid): number {
  return Math.floor(time / slotMsOf(grid)) * slotMsOf(grid);
}

/** An instant, or a duration, rounded up to whole slots. */
export function upToSlot(ms: number, grid: Grid): number {
  return Math.ceil(ms / slotMsOf(grid)) * slotMsOf(grid);
}

/** The slot that contains `now`. */
export function firstSlotOf({ now, terminal }: Pick<Scenario, 'now' | 'terminal'>): Period {
  const from = downToSlot(Date.parse(now), terminal);
  return { from, until: from + slotMsOf(terminal) };
}

/**
 * Cuts a period wherever one of the others begins or ends, so that nothing changes within a piece.
 */
export function cutAtEdges(whole: Period, others: Period[]): Period[] {
  if (whole.until <= whole.from) return [];
  const inner = others
    .flatMap(({ from, until }) => [from, until])
    .filter((edge) => whole.from < edge && edge < whole.until);
  const edges = [...new Set([whole.from, whole.until, ...inner])].sort((a, b) => a - b);
  return edges.slice(1).map((until, before) => ({ from: edges[before], until }));
}
