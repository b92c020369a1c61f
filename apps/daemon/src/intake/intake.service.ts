import { Inject, Injectable } from '@nestjs/common';
import { InputError, terminalIdSchema } from '#contracts';
import type { Delivery } from '#jetstream';
import { isDataError, isEncodingError, isOutage, lockTerminal, Store } from '#store';
import { ApprovalAnnouncer } from '../approvals/approval-announcer.js';
import { Log, messageOf } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { type Backlog, Progress } from '../runtime/progress.js';
import { SETTINGS } from '../runtime/resources.js';
import type { DaemonSettings } from '../settings/index.js';
import { arrivalOf, plainRefusalOf, refusalOf } from './arrival.js';
import { IntakeTransaction } from './intake-transaction.js';

/** Keeps the messages whose subject does not end in a terminal id. */
const UNADDRESSED = '_unaddressed';

/** Senders that have not tried again for this part of the stall time are taken to have given up. */
const PATIENCE_SHARE = 1 / 3;

type Work<T> = (transaction: IntakeTransaction) => Promise<T>;
type Reader = (transaction: IntakeTransaction, deliveries: Delivery[]) => Promise<void>;

@Injectable()
export class IntakeService {
  /**
   * Writers to one terminal wait here, and not on its row, where each would hold one of the few
   * database connections.
   */
  private readonly lastInLine = new Map<string, Promise<unknown>>();
  /** Requests that the database refused. They wait with their senders, and in no queue of ours. */
  private readonly refused: Backlog;
  private sendersGiveUp?: NodeJS.Timeout;

  constructor(
    @Inject(SETTINGS) private readonly settings: DaemonSettings,
    private readonly store: Store,
    private readonly approvals: ApprovalAnnouncer,
    private readonly metrics: Metrics,
    private readonly log: Log,
    progress: Progress,
  ) {
    this.refused = progress.of('intake', 'requests');
  }

  /** For a request. Resolves once the work is committed. If it throws, nothing of it is kept. */
  async transact<T>(terminalId: string, work: Work<T>): Promise<T> {
    const fault = faultInId(terminalId);
    if (fault) throw new InputError(fault);
    try {
      const result = await this.inTurn(terminalId, work);
      this.refused.holds([]);
      return result;
    } catch (error) {
      if (isEncodingError(error)) throw new InputError(whyNotStored(error));
      if (isOutage(error)) this.noteRefusal(error);
      throw error;
    }
  }

  /**
   * Stores messages of one subject, whose last token is the terminal; by default each is an event.
   * It throws only when trying again can help.
   */
  receive(deliveries: Delivery[], read: Reader = readEvents): Promise<void> {
    const terminalId = deliveries[0].subject.split('.').at(-1)!;
    const fault = faultInId(terminalId);
    if (!fault) return this.storeEach(terminalId, deliveries, read);
    return this.storeEach(UNADDRESSED, deliveries, (transaction, some) =>
      transaction.admit(some.map((delivery) => refusalOf(delivery, fault))),
    );
  }

  /** A message that fails by its own fault is found by halving, and is stored as rejected. */
  private async storeEach(terminalId: string, deliveries: Delivery[], read: Reader): Promise<void> {
    try {
      await this.inTurn(terminalId, (transaction) => read(transaction, deliveries));
    } catch (error) {
      if (!isOwnFault(error)) throw error;
      if (deliveries.length === 1) return this.reject(terminalId, deliveries[0], error);
      const half = deliveries.length >> 1;
      await this.storeEach(terminalId, deliveries.slice(0, half), read);
      await this.storeEach(terminalId, deliveries.slice(half), read);
    }
  }

  private async reject(terminalId: string, delivery: Delivery, cause: unknown): Promise<void> {
    this.log.fault('storing an event', cause, { terminal: terminalId });
    const store = (refusal: typeof refusalOf) =>
      this.inTurn(terminalId, (transaction) =>
        transaction.admit([refusal(delivery, whyNotStored(cause))]),
      );
    try {
      await store(refusalOf);
    } catch (error) {
      if (!isOwnFault(error)) throw error;
      await store(plainRefusalOf);
    }
  }

  private noteRefusal(error: unknown): void {
    this.refused.unseen(error);
    clearTimeout(this.sendersGiveUp);
    const patienceMs = this.settings.stallSeconds * 1000 * PATIENCE_SHARE;
    this.sendersGiveUp = setTimeout(() => this.refused.holds([]), patienceMs).unref();
  }

  private async inTurn<T>(terminalId: string, work: Work<T>): Promise<T> {
    const turn = (this.lastInLine.get(terminalId) ?? Promise.resolve()).then(() =>
      this.commit(terminalId, work),
    );
    const settled = turn.catch(() => undefined);
    this.lastInLine.set(terminalId, settled);
    await settled;
    if (this.lastInLine.get(terminalId) === settled) this.lastInLine.delete(terminalId);
    return turn;
  }

  private async commit<T>(terminalId: string, work: Work<T>): Promise<T> {
    const { result, taken } = await this.store.transaction(async (manager) => {
      const transaction = new IntakeTransaction(manager, await lockTerminal(manager, terminalId));
      const result = await work(transaction);
      const taken = transaction.taken.flat();
      await this.approvals.announce(manager, terminalId, taken);
      return { result, taken };
    });
    for (const { outcome, repeat, conflict } of taken) {
      if (conflict) this.metrics.conflicts.inc();
      if (repeat) this.metrics.repeats.inc();
      else this.metrics.events.inc({ outcome });
    }
    return result;
  }
}

function readEvents(transaction: IntakeTransaction, deliveries: Delivery[]): Promise<void> {
  return transaction.admit(deliveries.map(arrivalOf));
}

function isOwnFault(error: unknown): boolean {
  return isDataError(error) || error instanceof TypeError || error instanceof RangeError;
}

function whyNotStored(error: unknown): string {
  const advice = isEncodingError(error) ? '; move Fairlead to a database in UTF-8' : '';
  return `it cannot be stored: ${messageOf(error)}${advice}`;
}

function faultInId(terminalId: string): string | undefined {
  const issue = terminalIdSchema.safeParse(terminalId).error?.issues[0];
  return issue && `the terminal id ${JSON.stringify(terminalId.slice(0, 100))} ${issue.message}`;
}
