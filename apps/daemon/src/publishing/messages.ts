import {
  type Change,
  type EventRejected,
  formatTime,
  type PlanChanged,
  type PublishedType,
  subjects,
} from '#contracts';
import type { EventRow, OutgoingMessage, VersionRow } from '#store';

export function planChangedMessage(row: VersionRow, changes: Change[]): OutgoingMessage {
  const { terminal, version, causes, plan } = row;
  const { cost, bound, unplaced, warnings } = plan;
  const data: PlanChanged = {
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
  const short: PlanChanged = {
    ...data,
    causes: [],
    changes: [],
    unplaced: [],
    warnings: [],
    truncated: true,
  };
  return message('plan.changed', `v${version}`, row, row.createdAt, data, short);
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

/** The hash keeps the id apart from that of a row with the same number in a database that was since restored or replaced. */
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
