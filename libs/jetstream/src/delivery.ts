import type { JsMsg, MsgHdrs, StoredMsg } from 'nats';

/** One message of a stream. A redelivery has the same `sequence` and `storedAtMs`. */
export interface Delivery {
  subject: string;
  body: Uint8Array;
  /** By their names in lower case. */
  headers: Record<string, string>;
  sequence: number;
  /**
   * When JetStream stored it. Sequences start again in a stream that was lost, so only the two
   * together name a message.
   */
  storedAtMs: number;
}

export function deliveryOf(message: JsMsg): Delivery {
  return {
    subject: message.subject,
    body: message.data,
    headers: readHeaders(() => message.headers),
    sequence: message.seq,
    storedAtMs: toMs(message.info.timestampNanos),
  };
}

export function deliveryOfStored(message: StoredMsg): Delivery {
  // By way of nanoseconds, so that it is rounded as the consumer's copy is.
  const seconds = Math.floor(message.time.getTime() / 1000);
  const fraction = /\.(\d+)/.exec(message.timestamp)?.[1] ?? '';
  return {
    subject: message.subject,
    body: message.data,
    headers: readHeaders(() => message.header),
    sequence: message.seq,
    storedAtMs: toMs(Number(`${seconds}${fraction.padEnd(9, '0')}`)),
  };
}

const toMs = (nanoseconds: number) => Math.floor(nanoseconds / 1e6);

/** The client throws on headers that the server let through, which must not block the stream. */
function readHeaders(read: () => MsgHdrs | undefined): Record<string, string> {
  try {
    return Object.fromEntries(
      [...(read() ?? [])].map(([name, values]) => [name.toLowerCase(), values[0]]),
    );
  } catch {
    return {};
  }
}
