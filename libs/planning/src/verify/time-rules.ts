import { formatTime, HOUR_MS } from '#contracts';
import type { PlannedStay } from '../planned-stay.js';
import type { Rulebook } from './rulebook.js';

const STRANDED_HOURS = 336;

export function isStranded(rules: Rulebook, { call }: PlannedStay): boolean {
  return call.berthed !== undefined && rules.warns('stranded', call.id);
}

/** When a vessel that is still to berth may come, and what its pin asks. */
export function* arrivalFaults(
  rules: Rulebook,
  { call, assignment, from, until }: PlannedStay,
): Generator<string> {
  const { start, quay, positionM } = assignment;
  const ready = call.earliest ?? call.eta;
  if (!rules.onBoundary(from)) yield `start ${start} is not a slot boundary`;
  if (from < rules.origin)
    yield `start ${start} is before the first slot, ${formatTime(rules.origin)}`;
  if (from < Date.parse(ready)) yield `start ${start} is before it can arrive, ${ready}`;
  if (call.deadline !== undefined && until > Date.parse(call.deadline))
    yield `end ${assignment.end} is after its deadline, ${call.deadline}`;
  if (!rules.tideAllows(call.vessel?.draftM ?? 0, from))
    yield `berths at ${start}, when no tide window allows its draft`;

  const pin = { quay, positionM, start, ...call.pin };
  const keepsPin =
    pin.quay === quay && pin.positionM === positionM && Date.parse(pin.start) === from;
  if (!keepsPin && !rules.warns('pin-broken', call.id))
    yield 'leaves its pin, and the plan has no pin-broken warning for it';
}

export function* departureFaults(rules: Rulebook, stay: PlannedStay): Generator<string> {
  const { call, assignment, from, until } = stay;
  if (!rules.onBoundary(until)) yield `end ${assignment.end} is not a slot boundary`;
  if (until <= Math.max(from, rules.origin))
    yield `end ${assignment.end} is not after its start and the start of the first slot`;
  if (isStranded(rules, stay)) {
    if (until !== rules.origin + STRANDED_HOURS * HOUR_MS)
      yield `is stranded, so it must end ${STRANDED_HOURS} hours after the first slot's start`;
  } else if (!rules.tideAllows(call.vessel?.departureDraftM ?? call.vessel?.draftM ?? 0, until)) {
    yield `sails at ${assignment.end}, when no tide window allows its draft`;
  }
}
