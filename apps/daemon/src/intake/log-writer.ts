import { setImmediate as breathe } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import {
  type Assignment,
  formatTime,
  InputError,
  type Outcome,
  type Receipt,
  type TerminalEvent,
} from '#contracts';
import { Fold, subjectOfCall } from '#planning';
import {
  appendEvents,
  enqueue,
  eventIdentity,
  eventsWithIdentity,
  factSource,
  findVersion,
  loggedEvent,
  logStateOf,
  type NewEvent,
  notify,
  rejectionIdentity,
  saveOutcomes,
  saveReports,
  saveTerminal,
  type TerminalRow,
} from '#store';
import { eventRejectedMessage } from '../publishing/messages.js';
import { type Arrival, fieldsOfRejected } from './arrival.js';

const MAX_REASON_CHARACTERS = 2000;
/** A large batch lets timers and other requests run after this many events. */
const EVENTS_BETWEEN_BREATHS = 500;

type Entry = Pick<NewEvent, 'sequence' | 'source' | 'id' | 'type' | 'outcome' | 'reason'>;

/** Writes one batch to a locked terminal's log and facts. It writes nothing until the whole batch has been judged. */
export class LogWriter {
  private readonly fold: Fold;
  private readonly known = new Map<string, Entry>();
  private readonly added: NewEvent[] = [];
  private readonly rejectedBodies = new Map<number, unknown>();
  private assignments: Assignment[] = [];

  constructor(
    private readonly manager: EntityManager,
    private readonly terminal: TerminalRow,
  ) {
    this.fold = new Fold(factSource(manager, terminal.id), logStateOf(terminal));
  }

  /** A bad event from a message is stored as rejected. For any other, `blame` makes the error to throw. */
  async write(
    arrivals: Arrival[],
    blame = (error: InputError, _index: number) => error,
  ): Promise<Receipt['items']> {
    const identities = arrivals.map(identitiesOf);
    await this.prefetch(arrivals, identities);
    const entries: { entry: Entry; repeat: boolean }[] = [];
    for (const [index, arrival] of arrivals.entries()) {
      if (index % EVENTS_BETWEEN_BREATHS === EVENTS_BETWEEN_BREATHS - 1) await breathe();
      const { ofEvent, ofMessage } = identities[index];
      // A message that was rejected once stays rejected when it is redelivered, even if it would pass by now.
      const earlier = this.find(ofEvent) ?? this.find(ofMessage);
      try {
        const entry =
          earlier ??
          (arrival.event
            ? await this.accept(arrival, arrival.event, ofEvent!)
            : this.reject(arrival, arrival.reason));
        entries.push({ entry, repeat: earlier !== undefined });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!arrival.message) throw blame(error, index);
        entries.push({ entry: this.reject(arrival, error.message), repeat: false });
      }
    }
    if (this.added.length > 0) await this.save();
    return entries.map(({ entry: { sequence, source, id, type, outcome, reason }, repeat }) => ({
      sequence,
      source,
      id,
      type,
      outcome,
      ...(reason && { reason }),
      repeat,
    }));
  }

  private find(identity: Buffer | undefined): Entry | undefined {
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

  private async accept(arrival: Arrival, event: TerminalEvent, identity: Buffer): Promise<Entry> {
    const { terminal, sequence, receivedAt, sentBy } = this.nextRow(arrival);
    const place = {
      sequence,
      receivedAt: formatTime(receivedAt.getTime()),
      assignments: this.assignments,
    };
    const { source, id, type, time, data, subject } = await this.fold.take(event, place);
    return this.add({
      terminal,
      sequence,
      identity,
      source,
      id,
      type,
      time: new Date(time),
      receivedAt,
      data,
      outcome: 'applied',
      reason: null,
      sentBy,
      subject,
    });
  }

  private reject(arrival: Arrival, reason: string): Entry {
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
    // After the system clock steps back, an event without a time would otherwise lose to those that came before it.
    const receivedAt =
      lastReceivedAt && lastReceivedAt.getTime() > Date.now()
        ? lastReceivedAt
        : new Date(receivedAtMs);
    return {
      terminal: id,
      sequence: lastEvent + this.added.length + 1,
      receivedAt,
      sentBy: sentBy ?? null,
    };
  }

  private add(row: NewEvent): Entry {
    this.added.push(row);
    this.known.set(row.identity.toString('hex'), row);
    return row;
  }

  private async save(): Promise<void> {
    const { manager, terminal, fold, added } = this;
    const before = terminal.lastEvent;
    const revised: { sequence: number; outcome: Outcome; reason: string | null }[] = [];
    for (const { sequence, outcome, reason = null } of fold.outcomes()) {
      if (sequence > before) Object.assign(added[sequence - before - 1], { outcome, reason });
      else revised.push({ sequence, outcome, reason });
    }
    const rows = await appendEvents(manager, terminal, added);
    const unusual = [...revised, ...rows.filter(({ outcome }) => outcome !== 'applied')];
    await saveOutcomes(
      manager,
      unusual.map(({ sequence, outcome, reason }) => ({
        terminal: terminal.id,
        sequence,
        outcome,
        reason,
        decidedBy: sequence > before ? sequence : terminal.lastEvent,
      })),
    );
    await saveReports(manager, terminal, fold.changedFacts());

    const rejected = rows.filter(({ outcome }) => outcome === 'rejected');
    await enqueue(
      manager,
      terminal.id,
      rejected.map((row) => eventRejectedMessage(row, this.rejectedBodies.get(row.sequence))),
    );
    await this.moveHead(rejected.length);
    await notify(manager, terminal.id, rejected.length > 0 ? ['events', 'outbox'] : ['events']);
  }

  private async moveHead(rejected: number): Promise<void> {
    const { terminal, fold, added } = this;
    const configured = await fold.terminal();
    const { name, timeZone, clock, replan } = configured ?? {};
    const urgent = added.findLast((row) => row.outcome === 'applied' && isUrgent(loggedEvent(row)));
    await saveTerminal(
      this.manager,
      Object.assign(terminal, {
        settings: configured ? { name, timeZone, clock, replan } : null,
        urgentEvent: urgent?.sequence ?? terminal.urgentEvent,
        heldEvents: fold.heldEvents,
        rejectedEvents: terminal.rejectedEvents + rejected,
        latestTime: fold.latestTime === null ? null : new Date(fold.latestTime),
        lastReceivedAt: added.at(-1)!.receivedAt,
      }),
    );
  }
}

/** What stops work skips the debounce, and so does a plan that a planner is waiting to see. */
function isUrgent({ type, data }: TerminalEvent): boolean {
  if (type === 'limit.set') return data.count === 0;
  return ['crane.failed', 'quay.closed', 'plan.adopted'].includes(type);
}

function identitiesOf({ event, message }: Arrival) {
  return {
    ofEvent: event && eventIdentity(event.source, event.id),
    ofMessage: message && rejectionIdentity(message.key),
  };
}
