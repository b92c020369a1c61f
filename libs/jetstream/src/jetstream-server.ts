import { setTimeout as sleep } from 'node:timers/promises';
import { type CustomTransportStrategy, type MessageHandler, Server } from '@nestjs/microservices';
import type { JetStreamManager, NatsConnection } from 'nats';
import { from, lastValueFrom, mergeMap } from 'rxjs';
import { type Delivery, deliveryOf } from './delivery.js';
import { OrderedReader } from './ordered-reader.js';
import { ensureConsumer, ensureStream, type StreamSpec } from './provision.js';

/** The sole right to read a stream. */
export interface Turn {
  lost: AbortSignal;
  release(): Promise<void>;
}

export interface JetStreamServerOptions {
  connection: NatsConnection;
  manager: JetStreamManager;
  /** An `@EventPattern` names the subject of one of these. */
  streams: StreamSpec[];
  durable: string;
  ackWaitMs: number;
  /**
   * Gives nothing while another process reads the stream. One reader at a time keeps the messages
   * in order.
   */
  takeTurn(stream: string): Promise<Turn | undefined>;
  onFault(error: unknown, stream: string): void;
}

const SUBJECTS_AT_ONCE = 4;
const RETRY_MS = 500;

/**
 * A Nest transport on JetStream. A handler's payload is a `Delivery[]`: messages of one subject, in
 * order. They are acknowledged once the handler, and any Observable that it returns, has finished.
 * If it fails they are offered again, so it must tolerate repeats.
 */
export class JetStreamServer extends Server implements CustomTransportStrategy {
  override readonly propagatesEventHandlerErrors = true;
  private readonly closing = new AbortController();
  private readers: Promise<void>[] = [];

  constructor(private readonly options: JetStreamServerOptions) {
    super();
  }

  listen(callback: (error?: unknown) => void): void {
    const unknown = [...this.messageHandlers.keys()].find((pattern) => !this.streamOf(pattern));
    if (unknown) return callback(new Error(`No stream has the subject ${unknown}`));
    this.readers = [...this.messageHandlers].map(([pattern, handler]) =>
      this.keepReading(this.streamOf(pattern)!, handler),
    );
    callback();
  }

  /** Lets the batch in hand finish. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.readers);
  }

  on(): never {
    throw new Error(
      'The JetStream transport emits no events. Watch the connection that unwrap() gives.',
    );
  }

  unwrap<T>(): T {
    return this.options.connection as T;
  }

  private streamOf(pattern: string): StreamSpec | undefined {
    return this.options.streams.find(({ subject }) => subject === pattern);
  }

  private async keepReading(stream: StreamSpec, handler: MessageHandler): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      let turn: Turn | undefined;
      try {
        turn = await this.options.takeTurn(stream.name);
        if (turn) await this.read(stream, handler, turn);
      } catch (error) {
        this.options.onFault(error, stream.name);
      }
      await turn?.release();
      await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  /**
   * Any fault ends the turn. The next one starts from what is not acknowledged, so no message
   * overtakes one that failed.
   */
  private async read(stream: StreamSpec, handler: MessageHandler, turn: Turn): Promise<void> {
    const { connection, manager, durable, ackWaitMs } = this.options;
    const ended = () => this.closing.signal.aborted || turn.lost.aborted;
    await ensureStream(manager, stream);
    await ensureConsumer(manager, stream.name, durable, ackWaitMs);
    const reader = await OrderedReader.open(manager, stream.name, durable);
    for await (const batch of reader.abandoned()) {
      if (ended()) return;
      await this.dispatch(batch, handler, () => undefined);
    }
    while (!ended()) {
      const messages = await reader.next(this.closing.signal);
      const unfinished = new Map(messages.map((message) => [deliveryOf(message), message]));
      const heartbeat = setInterval(
        () => connection.isClosed() || unfinished.forEach((message) => message.working()),
        ackWaitMs / 3,
      );
      await this.dispatch([...unfinished.keys()], handler, (delivery) => {
        unfinished.get(delivery)!.ack();
        unfinished.delete(delivery);
      }).finally(() => clearInterval(heartbeat));
    }
  }

  private async dispatch(
    batch: Delivery[],
    handler: MessageHandler,
    done: (message: Delivery) => void,
  ) {
    const bySubject = new Map<string, Delivery[]>();
    for (const message of batch) {
      if (!bySubject.get(message.subject)?.push(message)) bySubject.set(message.subject, [message]);
    }
    const failures: unknown[] = [];
    const handle = async (messages: Delivery[]) => {
      try {
        await lastValueFrom(this.transformToObservable(await handler(messages)), {
          defaultValue: undefined,
        });
        messages.forEach(done);
      } catch (error) {
        failures.push(error);
      }
    };
    await lastValueFrom(from(bySubject.values()).pipe(mergeMap(handle, SUBJECTS_AT_ONCE)), {
      defaultValue: undefined,
    });
    if (failures.length > 0) throw failures[0];
  }
}
