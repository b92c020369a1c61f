import type { Assignment, Berth, Call, Quay } from '#contracts';
import type { Period } from './time.js';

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

/** A call where and when a plan puts it. */
export interface Visit extends Mooring, Period {
  call: Call;
  assignment: Assignment;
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

export function visitOf(call: Call, quay: Quay, assignment: Assignment): Visit {
  const period = { from: Date.parse(assignment.start), until: Date.parse(assignment.end) };
  return {
    call,
    assignment,
    ...period,
    ...mooringOf(quay, assignment.positionM, call.vessel?.lengthM),
  };
}

/** The visits of those assignments whose call and quay the scenario has. */
export function visitsOf(
  { calls, terminal }: { calls: Call[]; terminal: { quays: Quay[] } },
  assignments: Assignment[],
): Visit[] {
  const callsById = new Map(calls.map((call) => [call.id, call]));
  return assignments.flatMap((assignment) => {
    const call = callsById.get(assignment.call);
    const quay = terminal.quays.find(({ id }) => id === assignment.quay);
    return call && quay ? [visitOf(call, quay, assignment)] : [];
  });
}

/** Whether two vessels could not lie there at the same time. */
export function tooClose(a: Mooring, b: Mooring): boolean {
  return (
    a.quay.id === b.quay.id &&
    sharedM(a.taken, b.taken) + (a.quay.berths ? 0 : a.quay.clearanceM) > TOLERANCE
  );
}
