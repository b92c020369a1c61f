import { type Approval, type EventData, formatTime } from '#contracts';
import type { CurrentEvent } from '#store';

/** For a `plan.approved` event that was not rejected. */
export function describeApproval(event: CurrentEvent): Approval {
  const { sequence, time, sentBy, source, outcome } = event;
  const { version, note } = event.data as EventData<'plan.approved'>;
  const approvedAt = formatTime(time.getTime());
  return { sequence, version, approvedAt, approvedBy: sentBy ?? source, note, outcome };
}
