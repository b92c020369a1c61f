import type { EventType, Outcome, TerminalEvent } from '#contracts';
import type { Estimate } from './estimate.js';

/** An event as the log keeps it. */
export type LoggedEvent = TerminalEvent & { sequence: number; time: string; subject: string };
export type Report<Type extends EventType> = Extract<LoggedEvent, { type: Type }>;
export type Moment = Pick<LoggedEvent, 'time' | 'sequence'>;

/**
 * What is known of one subject: those of its events that still matter, oldest first. The order of
 * delivery does not change it.
 */
export interface Fact {
  subject: string;
  reports: LoggedEvent[];
  /**
   * Not a fact: what replanning has worked out about this subject, and keeps here from one replan
   * to the next.
   */
  estimate?: Estimate | null;
}

/**
 * Read access to one terminal's stored facts and events. Rejected events are never among the
 * answers.
 */
export interface FactSource {
  facts(subjects: string[]): Promise<Fact[]>;
  event(source: string, id: string): Promise<(LoggedEvent & { outcome: Outcome }) | undefined>;
  /**
   * Up to `limit` events of each type that are not retracted, the latest first, by time and then by
   * sequence.
   */
  latest(
    subject: string,
    types: EventType[],
    range: { limit?: number; before?: Moment },
  ): Promise<LoggedEvent[]>;
  held(subject?: string): Promise<LoggedEvent[]>;
}

/** The source of a terminal that has no history. */
export const NO_FACTS: FactSource = {
  facts: () => Promise.resolve([]),
  event: () => Promise.resolve(undefined),
  latest: () => Promise.resolve([]),
  held: () => Promise.resolve([]),
};

/** Oldest first; equal times go by arrival. */
export function byMoment(a: Moment, b: Moment): number {
  return Date.parse(a.time) - Date.parse(b.time) || a.sequence - b.sequence;
}

/** Whether there is a `report`, and `other` is missing or older. */
export function outdates(report: Moment | undefined, other: Moment | undefined): boolean {
  return report !== undefined && (other === undefined || byMoment(report, other) > 0);
}

export function reportsOf(facts: Fact[], subject: string): LoggedEvent[] {
  return facts.find((fact) => fact.subject === subject)?.reports ?? [];
}

export function latestOf<Type extends EventType>(
  reports: LoggedEvent[],
  type: Type,
): Report<Type> | undefined {
  return reports.findLast((report): report is Report<Type> => report.type === type);
}

export function allOf<Type extends EventType>(reports: LoggedEvent[], type: Type): Report<Type>[] {
  return reports.filter((report): report is Report<Type> => report.type === type);
}

const ACTUAL_TYPES = ['vessel.arrived', 'vessel.berthed', 'vessel.departed'] as const;

/** A report of something that has happened, and when. */
export type Actual = Report<(typeof ACTUAL_TYPES)[number]>;

export const isActual = (report: LoggedEvent): report is Actual =>
  (ACTUAL_TYPES as readonly string[]).includes(report.type);

/**
 * Far more than one stay sees of a thing that seldom changes, such as its place or its rate of
 * work.
 */
const CHANGES_KEPT = 10;

/** The last few of the reports that say something else than the one before. */
export function changesOnly<Kind extends LoggedEvent>(
  reports: Kind[],
  sayingOf: (report: Kind) => unknown,
): Kind[] {
  if (reports.length < 2) return reports;
  const sayings = reports.map((report) => JSON.stringify(sayingOf(report)));
  return reports.filter((_, index) => sayings[index] !== sayings[index - 1]).slice(-CHANGES_KEPT);
}

/** How many of some moments, which are oldest first, are older than another. */
export function countBefore(ordered: Moment[], moment: Moment): number {
  let [low, high] = [0, ordered.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (byMoment(ordered[middle], moment) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
