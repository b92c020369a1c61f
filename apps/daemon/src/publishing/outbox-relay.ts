import { Injectable } from '@nestjs/common';
import { filter, interval, lastValueFrom, merge, startWith, Subject, takeUntil } from 'rxjs';
import { subjects } from '#contracts';
import { AckedPublisher, MessageTooLargeError } from '#jetstream';
import { oldestMessages, type OutboxRow, removeMessages, Session, Store } from '#store';
import { Broker } from '../runtime/broker.js';
import { coalesce } from '../runtime/coalesce.js';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { Progress } from '../runtime/progress.js';

const POLL_MS = 500;

/** DCSA messages are the only ones that are not CloudEvents. */
const contentTypeOn = (subject: string) =>
  subject.startsWith(subjects.dcsaOut('')) ? 'application/json' : 'application/cloudevents+json';

/**
 * Moves messages from the outbox to NATS: one replica at a time, and for each terminal one message
 * at a time, so that they keep their order.
 */
@Injectable()
export class OutboxRelay {
  private readonly publisher: AckedPublisher;
  private readonly stopping = new Subject<void>();
  private running?: Promise<unknown>;

  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly broker: Broker,
    private readonly log: Log,
    private readonly metrics: Metrics,
    private readonly progress: Progress,
  ) {
    this.publisher = new AckedPublisher(broker.connection);
  }

  start(): void {
    const prompts = merge(
      this.session.notices.pipe(filter(({ topic }) => topic === 'outbox')),
      interval(POLL_MS),
    );
    this.running = lastValueFrom(
      prompts.pipe(
        startWith(0),
        takeUntil(this.stopping),
        coalesce(() => this.drain()),
      ),
    );
  }

  /** Sends what the last replans left. What cannot be sent now stays in the table. */
  async stop(): Promise<void> {
    this.stopping.next();
    await this.running;
    await this.drain();
  }

  private async drain(): Promise<void> {
    const lock = this.broker.connected && (await this.session.tryLock('outbox'));
    if (!lock) return;
    try {
      const stuck: string[] = [];
      while (!lock.lost.aborted) {
        const messages = await oldestMessages(this.store.manager, stuck);
        if (messages.length === 0) break;
        const terminals = [...new Set(messages.map(({ terminal }) => terminal))];
        const queues = terminals.map((id) => messages.filter(({ terminal }) => terminal === id));
        const sent = await Promise.all(queues.map((queue) => this.sendInOrder(queue, lock.lost)));
        await removeMessages(this.store.manager, sent.flat());
        const failed = terminals.filter((_, index) => sent[index].length < queues[index].length);
        if (failed.length > 0) await this.broker.ensureStreams();
        stuck.push(...failed);
      }
    } catch (error) {
      this.progress.of('publishing').failed(error);
      this.log.fault('relaying the outbox', error);
    } finally {
      await lock.release();
    }
  }

  /** Gives those that were sent. It stops at the first that was not. */
  private async sendInOrder(queue: OutboxRow[], lost: AbortSignal): Promise<OutboxRow[]> {
    const sent = [];
    try {
      for (const message of queue) {
        if (lost.aborted) break;
        this.metrics.published.inc({ result: await this.send(message) });
        sent.push(message);
      }
    } catch (error) {
      this.progress.of('publishing').failed(error);
      this.log.fault('publishing', error, { terminal: queue[0].terminal });
    }
    return sent;
  }

  private async send({
    subject,
    id,
    body,
    shortBody,
  }: OutboxRow): Promise<'whole' | 'truncated' | 'dropped'> {
    if (await this.fits(subject, id, body)) return 'whole';
    if (shortBody !== null && (await this.fits(subject, id, shortBody))) return 'truncated';
    this.log.write('error', 'dropped a message that is too large for NATS; raise its max_payload', {
      subject,
      id,
    });
    return 'dropped';
  }

  private async fits(subject: string, id: string, body: string): Promise<boolean> {
    try {
      await this.publisher.publish(subject, id, body, contentTypeOn(subject));
      return true;
    } catch (error) {
      if (error instanceof MessageTooLargeError) return false;
      throw error;
    }
  }
}
