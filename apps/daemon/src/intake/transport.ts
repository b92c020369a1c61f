import { JetStreamServer, SequenceGapError } from '#jetstream';
import { CONSUMER } from '../runtime/broker.js';
import type { Resources } from '../runtime/resources.js';

/** The Nest transport that reads the inbound streams, on one replica at a time. */
export function transportOn(resources: Resources): JetStreamServer {
  const { broker, session, settings, log, progress } = resources;
  const { connection, manager, streams } = broker;
  return new JetStreamServer({
    connection,
    manager,
    streams,
    durable: CONSUMER,
    ackWaitMs: settings.ackWaitMs,
    takeTurn: async (stream) => (broker.connected ? session.tryLock(`read ${stream}`) : undefined),
    onFault(error, stream) {
      progress.of('intake', stream).failed(error);
      if (error instanceof SequenceGapError) log.write('warn', error.message);
      else log.fault(`reading ${stream}`, error);
    },
  });
}
