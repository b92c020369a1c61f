import { hash } from 'node:crypto';
import type { Change } from '#contracts';
import type { EventRow, VersionRow } from './entities.js';

// Stored rows depend on each of these for ever.

export function digest(value: unknown, previous: Buffer | null = null): Buffer {
  const text = JSON.stringify(value);
  // By way of hex: a Hash object, or a buffer made outside Node's pool, costs more to collect than
  // the hashing itself.
  return Buffer.from(
    hash('sha256', previous ? Buffer.concat([previous, Buffer.from(text)]) : text, 'hex'),
    'hex',
  );
}

export function eventIdentity(source: string, id: string): Buffer {
  return digest([source, id]).subarray(0, 16);
}

/** `message` tells one rejected message from another, so that a redelivery is not stored twice. */
export function rejectionIdentity(message: string): Buffer {
  return digest(message).subarray(0, 16);
}

export function eventHash(previous: Buffer | null, row: Omit<EventRow, 'hash'>): Buffer {
  const {
    terminal,
    sequence,
    identity,
    source,
    id,
    type,
    time,
    receivedAt,
    data,
    outcome,
    reason,
    sentBy,
    subject,
  } = row;
  return digest(
    [
      terminal,
      sequence,
      identity.toString('hex'),
      source,
      id,
      type,
      time,
      receivedAt,
      data,
      outcome,
      reason,
      sentBy,
      subject,
    ],
    previous,
  );
}

export function versionHash(
  previous: Buffer | null,
  row: Omit<VersionRow, 'hash'>,
  changes: Change[],
): Buffer {
  const {
    terminal,
    version,
    throughEvent,
    now,
    createdAt,
    inForceFrom,
    summary,
    causes,
    figures,
    plan,
    scenario,
  } = row;
  return digest(
    [
      terminal,
      version,
      throughEvent,
      now,
      createdAt,
      inForceFrom,
      summary,
      causes,
      figures,
      plan,
      scenario,
      changes,
    ],
    previous,
  );
}
