import type { EntityManager } from 'typeorm';
import { formatTime, type Outcome, type StoredEvent } from '#contracts';
import { type EventRow, Events, type OutcomeRow, Outcomes, type TerminalRow } from './entities.js';
import { escapeText } from './escape-text.js';
import { eventHash } from './hashes.js';
import { boundsOf, directionOf, type Range } from './range.js';
import { hydrate, insertRows } from './table.js';

export type NewEvent = Omit<EventRow, 'hash'>;

/** An event with its present outcome in place of the one on arrival. */
export type LoggedEvent = EventRow & { version: number | null };

/** Chains the events on, and moves the head of `terminal`, which the caller has locked and will save. */
export async function appendEvents(manager: EntityManager, terminal: TerminalRow, events: NewEvent[]): Promise<EventRow[]> {
  const rows = events.map((event) => {
    terminal.lastEvent = event.sequence;
    terminal.lastEventHash = eventHash(terminal.lastEventHash, event);
    return { ...event, hash: terminal.lastEventHash };
  });
  await insertRows(manager, Events, rows);
  return rows;
}

export function saveOutcomes(manager: EntityManager, rows: OutcomeRow[]): Promise<void> {
  return insertRows(manager, Outcomes, rows, 'replace');
}

async function select(manager: EntityManager, from: string, values: unknown[]): Promise<LoggedEvent[]> {
  const rows = await manager.query<Record<string, unknown>[]>(
    `select e.*, coalesce(o.outcome, e.outcome) as outcome, case when o.outcome is null then e.reason else o.reason end as reason,
       (select version from replans r where r.terminal = e.terminal and r.through_event >= e.sequence order by r.through_event limit 1)
     from ${from}`,
    values,
  );
  return rows.map((row) => ({ ...hydrate(manager, Events, row), version: (row.version as number | null) || null }));
}

const WITH_OUTCOMES = 'events e left join event_outcomes o using (terminal, sequence) where e.terminal = $1';
const OF_OUTCOMES = 'event_outcomes o join events e using (terminal, sequence) where o.terminal = $1';

export function listEvents(
  manager: EntityManager,
  terminal: string,
  range: Range,
  { outcome, call }: { outcome?: Outcome; call?: string } = {},
): Promise<LoggedEvent[]> {
  const values: unknown[] = [terminal, ...boundsOf(range), range.limit];
  // Any other outcome is rare and has a row of its own, so the search starts from those.
  const rare = outcome !== undefined && outcome !== 'applied';
  const sequence = rare ? 'o.sequence' : 'e.sequence';
  const conditions = [rare ? OF_OUTCOMES : WITH_OUTCOMES, `${sequence} between $2 and $3`];
  if (outcome) conditions.push(`${rare ? 'o.outcome' : 'coalesce(o.outcome, e.outcome)'} = $${values.push(outcome)}`);
  if (call !== undefined) conditions.push(`e.call = $${values.push(escapeText(call))}`);
  return select(manager, `${conditions.join(' and ')} order by ${sequence} ${directionOf(range)} limit $4`, values);
}

export function eventsWithIdentity(manager: EntityManager, terminal: string, identities: Buffer[]): Promise<LoggedEvent[]> {
  // The lateral join makes each one an index lookup, even while the statistics still say that the table is nearly empty.
  const found = 'unnest($2::bytea[]) wanted, lateral (select * from events where terminal = $1 and identity = wanted limit 1) e';
  return select(manager, `${found} left join event_outcomes o using (terminal, sequence)`, [terminal, identities]);
}

/** Earlier events, such as held ones, whose outcome was changed by an event after `after`. */
export function eventsRevisedSince(manager: EntityManager, terminal: string, after: number, limit: number): Promise<LoggedEvent[]> {
  const revised = 'o.decided_by > o.sequence and o.decided_by > $2 and o.sequence <= $2';
  return select(manager, `${OF_OUTCOMES} and ${revised} order by o.sequence limit $3`, [terminal, after, limit]);
}

export function describeEvent({
  sequence,
  source,
  id,
  type,
  time,
  receivedAt,
  data,
  outcome,
  reason,
  sentBy,
  version,
}: LoggedEvent): StoredEvent {
  const times = { time: formatTime(time.getTime()), receivedAt: formatTime(receivedAt.getTime()) };
  return {
    sequence,
    source,
    id,
    type,
    ...times,
    data,
    outcome,
    ...(reason !== null && { reason }),
    ...(sentBy !== null && { sentBy }),
    version,
  };
}
