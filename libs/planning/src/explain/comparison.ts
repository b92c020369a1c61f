import type { Call, Cause, EventRef, EventType, Scenario } from '#contracts';
import { localTimeLabel } from '../chart/index.js';
import { byMoment, type LoggedEvent, type Report } from '../facts/fact.js';
import type { Solved } from '../situation/situation.js';
import { firstSlotOf } from '../time.js';
import { type Visit, visitsOf } from '../visit.js';
import { type Difference, diffAssignments } from './diff.js';

/** One changed call, on both sides of the comparison. */
export interface Case extends Difference {
  name: string;
  /** The call in each scenario. */
  was?: Call;
  is?: Call;
  /** Its visit in each plan. */
  old?: Visit;
  new?: Visit;
}

export interface Explanation {
  cause: Cause;
  /** Follows "because". */
  because: string;
  /** Follows "which", where another call's reason names this one. */
  which: string;
}

export const refOf = ({ sequence, source, id, type }: LoggedEvent): EventRef => ({
  sequence,
  source,
  id,
  type,
});

export function explanation(
  code: string,
  event: LoggedEvent | undefined,
  because: string,
  which: string,
  crane?: string,
): Explanation {
  return {
    cause: { code, ...(crane !== undefined && { crane }), ...(event && { event: refOf(event) }) },
    because,
    which,
  };
}

/** Two plans side by side, with their scenarios and the events that came between. */
export class Comparison {
  readonly cases: Case[];
  readonly earlier: Scenario;
  readonly later: Scenario;
  readonly origin: number;
  readonly visits: Visit[];
  readonly retraction: LoggedEvent | undefined;
  private readonly eventsBySubject = new Map<string, LoggedEvent[]>();
  private readonly names = new Map<string, string>();

  constructor(
    readonly before: Solved | undefined,
    readonly after: Solved,
    events: LoggedEvent[],
  ) {
    this.later = after.scenario;
    this.earlier = before?.scenario ?? { ...after.scenario, calls: [] };
    this.origin = Math.max(firstSlotOf(this.earlier).from, firstSlotOf(this.later).from);
    this.visits = visitsOf(this.later, after.plan.assignments);
    for (const event of events.toSorted(byMoment)) {
      if (!this.eventsBySubject.get(event.subject)?.push(event))
        this.eventsBySubject.set(event.subject, [event]);
    }
    this.retraction = events.findLast(({ type }) => type === 'event.retracted');

    const [were, are] = [this.earlier, this.later].map(
      ({ calls }) => new Map(calls.map((call) => [call.id, call])),
    );
    this.nameCalls([...new Map([...were, ...are]).values()]);
    const [olds, news] = [visitsOf(this.earlier, before?.plan.assignments ?? []), this.visits].map(
      (visits) => new Map(visits.map((visit) => [visit.call.id, visit])),
    );
    this.cases = diffAssignments(
      before?.plan.assignments ?? [],
      after.plan.assignments,
      this.origin,
    ).map((difference) => {
      const id = difference.call;
      return {
        ...difference,
        name: this.nameOf(id),
        was: were.get(id),
        is: are.get(id),
        old: olds.get(id),
        new: news.get(id),
      };
    });
  }

  nameOf(call: string): string {
    return this.names.get(call) ?? call;
  }

  time(time: string | number): string {
    return localTimeLabel(time, this.later.terminal.timeZone);
  }

  /** The latest event of these types about a subject. */
  event<Type extends EventType>(
    subject: string,
    types: Type[],
    matches: (event: Report<Type>) => boolean = () => true,
  ): Report<Type> | undefined {
    const events = this.eventsBySubject.get(subject) ?? [];
    return events.findLast(
      (event): event is Report<Type> =>
        (types as EventType[]).includes(event.type) && matches(event as Report<Type>),
    );
  }

  /** For a fact that differs: with no event of its own, a retraction changed it. */
  source<Type extends EventType>(
    subject: string,
    types: Type[],
    matches?: (event: Report<Type>) => boolean,
  ): LoggedEvent | undefined {
    return this.event(subject, types, matches) ?? this.retraction;
  }

  /** A vessel that calls twice is told apart by the id of its call. */
  private nameCalls(calls: Call[]): void {
    const uses = new Map<string | undefined, number>();
    for (const { vessel } of calls) uses.set(vessel?.name, (uses.get(vessel?.name) ?? 0) + 1);
    for (const { id, vessel } of calls) {
      if (vessel?.name)
        this.names.set(id, uses.get(vessel.name) === 1 ? vessel.name : `${vessel.name} (${id})`);
    }
  }
}
