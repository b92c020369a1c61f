import { setTimeout as sleep } from 'node:timers/promises';
import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { STREAMS } from '#contracts';
import { queueState } from '#jetstream';
import { oldestPosition, Store } from '#store';
import { Broker, CONSUMER } from '../runtime/broker.js';
import { messageOf } from '../runtime/log.js';
import { Progress } from '../runtime/progress.js';
import { SETTINGS } from '../runtime/resources.js';
import type { DaemonSettings } from '../settings/index.js';

const LOOK_EVERY_MS = 1000;

/**
 * Tells `Progress` what waits in the streams and the outbox. It looks at the queues themselves, so
 * it also sees a reader that hangs without an error, or that belongs to another replica.
 */
@Injectable()
export class BacklogWatch implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly stopping = new AbortController();

  constructor(
    @Inject(SETTINGS) private readonly settings: DaemonSettings,
    private readonly store: Store,
    private readonly broker: Broker,
    private readonly progress: Progress,
  ) {}

  /** Each look has its own loop, so that a server that hangs does not hide the other's stall. */
  onApplicationBootstrap(): void {
    void this.repeat(() => this.lookAtStream(STREAMS.in.name));
    void this.repeat(() => this.lookAtStream(STREAMS.dcsaIn.name));
    void this.repeat(() => this.lookAtOutbox());
    void this.repeat(() => this.progress.logChanges());
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  private async repeat(look: () => Promise<void> | void): Promise<void> {
    const options = { signal: this.stopping.signal, ref: false };
    while (await sleep(LOOK_EVERY_MS, true, options).catch(() => false)) await look();
  }

  private async lookAtStream(stream: string): Promise<void> {
    const backlog = this.progress.of('intake', stream);
    const { ackWaitMs, stallSeconds } = this.settings;
    // What a dead reader held is acknowledged only when it is delivered again.
    const graceMs = Math.max(0, 2 * ackWaitMs - stallSeconds * 1000);
    try {
      const { waiting, doneThrough, consumer } = await queueState(
        this.broker.manager,
        stream,
        CONSUMER,
      );
      const hasWork = waiting > 0 || consumer === 'missing';
      backlog.holds(hasWork ? [`after ${doneThrough}`] : [], graceMs);
      if (consumer === 'paused') backlog.failed(`The consumer of ${stream} is paused.`);
    } catch (error) {
      backlog.unseen(`NATS does not answer for ${stream}: ${messageOf(error)}`);
    }
  }

  private async lookAtOutbox(): Promise<void> {
    const backlog = this.progress.of('publishing');
    try {
      const position = await oldestPosition(this.store.manager);
      backlog.holds(position === undefined ? [] : [String(position)]);
      if (!this.broker.connected) backlog.failed('NATS cannot be reached.');
    } catch (error) {
      backlog.failed(error);
    }
  }
}
