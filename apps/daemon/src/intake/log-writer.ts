import { setImmediate as breathe } from 'node:timers/promises';
import {
  type Assignment,
  formatTime,
  InputError,
  type Receipt,
  type TerminalEvent,
} from '#contracts';
import { Fold, RULES_EDITION, subjectOfCall } from '#planning';
import {
  enqueue,
  eventIdentity,
  eventsWithIdentity,
  factSource,
  findVersion,
  logStateOf,
  type Manager,
  type NewEvent,
  notify,
  type OutgoingMessage,
  rejectionIdentity,
  saveTerminal,
  type TerminalRow,
  type Topic,
} from '#store';
import { eventRejectedMessage } from '../publishing/messages.js';
import { type Arrival, fieldsOfRejected } from './arrival.js';
import { conflictOf } from './conflict.js';
import { saveBatch } from './save-batch.js';

const MAX_REASON_CHARACTERS = 2000;
/** A large batch lets timers and other requests run after this many events. */
const EVENTS_BETWEEN_BREATHS = 500;

/**
 * Writes one batch to a locked terminal's log and facts. It writes nothing until the whole batch
 * has been judged.
 */
export class LogWriter {
  private readonly fold: Fold;
  private readonly known = new Map<string, NewEvent>();
  private readonly added: NewEvent[] = [];
  private readonly rejectedBodies = new Map<number, unknown>();
  private readonly messages: OutgoingMessage[] = [];
  private assignments: Assignment[] = [];

  constructor(
    private readonly manager: Manager,
    private readonly terminal: TerminalRow,
  ) {
    this.fold = new Fold(factSource(manager, terminal.id), logStateOf(terminal));
  }

  /**
   * A bad event from a message is stored as rejected. For any other, `blame` makes the error to
   * throw.
   */
  async write(
    arrivals: Arrival[],
    blame = (error: InputError, _index: number) => error,
  ): Promise<Receipt['items']> {
    const identities = arrivals.map(identitiesOf);
    await this.prefetch(arrivals, identities);
    const entries: { entry: NewEvent; repeat: boolean; conflict?: string }[] = [];
    for (const [index, arrival] of arrivals.entries()) {
      if (index % EVENTS_BETWEEN_BREATHS === EVENTS_BETWEEN_BREATHS - 1) await breathe();
      const { ofEvent, ofMessage } = identities[index];
      // A message that was rejected once stays rejected when it is redelivered, even if it would
      // pass by now.
      const earlier = this.find(ofEvent) ?? this.find(ofMessage);
      if (earlier) {
        const conflict = this.find(ofMessage) ? undefined : this.noteConflict(arrival, earlier);
        entries.push({ entry: earlier, repeat: true, conflict });
        continue;
      }
      try {
        const entry = arrival.event
          ? await this.accept(arrival, arrival.event, ofEvent!)
          : this.reject(arrival, arrival.reason);
        entries.push({ entry, repeat: false });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!arrival.message) throw blame(error, index);
        entries.push({ entry: this.reject(arrival, error.message), repeat: false });
      }
    }
    const rows = await saveBatch(this.manager, this.terminal, this.fold, this.added);
    for (const row of rows.filter(({ outcome }) => outcome === 'rejected'))
      this.messages.push(eventRejectedMessage(row, this.rejectedBodies.get(row.sequence)));
    await this.countConflicts(entries.flatMap(({ conflict }) => conflict ?? []));
    await this.announce();
    return entries.map(
      ({ entry: { sequence, source, id, type, outcome, reason }, repeat, conflict }) => ({
        sequence,
        source,
        id,
        type,
        outcome,
        ...(reason && { reason }),
        repeat,
        ...(conflict && { conflict }),
      }),
    );
  }

  /** A sender on NATS gets no receipt, so it is told by a message, though nothing is stored. */
  private noteConflict({ event, message, receivedAtMs }: Arrival, earlier: NewEvent) {
    const reason = event && conflictOf(event, earlier);
    if (reason && message) {
      // In place of a row's hash, so that a redelivery gives a message with the same id.
      const hash = rejectionIdentity(message.key);
      const row = {
        ...earlier,
        type: event.type,
        reason,
        hash,
        receivedAt: new Date(receivedAtMs),
      };
      this.messages.push(eventRejectedMessage(row, message.body));
    }
    return reason;
  }

  /** For the planner, who would otherwise never learn that a feed's reports are being ignored. */
  private async countConflicts(reasons: string[]): Promise<void> {
    const { manager, terminal } = this;
    const reason = reasons.at(-1);
    if (reason === undefined) return;
    const count = (terminal.conflicts?.count ?? 0) + reasons.length;
    terminal.conflicts = { count, at: formatTime(Date.now()), reason };
    await saveTerminal(manager, terminal);
  }

  private async announce(): Promise<void> {
    const { manager, terminal, added, messages } = this;
    await enqueue(manager, terminal.id, messages);
    const topics: Topic[] = [];
    if (added.length > 0) topics.push('events');
    if (messages.length > 0) topics.push('outbox');
    if (topics.length > 0) await notify(manager, terminal.id, topics);
  }

  private find(identity: Buffer | undefined): NewEvent | undefined {
    return identity && this.known.get(identity.toString('hex'));
  }

  private async prefetch(
    arrivals: Arrival[],
    identities: ReturnType<typeof identitiesOf>[],
  ): Promise<void> {
    const { manager, terminal } = this;
    const wanted = identities
      .flatMap(({ ofEvent, ofMessage }) => [ofEvent, ofMessage])
      .filter((identity) => identity !== undefined);
    for (const row of await eventsWithIdentity(manager, terminal.id, wanted))
      this.known.set(row.identity.toString('hex'), row);
    const events = arrivals.flatMap(({ event }) => event ?? []);
    await this.fold.prefetch(events);
    if (events.some(({ type }) => type === 'vessel.berthed')) {
      this.assignments =
        (await findVersion(manager, terminal.id, terminal.version))?.plan.assignments ?? [];
    }
  }

  private async accept(
    arrival: Arrival,
    event: TerminalEvent,
    identity: Buffer,
  ): Promise<NewEvent> {
    const common = this.nextRow(arrival);
    const { sequence, receivedAt } = common;
    const place = {
      sequence,
      receivedAt: formatTime(receivedAt.getTime()),
      assignments: this.assignments,
    };
    const { source, id, type, time, data, subject } = await this.fold.take(event, place);
    return this.add({
      ...common,
      identity,
      source,
      id,
      type,
      time: new Date(time),
      data,
      outcome: 'applied',
      reason: null,
      subject,
    });
  }

  private reject(arrival: Arrival, reason: string): NewEvent {
    const common = this.nextRow(arrival);
    const { key, body } = arrival.message!;
    const { call, ...fields } = fieldsOfRejected(body);
    this.rejectedBodies.set(common.sequence, body);
    return this.add({
      ...common,
      ...fields,
      identity: rejectionIdentity(key),
      time: common.receivedAt,
      subject: call ? subjectOfCall(call) : null,
      outcome: 'rejected',
      reason: reason.slice(0, MAX_REASON_CHARACTERS),
    });
  }

  private nextRow({ receivedAtMs, sentBy }: Arrival) {
    const { id, lastEvent, lastReceivedAt } = this.terminal;
    // After the system clock steps back, an event without a time would otherwise lose to those that
    // came before it.
    const receivedAt =
      lastReceivedAt && lastReceivedAt.getTime() > Date.now()
        ? lastReceivedAt
        : new Date(receivedAtMs);
    return {
      terminal: id,
      sequence: lastEvent + this.added.length + 1,
      receivedAt,
      sentBy: sentBy ?? null,
      rules: RULES_EDITION,
    };
  }

  private add(row: NewEvent): NewEvent {
    this.added.push(row);
    this.known.set(row.identity.toString('hex'), row);
    return row;
  }
}

function identitiesOf({ event, message }: Arrival) {
  return {
    ofEvent: event && eventIdentity(event.source, event.id),
    ofMessage: message && rejectionIdentity(message.key),
  };
}
