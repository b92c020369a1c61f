import {
  type Approval,
  type Change,
  type EventRejected,
  formatTime,
  type PlanApproved,
  type PlanChanged,
  type PublishedType,
  subjects,
} from '#contracts';
import type { EventRow, OutgoingMessage, VersionRow } from '#store';

const TRUNCATED = { causes: [], changes: [], unplaced: [], warnings: [], truncated: true };

function planChanged(row: VersionRow, changes: Change[]): PlanChanged {
  const { terminal, version, causes, plan } = row;
  const { cost, bound, unplaced, warnings } = plan;
  return {
    terminal,
    version,
    previousVersion: version - 1 || null,
    causes,
    changes,
    cost,
    bound,
    unplaced,
    warnings,
    truncated: false,
  };
}

export function planChangedMessage(row: VersionRow, changes: Change[]): OutgoingMessage {
  const data = planChanged(row, changes);
  const short: PlanChanged = { ...data, ...TRUNCATED };
  return message('plan.changed', `v${row.version}`, row, row.createdAt, data, short);
}

interface Announcement {
  approval: Approval;
  /** The approval itself, or the retraction that made it stand again. */
  cause: EventRow;
  previousVersion: number | null;
  /** Left out if they could not be worked out in time. */
  changes?: Change[];
}

export function planApprovedMessage(
  row: VersionRow,
  { approval: { approvedBy, note }, cause, previousVersion, changes }: Announcement,
): OutgoingMessage {
  const { sequence, source, id, type } = cause;
  const data: PlanApproved = {
    ...planChanged(row, changes ?? []),
    previousVersion,
    causes: [{ sequence, source, id, type }],
    sequence,
    approvedBy,
    note,
  };
  const short: PlanApproved = { ...data, ...TRUNCATED };
  const whole = changes ? data : short;
  return message('plan.approved', `a${sequence}`, cause, cause.receivedAt, whole, short);
}

export function eventRejectedMessage(row: EventRow, event: unknown): OutgoingMessage {
  const { terminal, sequence, source, id, type } = row;
  const reason = row.reason ?? '';
  const data: EventRejected = { terminal, event, reason };
  const short: EventRejected = {
    terminal,
    event: { source, id, type },
    reason: reason.slice(0, 500),
  };
  return message('event.rejected', `e${sequence}`, row, row.receivedAt, data, short);
}

/**
 * The hash keeps the id apart from that of a row with the same number in a database that was since
 * restored or replaced.
 */
function message(
  type: PublishedType,
  number: string,
  { terminal, hash }: EventRow | VersionRow,
  time: Date,
  data: object,
  short: object,
) {
  const id = `${terminal}-${number}-${hash.toString('hex', 0, 6)}`;
  const envelope = {
    specversion: '1.0',
    source: `/fairlead/${terminal}`,
    id,
    type,
    time: formatTime(time.getTime()),
    datacontenttype: 'application/json',
  };
  return {
    subject: subjects.out(terminal, type),
    id,
    body: { ...envelope, data },
    shortBody: { ...envelope, data: short },
  };
}
