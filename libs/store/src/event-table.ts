import type { EntityManager } from 'typeorm';
import { type EventRef, formatTime, type Outcome, type StoredEvent } from '#contracts';
import type { LoggedEvent, Moment } from '#planning';
import { type EventRow, Events, type OutcomeRow, Outcomes, type TerminalRow } from './entities.js';
import { unescapeText } from './escape-text.js';
import { eventHash } from './hashes.js';
import { boundsOf, directionOf, type Range } from './range.js';
import { hydrate, insertRows } from './table.js';

export type NewEvent = Omit<EventRow, 'hash'>;

/**
 * An event with its present outcome in place of the one on arrival, and the version in force once
 * it was considered.
 */
export type CurrentEvent = EventRow & { version: number | null };

/**
 * Chains the events on, and moves the head of `terminal`, which the caller has locked and will
 * save.
 */
export async function appendEvents(
  manager: EntityManager,
  terminal: TerminalRow,
  events: NewEvent[],
): Promise<EventRow[]> {
  const rows = events.map((event) => {
    terminal.lastEvent = event.sequence;
    terminal.lastEventHash = eventHash(terminal.lastEventHash, event);
    return Object.assign(event, { hash: terminal.lastEventHash });
  });
  await insertRows(manager, Events, rows);
  return rows;
}

export function saveOutcomes(manager: EntityManager, rows: OutcomeRow[]): Promise<void> {
  return insertRows(manager, Outcomes, rows, 'replace');
}

// A lateral lookup is planned well even while the statistics still say that the tables are nearly
// empty, as they do during a first backlog.
const ITS_OUTCOME =
  'left join lateral (select * from event_outcomes where terminal = e.terminal and sequence = e.sequence limit 1) o on true';
const ITS_EVENT =
  'cross join lateral (select * from events where terminal = o.terminal and sequence = o.sequence limit 1) e';
const FROM_EVENTS = `events e ${ITS_OUTCOME} where e.terminal = $1`;
/**
 * Any outcome but `applied` is rare and has a row of its own, so a search for one starts from
 * those.
 */
const FROM_OUTCOMES = `event_outcomes o ${ITS_EVENT} where o.terminal = $1`;
const OUTCOME = 'coalesce(o.outcome, e.outcome)';

async function select(
  manager: EntityManager,
  from: string,
  values: unknown[],
): Promise<CurrentEvent[]> {
  const rows = await manager.query<Record<string, unknown>[]>(
    `select e.*, ${OUTCOME} as outcome, case when o.outcome is null then e.reason else o.reason end as reason,
       (select version from replans r where r.terminal = e.terminal and r.through_event >= e.sequence order by r.through_event limit 1)
     from ${from}`,
    values,
  );
  return rows.map((row) => ({
    ...hydrate(manager, Events, row),
    version: (row.version as number | null) || null,
  }));
}

export function listEvents(
  manager: EntityManager,
  terminal: string,
  range: Range,
  { outcome, subject }: { outcome?: Outcome; subject?: string } = {},
): Promise<CurrentEvent[]> {
  const values: unknown[] = [terminal, ...boundsOf(range), range.limit];
  const rare = outcome !== undefined && outcome !== 'applied';
  const sequence = rare ? 'o.sequence' : 'e.sequence';
  const conditions = [rare ? FROM_OUTCOMES : FROM_EVENTS, `${sequence} between $2 and $3`];
  if (outcome) conditions.push(`${rare ? 'o.outcome' : OUTCOME} = $${values.push(outcome)}`);
  if (subject) conditions.push(`e.subject = $${values.push(subject)}`);
  return select(
    manager,
    `${conditions.join(' and ')} order by ${sequence} ${directionOf(range)} limit $4`,
    values,
  );
}

export function eventsWithIdentity(
  manager: EntityManager,
  terminal: string,
  identities: Buffer[],
): Promise<CurrentEvent[]> {
  const found =
    'unnest($2::bytea[]) wanted cross join lateral (select * from events where terminal = $1 and identity = wanted limit 1) e';
  return select(manager, `${found} ${ITS_OUTCOME}`, [terminal, identities]);
}

export function heldEvents(
  manager: EntityManager,
  terminal: string,
  subject?: string,
): Promise<CurrentEvent[]> {
  if (subject === undefined)
    return select(manager, `${FROM_OUTCOMES} and o.outcome = 'held' order by o.sequence`, [
      terminal,
    ]);
  return select(
    manager,
    `${FROM_EVENTS} and e.subject = $2 and o.outcome = 'held' order by e.sequence`,
    [terminal, subject],
  );
}

/** Up to `limit` of each type, the latest first, without those that are rejected or retracted. */
export async function latestReports(
  manager: EntityManager,
  terminal: string,
  wanted: { subject: string; types: string[]; limit?: number; before?: Moment },
): Promise<LoggedEvent[]> {
  const { subject, types, limit = null, before } = wanted;
  const rows = await manager.query<Record<string, unknown>[]>(
    `select found.* from unnest($3::text[]) wanted cross join lateral (
       select e.* from ${FROM_EVENTS} and e.subject = $2 and e.type = wanted
         and (e.time, e.sequence) < ($4, $5) and ${OUTCOME} not in ('rejected', 'retracted')
       order by e.time desc, e.sequence desc limit $6) found
     order by found.time desc, found.sequence desc`,
    [terminal, subject, types, before?.time ?? 'infinity', before?.sequence ?? 0, limit],
  );
  return rows.map((row) => loggedEvent(hydrate(manager, Events, row)));
}

/**
 * `tookEffectAt` is its own sequence, or that of the event that released it. An event whose data
 * was not read has no `logged`.
 */
export interface EffectiveEvent {
  ref: EventRef;
  tookEffectAt: number;
  logged?: LoggedEvent;
}

const MAX_EFFECTIVE_EVENTS = 10_000;
const MAX_EFFECTIVE_BYTES = 16 * 2 ** 20;

/**
 * The events that took effect after `after` and up to `through`, oldest first. Of a flood, only the
 * latest.
 */
export async function effectiveEvents(
  manager: EntityManager,
  terminal: string,
  after: number,
  through: number,
): Promise<EffectiveEvent[]> {
  const columns =
    'e.sequence, e.source, e.id, e.type, e.time, e.subject, e.data, coalesce(o.decided_by, e.sequence) as took_effect_at';
  const rows = await manager.query<
    (Record<'sequence' | 'source' | 'id' | 'type' | 'subject' | 'took_effect_at', string> & {
      time: Date;
      data: unknown;
    })[]
  >(
    `with effective as (
       (select ${columns} from ${FROM_EVENTS} and e.sequence > $2 and e.sequence <= $3 and ${OUTCOME} = 'applied' order by e.sequence desc limit $4)
       union all
       (select ${columns} from ${FROM_OUTCOMES} and o.decided_by > o.sequence and o.decided_by > $2 and o.decided_by <= $3
          and o.sequence <= $2 and o.outcome = 'applied' limit $4))
     select sequence, source, id, type, time, subject, took_effect_at,
       case when sum(octet_length(data::text)) over (order by sequence desc) <= $5 then data end as data
     from effective order by sequence desc limit $4`,
    [terminal, after, through, MAX_EFFECTIVE_EVENTS, MAX_EFFECTIVE_BYTES],
  );
  return rows
    .reverse()
    .map(({ sequence, source, id, type, time, subject, data, took_effect_at }) => {
      const ref = {
        sequence: Number(sequence),
        source: unescapeText(source),
        id: unescapeText(id),
        type,
      };
      return {
        ref,
        tookEffectAt: Number(took_effect_at),
        logged:
          data === null ? undefined : loggedEvent(Object.assign({ time, subject, data }, ref)),
      };
    });
}

/** For a row that was not rejected. */
export function loggedEvent({
  sequence,
  subject,
  source,
  id,
  type,
  time,
  data,
}: Pick<EventRow, keyof LoggedEvent>): LoggedEvent {
  return {
    sequence,
    subject,
    source,
    id,
    type,
    time: formatTime(time.getTime()),
    data,
  } as LoggedEvent;
}

export function describeEvent(event: CurrentEvent): StoredEvent {
  const { sequence, source, id, type, time, receivedAt, data, outcome, reason, sentBy, version } =
    event;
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
