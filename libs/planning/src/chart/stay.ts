import type { Quay, Terminal } from '#contracts';
import type { TimeRange } from './local-time.js';

/** A stretch of quay for a stretch of time. */
export interface Stay extends TimeRange {
  quay: string;
  fromM: number;
  toM: number;
}

/**
 * The metres that a vessel keeps from others: its hull, or on a quay with berths, every berth that
 * the hull touches.
 */
export function metresTaken(
  quay: Quay | undefined,
  positionM: number,
  lengthM = 1,
): { fromM: number; toM: number } {
  const taken =
    quay?.berths?.filter(({ fromM, toM }) => fromM < positionM + lengthM && toM > positionM) ?? [];
  return taken.length > 0
    ? { fromM: taken[0].fromM, toM: taken.at(-1)!.toM }
    : { fromM: positionM, toM: positionM + lengthM };
}

export function stayOf(
  terminal: Terminal,
  { quay, positionM, start, end }: { quay: string; positionM: number; start: string; end: string },
  lengthM?: number,
): Stay {
  const onQuay = terminal.quays.find(({ id }) => id === quay);
  return {
    quay,
    ...metresTaken(onQuay, positionM, lengthM),
    from: Date.parse(start),
    until: Date.parse(end),
  };
}

export const overlap = (a: Stay, b: Stay) =>
  a.quay === b.quay && a.from < b.until && a.until > b.from && a.fromM < b.toM && a.toM > b.fromM;
