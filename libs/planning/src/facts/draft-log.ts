import { type EventType, formatTime, type Outcome } from '#contracts';
import {
  byMoment,
  countBefore,
  type Fact,
  type FactSource,
  type LoggedEvent,
  type Moment,
  outdates,
} from './fact.js';
import type { EventOutcome } from './standing.js';
import { subjectOfEvent } from './subject.js';

interface Entry extends EventOutcome {
  event: LoggedEvent;
}

/** The stored facts and events, as they will be once the changes made here are saved. */
export class DraftLog {
  private readonly facts = new Map<string, Fact>();
  private readonly changedSubjects = new Set<string>();
  /** New events, and stored ones with a new outcome, by identity. */
  private readonly entries = new Map<string, Entry>();
  /** The events of those entries, oldest first. */
  private readonly eventsBySubject = new Map<string, LoggedEvent[]>();
  private readonly heldEntries = new Set<Entry>();

  constructor(
    private readonly stored: FactSource,
    public heldEvents: number,
  ) {}

  async load(subjects: string[]): Promise<void> {
    const missing = [...new Set(subjects)].filter((subject) => !this.facts.has(subject));
    if (missing.length === 0) return;
    const found = await this.stored.facts(missing);
    for (const subject of missing) this.facts.set(subject, { subject, reports: [] });
    for (const fact of found) this.facts.set(fact.subject, fact);
  }

  async reports(subject: string): Promise<LoggedEvent[]> {
    if (!this.facts.has(subject)) await this.load([subject]);
    return this.facts.get(subject)?.reports ?? [];
  }

  setReports(subject: string, reports: LoggedEvent[]): void {
    this.facts.set(subject, { ...this.facts.get(subject), subject, reports });
    this.changedSubjects.add(subject);
  }

  /** `before` is the event's stored outcome, if it is stored. */
  setOutcome(event: LoggedEvent, next: Omit<EventOutcome, 'sequence'>, before?: Outcome): void {
    const known = this.entries.get(subjectOfEvent(event));
    this.heldEvents +=
      Number(next.outcome === 'held') - Number((known?.outcome ?? before) === 'held');
    const entry: Entry = Object.assign(
      known ?? { event, sequence: event.sequence },
      { reason: undefined },
      next,
    );
    if (next.outcome === 'held') this.heldEntries.add(entry);
    else this.heldEntries.delete(entry);
    if (known) return;
    this.entries.set(subjectOfEvent(event), entry);
    const siblings = this.eventsBySubject.get(event.subject) ?? [];
    siblings.splice(countBefore(siblings, event), 0, event);
    this.eventsBySubject.set(event.subject, siblings);
  }

  async event(identity: {
    source: string;
    id: string;
  }): Promise<{ event: LoggedEvent; outcome: Outcome } | undefined> {
    const entry = this.entries.get(subjectOfEvent(identity));
    if (entry) return { event: entry.event, outcome: entry.outcome };
    const stored = await this.stored.event(identity.source, identity.id);
    return stored && { event: bare(stored), outcome: stored.outcome };
  }

  /** The latest event of a type that is older than `before` and not retracted. */
  async previous(
    subject: string,
    type: EventType,
    before: Moment,
  ): Promise<LoggedEvent | undefined> {
    const siblings = this.eventsBySubject.get(subject) ?? [];
    let index = countBefore(siblings, before) - 1;
    while (
      index >= 0 &&
      (siblings[index].type !== type || this.outcomeOf(siblings[index]) === 'retracted')
    )
      index--;
    const drafted = siblings[index] as LoggedEvent | undefined;
    for (let limit = 1; ; limit *= 8) {
      const page = await this.stored.latest(subject, type, { before, limit });
      const stored = this.undrafted(page).at(0);
      if (stored || page.length < limit || outdates(drafted, page.at(-1)))
        return outdates(stored, drafted) ? stored : drafted;
    }
  }

  /** Every event of these types that is not retracted, oldest first. */
  async history(subject: string, types: EventType[]): Promise<LoggedEvent[]> {
    let events =
      this.eventsBySubject.get(subject)?.filter((event) => this.outcomeOf(event) !== 'retracted') ??
      [];
    for (const type of types)
      events = events.concat(this.undrafted(await this.stored.latest(subject, type, {})));
    return events.sort(byMoment);
  }

  async held(subject?: string): Promise<LoggedEvent[]> {
    if (this.heldEvents === 0) return [];
    const drafted =
      subject === undefined
        ? [...this.heldEntries].map(({ event }) => event)
        : (this.eventsBySubject.get(subject) ?? []);
    const stored = this.heldEvents > this.heldEntries.size ? await this.stored.held(subject) : [];
    return [
      ...this.undrafted(stored),
      ...drafted.filter((event) => this.outcomeOf(event) === 'held'),
    ];
  }

  changedFacts(): Fact[] {
    return [...this.changedSubjects].flatMap((subject) => this.facts.get(subject) ?? []);
  }

  outcomes(): EventOutcome[] {
    return [...this.entries.values()].map(({ sequence, outcome, reason }) => ({
      sequence,
      outcome,
      ...(reason !== undefined && { reason }),
    }));
  }

  private outcomeOf(event: LoggedEvent): Outcome | undefined {
    return this.entries.get(subjectOfEvent(event))?.outcome;
  }

  private undrafted(stored: LoggedEvent[]): LoggedEvent[] {
    return stored.filter((event) => !this.entries.has(subjectOfEvent(event))).map(bare);
  }
}

/** Without whatever else a store keeps beside an event, and with its time as it was stamped. */
export function bare({
  sequence,
  subject,
  source,
  id,
  type,
  time,
  data,
}: LoggedEvent): LoggedEvent {
  return {
    sequence,
    subject,
    source,
    id,
    type,
    time: formatTime(Date.parse(time)),
    data,
  } as LoggedEvent;
}
