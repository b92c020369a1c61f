import type { Assignment, Call, EventType, Plan, Scenario } from '#contracts';
import { byMoment, type LoggedEvent, type Report } from '../facts/fact.js';
import { ADOPTION } from '../facts/subject.js';
import type { Solved } from '../situation/situation.js';
import { firstSlotOf } from '../time.js';
import type { PlannedStay } from '../planned-stay.js';
import { type Difference, diffAssignments } from './diff.js';
import { PlanView } from './plan-view.js';
import { Wording } from './wording.js';

const PLANNERS_ACTS: EventType[] = ['plan.adopted', 'plan.approved', 'event.retracted'];

/** One changed call, on both sides of the comparison. */
export interface ChangedCall extends Difference {
  name: string;
  /** The call in each scenario. */
  was?: Call;
  is?: Call;
  /** Its stay in each plan. */
  old?: PlannedStay;
  new?: PlannedStay;
  /** It lies elsewhere. A new name for the same place is no move. */
  moved: boolean;
  /** How much later it berths, and how much longer it stays; 0 unless it is in both plans. */
  delayMs: number;
  growthMs: number;
}

/** A changed call that both scenarios have. */
export type KnownCall = ChangedCall & { was: Call; is: Call };

/** A changed call that both plans place. */
export type ReplannedCall = KnownCall & { old: PlannedStay; new: PlannedStay };

/** Compares as data: a store may not keep the order of keys, and one instant has many spellings. */
export function differs(a: unknown, b: unknown): boolean {
  if (typeof a === 'string' && typeof b === 'string' && /^\d{4}-\d\d-\d\dT/.test(a))
    return a !== b && Date.parse(a) !== Date.parse(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a !== b;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).some((key) => differs(left[key], right[key]));
}

/** Without `previous`, a stay's price is that of the stay alone, and not of changing it. */
function viewOf({ scenario, plan }: Solved, other: Solved): PlanView {
  return new PlanView({ scenario: { ...scenario, previous: [] }, plan }, other.plan.assignments);
}

/** Two plans side by side, with their scenarios and the events that came between. */
export class Comparison {
  readonly changed = new Map<string, ChangedCall>();
  readonly earlier: Scenario;
  readonly later: Scenario;
  readonly earlierView: PlanView;
  readonly laterView: PlanView;
  readonly origin: number;
  readonly slotMs: number;
  readonly words: Wording;
  readonly retraction: LoggedEvent | undefined;
  readonly adoption: Report<'plan.adopted'> | undefined;
  /** An undo brought back the plan that stood before the report. */
  readonly isRestored: boolean;
  /**
   * The plan is a planner's choice, with no new report beside it, so no call has pushed another.
   */
  readonly isChosen: boolean;
  private readonly eventsBySubject = new Map<string, LoggedEvent[]>();

  constructor(
    readonly before: Solved | undefined,
    readonly after: Solved,
    events: LoggedEvent[],
  ) {
    const base = before ?? {
      scenario: { ...after.scenario, calls: [] },
      plan: { ...after.plan, assignments: [] },
    };
    this.earlier = base.scenario;
    this.later = after.scenario;
    this.earlierView = viewOf(base, after);
    this.laterView = viewOf(after, base);
    this.origin = Math.max(firstSlotOf(this.earlier).from, firstSlotOf(this.later).from);
    this.slotMs = this.laterView.slotMs;
    this.words = new Wording(this.later, this.earlier.calls);
    for (const event of events.toSorted(byMoment)) {
      if (!this.eventsBySubject.get(event.subject)?.push(event))
        this.eventsBySubject.set(event.subject, [event]);
    }
    this.retraction = events.findLast(({ type }) => type === 'event.retracted');
    this.adoption = this.event(ADOPTION, ['plan.adopted']);
    const { solver } = after.plan as Partial<Plan>;
    this.isRestored = this.retraction !== undefined && solver?.method === 'restored';
    this.isChosen =
      (this.isRestored || this.adoption !== undefined) &&
      events.every(({ type }) => PLANNERS_ACTS.includes(type));

    const [were, are] = [this.earlier, this.later].map(
      ({ calls }) => new Map(calls.map((call) => [call.id, call])),
    );
    const differences = diffAssignments(base.plan.assignments, after.plan.assignments, this.origin);
    for (const difference of differences) {
      const { call, before: from, after: to } = difference;
      const shiftOf = (edge: 'start' | 'end') =>
        from && to ? Date.parse(to[edge]) - Date.parse(from[edge]) : 0;
      this.changed.set(call, {
        ...difference,
        name: this.words.name(call),
        was: were.get(call),
        is: are.get(call),
        old: this.earlierView.stayOf(call),
        new: this.laterView.stayOf(call),
        moved: from !== null && to !== null && !this.isSamePlace(from, to),
        delayMs: shiftOf('start'),
        growthMs: shiftOf('end') - shiftOf('start'),
      });
    }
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

  /** A quay is taken to be renamed when its place in the list has a name that is new. */
  private isSamePlace(from: Assignment, to: Assignment): boolean {
    const [were, are] = [this.earlier, this.later].map(({ terminal }) =>
      terminal.quays.map(({ id }) => id),
    );
    const renamed =
      were.indexOf(from.quay) === are.indexOf(to.quay) &&
      !are.includes(from.quay) &&
      !were.includes(to.quay);
    return (from.quay === to.quay || renamed) && from.positionM === to.positionM;
  }
}
