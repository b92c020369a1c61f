import { createInbox, type JetStreamManager, type Msg, nanos, type NatsConnection } from 'nats';
import type { Delivery } from './delivery.js';
import { unlessMissing } from './provision.js';

const BATCH_MESSAGES = 1000;
const BATCH_BYTES = 8 * 2 ** 20;
const LONG_POLL_MS = 1000;
const ANSWER_MS = 2000;

export interface PulledMessage extends Delivery {
  ack(): void;
  /** Starts `ack_wait` again. */
  working(): void;
}

export interface Source {
  connection: NatsConnection;
  stream: string;
  durable: string;
}

/**
 * Waits up to a second for one message, then takes what else is there already. A lone message is thus handled at once, and a backlog
 * in large batches. The client's own `consume` reads ahead, which would let `ack_wait` run out on messages that nobody is working on.
 */
export async function pullBatch(source: Source, signal: AbortSignal): Promise<PulledMessage[]> {
  const [first] = await pull(source, { batch: 1, expires: nanos(LONG_POLL_MS) }, signal);
  if (!first) return [];
  const batch = Math.min(positionOf(first).pending, BATCH_MESSAGES - 1);
  const rest =
    batch > 0 ? await pull(source, { batch, max_bytes: BATCH_BYTES, no_wait: true }, signal) : [];
  return [first, ...rest].map(pulledMessage);
}

function pull(
  { connection, stream, durable }: Source,
  request: { batch: number } & Record<string, unknown>,
  signal: AbortSignal,
) {
  return new Promise<Msg[]>((resolve, reject) => {
    const messages: Msg[] = [];
    const inbox = createInbox();
    const subscription = connection.subscribe(inbox, {
      callback(error, message) {
        if (error) return finish(error);
        if (!message.reply) return finish(refusalIn(message));
        messages.push(message);
        silence.refresh();
        if (messages.length === request.batch) finish();
      },
    });
    const silence = setTimeout(
      () => finish(new Error(`NATS did not answer a pull from ${stream}`)),
      LONG_POLL_MS + ANSWER_MS,
    );
    const stop = () => finish();
    function finish(error?: Error) {
      clearTimeout(silence);
      signal.removeEventListener('abort', stop);
      subscription.unsubscribe();
      if (error) reject(error);
      else resolve(messages);
    }
    signal.addEventListener('abort', stop);
    connection.publish(`$JS.API.CONSUMER.MSG.NEXT.${stream}.${durable}`, JSON.stringify(request), {
      reply: inbox,
    });
  });
}

/** A status ends a pull. No more messages, no more time and no more bytes are its ordinary ends. */
function refusalIn({ headers }: Msg): Error | undefined {
  const { code = 0, description = '' } = headers ?? {};
  if (
    code === 404 ||
    code === 408 ||
    (code === 409 && /Size Exceeds MaxBytes|Batch Completed/i.test(description))
  )
    return undefined;
  return new Error(`NATS refused a pull: ${code} ${description || 'the consumer is not there'}`);
}

/** The reply subject is $JS.ACK.[domain.account.]stream.consumer.deliveries.sequence.consumerSequence.nanoseconds.pending. */
function positionOf({ reply = '' }: Msg) {
  const tokens = reply.split('.');
  const [sequence, , nanoseconds, pending] = tokens.slice(tokens.length === 9 ? 5 : 7);
  return {
    sequence: Number(sequence),
    storedAtMs: Number(nanoseconds.slice(0, -6)),
    pending: Number(pending),
  };
}

function pulledMessage(message: Msg): PulledMessage {
  const { sequence, storedAtMs } = positionOf(message);
  const { subject, data: body } = message;
  return {
    subject,
    body,
    sequence,
    storedAtMs,
    ack: () => message.respond('+ACK'),
    working: () => message.respond('+WPI'),
  };
}

/**
 * The messages that an earlier reader was given and never acknowledged. JetStream would redeliver them only after `ack_wait`, behind
 * newer ones. Reading them straight from the stream keeps their order and saves that wait; the redelivery is then a repeat.
 */
export async function* abandonedBatches(
  { consumers, streams }: JetStreamManager,
  { stream, durable }: Source,
): AsyncGenerator<Delivery[]> {
  const { num_ack_pending, ack_floor, delivered } = await consumers.info(stream, durable);
  if (num_ack_pending === 0) return;
  const first = Math.max(ack_floor.stream_seq + 1, (await streams.info(stream)).state.first_seq);
  const step = 32;
  for (let from = first; from <= delivered.stream_seq; from += step) {
    const sequences = Array.from(
      { length: Math.min(step, delivered.stream_seq - from + 1) },
      (_, offset) => from + offset,
    );
    const stored = await Promise.all(
      sequences.map((seq) => unlessMissing('message', streams.getMessage(stream, { seq }))),
    );
    yield stored
      .filter((message) => message !== undefined)
      .map(({ subject, data, seq, time }) => ({
        subject,
        body: data,
        sequence: seq,
        storedAtMs: time.getTime(),
      }));
  }
}
