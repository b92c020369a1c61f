import { until } from './until.js';

/**
 * Waits until the daemon has acknowledged every event that JetStream has stored. The consumer's own
 * count of what is pending does not show that: on a cluster it can trail the stream.
 */
export const drained = ({ streams, consumers }) =>
  until(async () => {
    const { messages, last_seq } = (await streams.info('FAIRLEAD_IN')).state;
    if (messages === 0) return true;
    const { delivered, num_ack_pending } = await consumers.info('FAIRLEAD_IN', 'fairlead');
    return delivered.stream_seq >= last_seq && num_ack_pending === 0;
  }, 'every message to be acknowledged');
