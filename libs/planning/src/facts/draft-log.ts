import { type EventType, formatTime, type Outcome } from '#contracts';
import { byMoment, type Fact, type FactSource, type LoggedEvent, type Moment, outdates } from './fact.js';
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
  private readonly entriesBySubject = new Map<string, Entry[]>();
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
    this.heldEvents += Number(next.outcome === 'held') - Number((known?.outcome ?? before) === 'held');
    const entry: Entry = Object.assign(known ?? { event, sequence: event.sequence }, { reason: undefined }, next);
    if (next.outcome === 'held') this.heldEntries.add(entry);
    else this.heldEntries.delete(entry);
    if (known) return;
    this.entries.set(subjectOfEvent(event), entry);
    const siblings = this.entriesBySubject.get(event.subject) ?? [];
    siblings.push(entry);
    this.entriesBySubject.set(event.subject, siblings);
  }

  async event(identity: { source: string; id: string }): Promise<{ event: LoggedEvent; outcome: Outcome } | undefined> {
    const entry = this.entries.get(subjectOfEvent(identity));
    if (entry) return { event: entry.event, outcome: entry.outcome };
    const stored = await this.stored.event(identity.source, identity.id);
    return stored && { event: bare(stored), outcome: stored.outcome };
  }

  async latest(subject: string, type: EventType, { limit, before }: { limit?: number; before?: Moment }): Promise<LoggedEvent[]> {
    const drafted = this.entriesBySubject.get(subject)?.filter(({ event }) => event.type === type) ?? [];
    const standing = drafted.filter(({ event, outcome }) => outcome !== 'retracted' && (!before || outdates(before, event)));
    const retracted = drafted.filter(({ outcome }) => outcome === 'retracted').length;
    const stored = await this.stored.latest(subject, type, { before, limit: limit === undefined ? undefined : limit + retracted });
    return [...this.undrafted(stored), ...standing.map(({ event }) => event)].sort((a, b) => byMoment(b, a)).slice(0, limit);
  }

  async held(subject?: string): Promise<LoggedEvent[]> {
    if (this.heldEvents === 0) return [];
    const drafted = subject === undefined ? [...this.heldEntries] : (this.entriesBySubject.get(subject) ?? []);
    const stored = this.heldEvents > this.heldEntries.size ? await this.stored.held(subject) : [];
    return [...this.undrafted(stored), ...drafted.filter(({ outcome }) => outcome === 'held').map(({ event }) => event)];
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

  private undrafted(stored: LoggedEvent[]): LoggedEvent[] {
    return stored.filter((event) => !this.entries.has(subjectOfEvent(event))).map(bare);
  }
}

/** Without whatever else a store keeps beside an event, and with its time as it was stamped. */
export function bare({ sequence, subject, source, id, type, time, data }: LoggedEvent): LoggedEvent {
  return { sequence, subject, source, id, type, time: formatTime(Date.parse(time)), data } as LoggedEvent;
}
