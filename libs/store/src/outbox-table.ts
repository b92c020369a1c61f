import { Any, type EntityManager } from 'typeorm';
import { Outbox, type OutboxRow } from './entities.js';
import { insertRows } from './table.js';

export interface OutgoingMessage {
  subject: string;
  /** A repeat keeps it. */
  id: string;
  body: object;
  /** Sent if `body` is too large for NATS. */
  shortBody?: object;
}

/**
 * Call it with the terminal's row locked. A terminal's positions then follow the order of its
 * commits.
 */
export function enqueue(
  manager: EntityManager,
  terminal: string,
  messages: OutgoingMessage[],
): Promise<void> {
  const rows = messages.map(({ subject, id, body, shortBody }) => ({
    terminal,
    subject,
    id,
    body: JSON.stringify(body),
    shortBody: shortBody ? JSON.stringify(shortBody) : null,
  }));
  return insertRows(manager, Outbox, rows);
}

/**
 * The oldest messages, up to about 8 MiB. There is no cursor, because rows of different terminals
 * commit out of order: what is sent is deleted, and whatever is there is unsent.
 */
export async function oldestMessages(
  manager: EntityManager,
  exceptTerminals: string[],
): Promise<OutboxRow[]> {
  return manager.query(
    `select position, terminal, subject, id, body, short_body as "shortBody"
     from (select *, sum(octet_length(body)) over (order by position) - octet_length(body) as bytes_before
           from (select * from outbox where terminal <> all($1) order by position limit 500) oldest) sized
     where bytes_before < 8388608 order by position`,
    [exceptTerminals],
  );
}

export async function removeMessages(manager: EntityManager, sent: OutboxRow[]): Promise<void> {
  if (sent.length > 0)
    await manager.delete(Outbox, { position: Any(sent.map(({ position }) => position)) });
}

export function outboxDepth(manager: EntityManager): Promise<number> {
  return manager.count(Outbox);
}

export async function oldestPosition(manager: EntityManager): Promise<number | undefined> {
  const [{ position }] = await manager.query<{ position: string | null }[]>(
    'select min(position) as position from outbox',
  );
  return position === null ? undefined : Number(position);
}
