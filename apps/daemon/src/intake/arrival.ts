import { InputError, LIMITS, parseEvent, type TerminalEvent } from '#contracts';
import type { Delivery } from '#jetstream';
import { decodeCloudEvents, inStructuredMode } from './cloud-event.js';

/** An event on its way into the log, or what came in place of one. */
export type Arrival = {
  receivedAtMs: number;
  sentBy?: string;
  /** Absent over HTTP, where a bad event is answered and not stored. */
  message?: { key: string; body: unknown };
} & ({ event: TerminalEvent } | { event?: undefined; reason: string });

const EXCERPT_CHARACTERS = 2000;
const strictText = new TextDecoder('utf-8', { fatal: true });

export function arrivalOf(delivery: Delivery): Arrival {
  let body: unknown;
  try {
    body = inStructuredMode(delivery.headers, JSON.parse(strictText.decode(delivery.body)));
  } catch (error) {
    const why = error instanceof SyntaxError ? `is not JSON (${error.message})` : 'is not UTF-8';
    return refusalOf(delivery, `the message ${why}; send one event as a JSON object`);
  }
  if (Array.isArray(body))
    return refusalOf(
      delivery,
      'the message is an array; send one event in each message, or post the array over HTTP',
    );
  try {
    const event = parseEvent(decodeCloudEvents({}, body));
    return Object.assign(originOf(delivery, body), { event });
  } catch (error) {
    if (error instanceof InputError) return refusalOf(delivery, error.message);
    throw error;
  }
}

export function refusalOf(delivery: Delivery, reason: string): Arrival {
  return { ...originOf(delivery, safeCopy(delivery)), reason };
}

/** For a message that the database refuses even as a rejected event: its start, in ASCII. */
export function plainRefusalOf(delivery: Delivery, reason: string): Arrival {
  const text = new TextDecoder().decode(delivery.body).slice(0, EXCERPT_CHARACTERS);
  return { ...originOf(delivery, inAscii(text)), reason: inAscii(reason) };
}

function inAscii(text: string): string {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[^ -~]/g, escape);
}

function originOf({ subject, sequence, storedAtMs }: Delivery, body: unknown) {
  return {
    receivedAtMs: Math.min(storedAtMs, Date.now()),
    message: { key: `${subject} ${sequence} ${storedAtMs}`, body },
  };
}

/**
 * The body as JSON if any reader can take that. If it is too large, too deep or not JSON, the start
 * of its text.
 */
function safeCopy({ headers, body: bytes }: Delivery): unknown {
  const text = new TextDecoder().decode(bytes);
  try {
    const body =
      bytes.length <= LIMITS.eventBytes ? inStructuredMode(headers, JSON.parse(text)) : undefined;
    if (body !== undefined && isShallow(body, LIMITS.eventDepth)) return body;
  } catch {
    // It is kept as text.
  }
  return text.slice(0, EXCERPT_CHARACTERS);
}

function isShallow(value: unknown, depth: number): boolean {
  return (
    typeof value !== 'object' ||
    value === null ||
    (depth > 0 && Object.values(value).every((inner) => isShallow(inner, depth - 1)))
  );
}

/** What the log can tell of a rejected body. Any part of it may be missing or of the wrong type. */
export function fieldsOfRejected(body: unknown) {
  const { source, id, type, data } = Object(body) as Record<string, unknown>;
  const name = (value: unknown, otherwise = '') =>
    typeof value === 'string' || typeof value === 'number'
      ? String(value).slice(0, 256)
      : otherwise;
  const about = Object(data) as Record<string, unknown>;
  return {
    source: name(source, '/'),
    id: name(id),
    type: name(type),
    data: data ?? body ?? null,
    call: name(type === 'call.announced' ? about.id : about.call),
  };
}
