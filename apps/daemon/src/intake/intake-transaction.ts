import type { Receipt } from '#contracts';
import type { Delivery } from '#jetstream';
import { type Fact, subjectOfCall } from '#planning';
import { everyFact, factSource, terminalNow, type Manager, type TerminalRow } from '#store';
import { type Arrival, refusalOf } from './arrival.js';
import { LogWriter } from './log-writer.js';
import { parseBatch, within } from './parse-batch.js';

/** Work on one terminal, whose row is locked until the commit. */
export class IntakeTransaction {
  /** Every event that it has been given. */
  readonly taken: Receipt['items'][] = [];

  constructor(
    readonly manager: Manager,
    private readonly terminal: TerminalRow,
  ) {}

  /** By the terminal's clock, in epoch milliseconds. */
  get now(): number {
    return Date.parse(terminalNow(this.terminal));
  }

  get lastEvent(): number {
    return this.terminal.lastEvent;
  }

  /**
   * The terminal's own fact and those of these calls, departed and cancelled ones too. By default,
   * every fact.
   */
  facts(callIds?: string[]): Promise<Fact[]> {
    const { manager, terminal } = this;
    return callIds
      ? factSource(manager, terminal.id).facts(['terminal', ...new Set(callIds.map(subjectOfCall))])
      : everyFact(manager, terminal.id);
  }

  /**
   * Takes one event, or an array whole or not at all. When it throws an InputError it has written
   * nothing, and the transaction can go on.
   */
  async append(
    input: unknown,
    { sentBy, receivedAtMs = Date.now() }: { sentBy?: string; receivedAtMs?: number } = {},
  ): Promise<Receipt> {
    const pathOf = (index: number) => (Array.isArray(input) ? `[${index}]` : '');
    const events = await parseBatch(Array.isArray(input) ? input : [input], pathOf);
    const arrivals = events.map((event) => ({ event, receivedAtMs, sentBy }));
    const items = await new LogWriter(this.manager, this.terminal).write(arrivals, (error, index) =>
      within(pathOf(index), error),
    );
    this.taken.push(items);
    return { items, lastEvent: this.terminal.lastEvent };
  }

  /** Takes each on its own merits: a bad one is stored and announced as rejected. */
  async admit(arrivals: Arrival[]): Promise<void> {
    this.taken.push(await new LogWriter(this.manager, this.terminal).write(arrivals));
  }

  /** Stores the message as rejected, once however often it is delivered. */
  reject(delivery: Delivery, reason: string): Promise<void> {
    return this.admit([refusalOf(delivery, reason)]);
  }
}
