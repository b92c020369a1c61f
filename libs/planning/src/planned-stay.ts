import type { Assignment, Call, Quay } from '#contracts';
import { type Mooring, mooringOf } from './mooring.js';
import type { Period } from './time.js';

/** A call where and when a plan puts it. */
export interface PlannedStay extends Mooring, Period {
  call: Call;
  assignment: Assignment;
}

function plannedStayOf(call: Call, quay: Quay, assignment: Assignment): PlannedStay {
  const period = { from: Date.parse(assignment.start), until: Date.parse(assignment.end) };
  return {
    call,
    assignment,
    ...period,
    ...mooringOf(quay, assignment.positionM, call.vessel?.lengthM),
  };
}

/** The stays of those assignments whose call and quay the scenario has. */
export function plannedStaysOf(
  { calls, terminal }: { calls: Call[]; terminal: { quays: Quay[] } },
  assignments: Assignment[],
): PlannedStay[] {
  const callsById = new Map(calls.map((call) => [call.id, call]));
  return assignments.flatMap((assignment) => {
    const call = callsById.get(assignment.call);
    const quay = terminal.quays.find(({ id }) => id === assignment.quay);
    return call && quay ? [plannedStayOf(call, quay, assignment)] : [];
  });
}
