import type { Consumer, ConsumerInfo, JetStreamManager, JsMsg } from 'nats';
import { type Delivery, deliveryOfStored } from './delivery.js';
import { unlessMissing } from './provision.js';

const BATCH_MESSAGES = 1000;
/** A batch is sized to about this, from the messages before it. */
const BATCH_BYTES = 8 * 2 ** 20;
/** Where that guess was far out, the batch is cut short here. */
const MOST_BYTES = 4 * BATCH_BYTES;
/** The least that the client allows. */
const POLL_MS = 1000;
const READS_AT_ONCE = 32;

/** The server gave out messages that never arrived. */
export class SequenceGapError extends Error {
  override readonly name = 'SequenceGapError';
}

/**
 * Reads a durable consumer in the stream's order, as its only reader. The consumer numbers each
 * delivery, so one that is lost shows as a gap. The reader then fails rather than let a later
 * message overtake, and the next reader starts with what is `abandoned`.
 */
export class OrderedReader {
  private lastDelivery: number;
  private meanBytes = 0;
  private gap?: SequenceGapError;
  /** Handled as abandoned, and still to be acknowledged when they are delivered again. */
  private readonly handled = new Set<number>();

  private constructor(
    private readonly manager: JetStreamManager,
    private readonly consumer: Consumer,
    private readonly atStart: ConsumerInfo,
  ) {
    this.lastDelivery = atStart.delivered.consumer_seq;
  }

  static async open(manager: JetStreamManager, stream: string, durable: string) {
    const consumer = await manager.jetstream().consumers.get(stream, durable);
    return new OrderedReader(manager, consumer, await consumer.info(true));
  }

  /**
   * What an earlier reader was given and never acknowledged. JetStream would redeliver it only
   * after `ack_wait`, behind newer messages, so it is read straight from the stream. Handle each
   * batch before asking for the next.
   */
  async *abandoned(): AsyncGenerator<Delivery[]> {
    const { stream_name: stream, num_ack_pending, ack_floor, delivered } = this.atStart;
    if (num_ack_pending === 0) return;
    const { streams } = this.manager;
    const { first_seq } = (await streams.info(stream)).state;
    const [first, last] = [Math.max(ack_floor.stream_seq + 1, first_seq), delivered.stream_seq];
    for (let from = first; from <= last; from += READS_AT_ONCE) {
      const length = Math.min(READS_AT_ONCE, last - from + 1);
      const reads = Array.from({ length }, (_, offset) =>
        unlessMissing('message', streams.getMessage(stream, { seq: from + offset })),
      );
      const stored = (await Promise.all(reads)).filter((message) => message !== undefined);
      yield stored.map(deliveryOfStored);
      for (const { seq } of stored) this.handled.add(seq);
    }
  }

  /**
   * Waits up to a second for one message, then takes what else is there already. A lone message is
   * thus handled at once, and a backlog in large batches.
   */
  async next(stopping: AbortSignal): Promise<JsMsg[]> {
    if (this.gap) throw this.gap;
    const [first] = await this.fetch(1, stopping);
    if (!first) {
      if (!stopping.aborted) this.expect((await this.consumer.info()).delivered.consumer_seq);
      return [];
    }
    const more = Math.min(first.info.pending, this.batchSize(first) - 1);
    const batch = [first, ...(more > 0 ? await this.fetch(more, stopping) : [])];
    this.meanBytes = batch.reduce((sum, { data }) => sum + data.length, 0) / batch.length;

    const fresh: JsMsg[] = [];
    for (const message of batch) {
      if (message.redelivered && this.handled.delete(message.seq)) message.ack();
      else fresh.push(message);
    }
    return fresh;
  }

  /** Within the limits that the server has put on the consumer. */
  private batchSize(first: JsMsg): number {
    const { max_batch = 0, max_ack_pending = 0 } = this.atStart.config;
    const bySize = Math.ceil(BATCH_BYTES / Math.max(this.meanBytes, first.data.length, 1));
    const limits = [max_batch, max_ack_pending].filter((limit) => limit > 0);
    return Math.min(BATCH_MESSAGES, bySize, ...limits);
  }

  /**
   * Gives the messages up to any gap. It asks by count and never by `max_bytes`: the status that
   * ends such a request overtakes the messages of a replicated consumer.
   */
  private async fetch(count: number, stopping: AbortSignal): Promise<JsMsg[]> {
    if (stopping.aborted) return [];
    const messages = await this.consumer.fetch({ max_messages: count, expires: POLL_MS });
    const stop = () => messages.stop();
    stopping.addEventListener('abort', stop);
    const taken: JsMsg[] = [];
    let bytes = 0;
    try {
      for await (const message of messages) {
        if (!this.expect(message.info.deliverySequence - 1)) break;
        this.lastDelivery++;
        taken.push(message);
        bytes += message.data.length;
        if (bytes > MOST_BYTES) break;
      }
    } finally {
      stopping.removeEventListener('abort', stop);
      stop();
    }
    return taken;
  }

  /** Whether the last delivery by the server's count is the last that arrived. */
  private expect(lastByServer: number): boolean {
    if (lastByServer === this.lastDelivery) return true;
    this.gap ??= new SequenceGapError(
      `${this.atStart.stream_name} has made ${lastByServer} deliveries, and the last to arrive ` +
        `was number ${this.lastDelivery}. Reading again from the first that is not acknowledged.`,
    );
    return false;
  }
}
