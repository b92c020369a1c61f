export { AckedPublisher, MessageTooLargeError } from './acked-publisher.js';
export type { Delivery } from './delivery.js';
export { JetStreamServer, type Turn } from './jetstream-server.js';
export { ensureConsumer, ensureStream, type StreamSpec } from './provision.js';
export { OrderedReader, SequenceGapError } from './ordered-reader.js';
export { queueState } from './queue-state.js';
export { PASS_ERRORS_ON } from './pass-errors-on.js';
