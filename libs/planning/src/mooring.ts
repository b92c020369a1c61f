import type { Berth, Quay } from '#contracts';

export interface Stretch {
  fromM: number;
  toM: number;
}

/** Negative when the two are apart. */
export function sharedM(a: Stretch, b: Stretch): number {
  return Math.min(a.toM, b.toM) - Math.max(a.fromM, b.fromM);
}

/** Where a vessel lies. */
export interface Mooring {
  quay: Quay;
  hull: Stretch;
  berths: Berth[];
  /** The hull, and the rest of the last berth that it touches. */
  taken: Stretch;
}

export const TOLERANCE = 1e-6;

export function mooringOf(quay: Quay, fromM: number, lengthM: number | undefined): Mooring {
  const firstBerth = quay.berths?.find((berth) => berth.fromM <= fromM && fromM < berth.toM);
  const hull = {
    fromM,
    toM: lengthM === undefined ? (firstBerth?.toM ?? fromM + 1) : fromM + lengthM,
  };
  const berths = quay.berths?.filter((berth) => sharedM(hull, berth) > 0) ?? [];
  return { quay, hull, berths, taken: { fromM, toM: Math.max(hull.toM, berths.at(-1)?.toM ?? 0) } };
}

/** Whether two vessels could not lie there at the same time. */
export function tooClose(a: Mooring, b: Mooring): boolean {
  return (
    a.quay.id === b.quay.id &&
    sharedM(a.taken, b.taken) + (a.quay.berths ? 0 : a.quay.clearanceM) > TOLERANCE
  );
}
