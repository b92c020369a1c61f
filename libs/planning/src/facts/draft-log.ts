import { type EventType, formatTime, type Outcome } from '#contracts';
import {
  allOf,
  byMoment,
  countBefore,
  type Fact,
  type FactSource,
  type LoggedEvent,
  type Moment,
} from './fact.js';
import type { EventOutcome } from './standing.js';
import { subjectOfEvent } from './subject.js';

interface Entry extends EventOutcome {
  event: LoggedEvent;
}

/**
 * The events of one subject and type that are not retracted, as far back as they have been read.
 */
interface History {
  /** Oldest first. */
  events: LoggedEvent[];
  /** The oldest stored one that has been read. */
  readTo?: Moment;
  isWhole: boolean;
}

/** The stored facts and events, as they will be once the changes made here are saved. */
export class DraftLog {
  private readonly facts = new Map<string, Fact>();
  private readonly changedSubjects = new Set<string>();
  /** New events, and stored ones with a new outcome, by identity. */
  private readonly entries = new Map<string, Entry>();
  private readonly heldEntries = new Map<string, Set<Entry>>();
  private heldInDraft = 0;
  private readonly histories = new Map<string, History>();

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
    const identity = subjectOfEvent(event);
    const known = this.entries.get(identity);
    const isHeld = next.outcome === 'held';
    this.heldEvents += Number(isHeld) - Number((known?.outcome ?? before) === 'held');
    this.heldInDraft += Number(isHeld) - Number(known?.outcome === 'held');
    const entry: Entry = Object.assign(
      known ?? { event, sequence: event.sequence },
      { reason: undefined },
      next,
    );
    this.entries.set(identity, entry);
    const held = this.heldEntries.get(event.subject);
    if (isHeld) this.heldEntries.set(event.subject, (held ?? new Set<Entry>()).add(entry));
    else held?.delete(entry);
    this.setStanding(event, next.outcome !== 'retracted');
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

  /** The last `count` events of each type that are not retracted, of those older than `before`. */
  async latest(
    subject: string,
    types: EventType[],
    count: number,
    before?: Moment,
  ): Promise<LoggedEvent[]> {
    const unread = types.filter((type) => {
      const { readTo, isWhole } = this.historyOf(subject, type);
      return !readTo && !isWhole;
    });
    if (unread.length > 0) await this.read(subject, unread, count);
    let found: LoggedEvent[] = [];
    for (const type of types) {
      const history = this.historyOf(subject, type);
      const end = () => (before ? countBefore(history.events, before) : history.events.length);
      // Between drafted events that are older than the last one read, stored ones may be missing.
      const sure = () => end() - countBefore(history.events, history.readTo!);
      for (let limit = count; !history.isWhole && sure() < count; limit *= 4)
        await this.read(subject, [type], limit, history.readTo);
      found = found.concat(history.events.slice(Math.max(0, end() - count), end()));
    }
    return found;
  }

  async held(subject?: string): Promise<LoggedEvent[]> {
    if (this.heldEvents === 0) return [];
    const drafted =
      subject === undefined
        ? [...this.heldEntries.values()]
        : [this.heldEntries.get(subject) ?? []];
    const someAreStored = this.heldEvents > this.heldInDraft;
    const stored = someAreStored ? this.undrafted(await this.stored.held(subject)) : [];
    return [...stored, ...drafted.flatMap((entries) => [...entries].map(({ event }) => event))];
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

  private historyOf(subject: string, type: EventType): History {
    const key = `${type} ${subject}`;
    const history = this.histories.get(key) ?? { events: [], isWhole: false };
    this.histories.set(key, history);
    return history;
  }

  private setStanding(event: LoggedEvent, stands: boolean): void {
    const { events } = this.historyOf(event.subject, event.type);
    const index = countBefore(events, event);
    const isThere = events.at(index)?.sequence === event.sequence;
    if (stands && !isThere) events.splice(index, 0, event);
    if (!stands && isThere) events.splice(index, 1);
  }

  private async read(subject: string, types: EventType[], count: number, before?: Moment) {
    const limit = Number.isFinite(count) ? count : undefined;
    const found = await this.stored.latest(subject, types, { limit, before });
    for (const type of types) {
      const page: LoggedEvent[] = allOf(found, type);
      const history = this.historyOf(subject, type);
      history.events = [...this.undrafted(page), ...history.events].sort(byMoment);
      history.readTo = page.at(-1) ?? history.readTo;
      history.isWhole = page.length < count;
    }
  }

  private undrafted(stored: LoggedEvent[]): LoggedEvent[] {
    return stored.filter((event) => !this.entries.has(subjectOfEvent(event))).map(bare);
  }
}

/** Without whatever else a store keeps beside an event, and with its time as it was stamped. */
export function bare({ sequence, subject, source, id, type, time, data }: LoggedEvent) {
  const stamped = formatTime(Date.parse(time));
  return { sequence, subject, source, id, type, time: stamped, data } as LoggedEvent;
}
