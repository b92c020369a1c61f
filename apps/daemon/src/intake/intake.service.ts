import { Injectable } from '@nestjs/common';
import { InputError, terminalIdSchema } from '#contracts';
import type { Delivery } from '#jetstream';
import { isDataError, lockTerminal, Store } from '#store';
import { Log, messageOf } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import { arrivalOf, refusalOf } from './arrival.js';
import { IntakeTransaction } from './intake-transaction.js';

/** Keeps the messages whose subject does not end in a terminal id. */
const UNADDRESSED = '_unaddressed';

@Injectable()
export class IntakeService {
  /** Writers to one terminal wait here, and not on its row, where each would hold one of the few database connections. */
  private readonly lastInLine = new Map<string, Promise<unknown>>();

  constructor(
    private readonly store: Store,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  /** Resolves once the work is committed. If it throws, nothing of it is kept. */
  async transact<T>(
    terminalId: string,
    work: (transaction: IntakeTransaction) => Promise<T>,
  ): Promise<T> {
    const fault = faultInId(terminalId);
    if (fault) throw new InputError(fault);
    const turn = (this.lastInLine.get(terminalId) ?? Promise.resolve()).then(() =>
      this.commit(terminalId, work),
    );
    const settled = turn.catch(() => undefined);
    this.lastInLine.set(terminalId, settled);
    await settled;
    if (this.lastInLine.get(terminalId) === settled) this.lastInLine.delete(terminalId);
    return turn;
  }

  /**
   * Stores messages of one subject, whose last token is the terminal; by default each is an event. It throws only when trying again
   * can help: a message that fails by its own fault is found by halving the batch, and is stored as rejected.
   */
  async receive(deliveries: Delivery[], read = readEvents): Promise<void> {
    const terminalId = deliveries[0].subject.split('.').at(-1)!;
    const fault = faultInId(terminalId);
    if (fault)
      return this.transact(UNADDRESSED, (transaction) =>
        transaction.admit(deliveries.map((delivery) => refusalOf(delivery, fault))),
      );
    try {
      await this.transact(terminalId, (transaction) => read(transaction, deliveries));
    } catch (error) {
      if (!(isDataError(error) || error instanceof TypeError || error instanceof RangeError))
        throw error;
      if (deliveries.length === 1) {
        this.log.fault('storing an event', error, { terminal: terminalId });
        return this.transact(terminalId, (transaction) =>
          transaction.reject(deliveries[0], `it cannot be stored: ${messageOf(error)}`),
        );
      }
      const half = deliveries.length >> 1;
      await this.receive(deliveries.slice(0, half), read);
      await this.receive(deliveries.slice(half), read);
    }
  }

  private async commit<T>(
    terminalId: string,
    work: (transaction: IntakeTransaction) => Promise<T>,
  ): Promise<T> {
    const { result, taken } = await this.store.transaction(async (manager) => {
      const transaction = new IntakeTransaction(manager, await lockTerminal(manager, terminalId));
      return { result: await work(transaction), taken: transaction.taken };
    });
    for (const { outcome, repeat } of taken.flat()) {
      if (repeat) this.metrics.repeats.inc();
      else this.metrics.events.inc({ outcome });
    }
    return result;
  }
}

function readEvents(transaction: IntakeTransaction, deliveries: Delivery[]): Promise<void> {
  return transaction.admit(deliveries.map(arrivalOf));
}

function faultInId(terminalId: string): string | undefined {
  const issue = terminalIdSchema.safeParse(terminalId).error?.issues[0];
  return issue && `the terminal id ${JSON.stringify(terminalId.slice(0, 100))} ${issue.message}`;
}
