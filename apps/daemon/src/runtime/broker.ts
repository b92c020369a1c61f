import { Events, type JetStreamManager, type NatsConnection } from 'nats';
import { HOUR_MS, STREAMS } from '#contracts';
import { ensureStream, type StreamSpec } from '#jetstream';
import type { DaemonSettings } from '../settings/index.js';
import type { Log } from './log.js';
import { connectToNats } from './nats-connection.js';

/** The durable consumer of each stream that the daemon reads. */
export const CONSUMER = 'fairlead';

/** The connection to NATS, and the streams that must be there. */
export class Broker {
  /** A replica that is cut off leaves reading and publishing to the others. */
  connected = true;

  private constructor(
    readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
    readonly streams: StreamSpec[],
  ) {}

  static async open(settings: DaemonSettings, log: Log): Promise<Broker> {
    const connection = await connectToNats(settings);
    try {
      const broker = new Broker(
        connection,
        await connection.jetstreamManager({ timeout: 3000 }),
        streamsOf(settings),
      );
      await broker.ensureStreams();
      void broker.watch(log);
      return broker;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  async ensureStreams(): Promise<void> {
    for (const stream of this.streams) await ensureStream(this.manager, stream);
  }

  /** Sends the last acknowledgements first, if NATS is there to take them. */
  async close(): Promise<void> {
    const giveUp = setTimeout(() => void this.connection.close(), 1000);
    await Promise.race([this.connection.flush(), this.connection.closed()]).catch(() => undefined);
    clearTimeout(giveUp);
    await this.connection.close();
  }

  private async watch(log: Log): Promise<void> {
    for await (const { type, data, permissionContext } of this.connection.status()) {
      if (type === Events.Disconnect || type === Events.Reconnect)
        this.connected = type === Events.Reconnect;
      if (type === Events.Disconnect) log.write('warn', 'lost NATS');
      if (type === Events.Error) log.fault('a NATS operation', data, permissionContext);
      if (type !== Events.Reconnect) continue;
      log.write('info', 'reached NATS again');
      await this.ensureStreams().catch((error: unknown) =>
        log.fault('creating the streams', error),
      );
    }
  }
}

function streamsOf({ streamReplicas: replicas, outRetentionDays }: DaemonSettings): StreamSpec[] {
  const maxAgeMs = outRetentionDays * 24 * HOUR_MS;
  return [
    { ...STREAMS.in, replicas },
    { ...STREAMS.out, replicas, maxAgeMs },
    { ...STREAMS.dcsaIn, replicas },
    { ...STREAMS.dcsaOut, replicas, maxAgeMs },
  ];
}
