import { createInbox, headers, type Msg, type NatsConnection } from 'nats';

const ACK_MS = 3000;
const HEADER_BYTES = 512;
const EXCEEDS_STREAM_LIMIT = 10054;

export class MessageTooLargeError extends Error {
  override readonly name = 'MessageTooLargeError';
}

/**
 * Publishes to a stream and waits until it is stored. The client's own `publish` takes the first
 * reply for the acknowledgement, but plain subscribers see the reply subject too, and a Nest
 * handler answers any message that has an `id`, as a CloudEvent does.
 */
export class AckedPublisher {
  constructor(private readonly connection: NatsConnection) {}

  /** The stream drops a message whose `id` it has seen within its duplicate window. */
  async publish(subject: string, id: string, body: string, contentType: string): Promise<void> {
    const bytes = Buffer.from(body);
    if (bytes.length + HEADER_BYTES > (this.connection.info?.max_payload ?? Infinity)) {
      throw new MessageTooLargeError(`${bytes.length} bytes are more than NATS takes`);
    }
    const header = headers();
    header.set('Nats-Msg-Id', id);
    header.set('Content-Type', contentType);
    const replies = this.connection.subscribe(createInbox());
    const silence = setTimeout(() => replies.unsubscribe(), ACK_MS);
    try {
      this.connection.publish(subject, bytes, { headers: header, reply: replies.getSubject() });
      for await (const reply of replies) {
        if (reply.headers?.code === 503) break;
        const { stream, error } = verdictIn(reply);
        if (stream === undefined) continue;
        if (error?.err_code === EXCEEDS_STREAM_LIMIT)
          throw new MessageTooLargeError(`${bytes.length} bytes are more than ${stream} takes`);
        if (error) throw new Error(`${stream} refused ${subject}: ${error.description}`);
        return;
      }
      throw new Error(
        `No stream acknowledged ${subject}. Check that the stream is there, and that this user may publish to it.`,
      );
    } finally {
      clearTimeout(silence);
      replies.unsubscribe();
    }
  }
}

function verdictIn(reply: Msg): {
  stream?: string;
  error?: { err_code?: number; description?: string };
} {
  try {
    return reply.json() ?? {};
  } catch {
    return {};
  }
}
