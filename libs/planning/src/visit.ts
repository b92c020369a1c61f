import type { Assignment, Call, Quay } from '#contracts';
import { type Mooring, mooringOf } from './mooring.js';
import type { Period } from './time.js';

export * from './mooring.js';

/** A call where and when a plan puts it. */
export interface Visit extends Mooring, Period {
  call: Call;
  assignment: Assignment;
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
