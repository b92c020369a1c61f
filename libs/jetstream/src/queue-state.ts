import type { JetStreamManager } from 'nats';
import { unlessMissing } from './provision.js';

export interface QueueState {
  /** Messages that are not acknowledged. */
  waiting: number;
  /** Every message up to this sequence number is. */
  doneThrough: number;
  consumer: 'ready' | 'paused' | 'missing';
}

export async function queueState(
  { consumers, streams }: JetStreamManager,
  stream: string,
  durable: string,
): Promise<QueueState> {
  const info = await unlessMissing('consumer', consumers.info(stream, durable));
  const consumer = !info ? 'missing' : info.paused ? 'paused' : 'ready';
  // A cluster reports zeros for a consumer that it has yet to start, whatever waits.
  if (!info || info.delivered.stream_seq === 0) {
    const { messages, first_seq } = (await streams.info(stream)).state;
    return { waiting: messages, doneThrough: first_seq - 1, consumer };
  }
  return {
    waiting: info.num_pending + info.num_ack_pending,
    doneThrough: info.ack_floor.stream_seq,
    consumer,
  };
}
