import type { EventRef, PreviousAssignment } from '#contracts';
import type { LoggedEvent, Solved } from '#planning';
import type { EffectiveEvent } from '#store';
import type { PlanAndReports } from './jobs/carry-on.js';

/** Far more than a day's reports, and far fewer than the store reads at once. */
const FLOOD_EVENTS = 2000;

export type Identity = Pick<EventRef, 'source' | 'id'>;

/** What a replan may ask about a terminal's past. */
export interface History {
  /** The events that are in effect, and took effect after this sequence, oldest first. */
  eventsAfter(sequence: number): Promise<EffectiveEvent[]>;
  /** The stored events with these identities, whatever their outcome. */
  find(identities: Identity[]): Promise<EventRef[]>;
  version(version: number): Promise<Solved | undefined>;
  /** The plan that stood before this event, and the last event that it had been held against. */
  planBefore(sequence: number): Promise<{ solved: Solved; plannedThrough: number } | undefined>;
}

/** What has happened since the last replan. */
export interface News {
  causes: EventRef[];
  /** Those of the causes that can bear on a plan. */
  reports: LoggedEvent[];
  /** There are too many to judge one by one, and some may not have been read. */
  isFlood: boolean;
  /** An event that changed nothing at the time can still be why a call moves now. */
  sinceVersion(): Promise<LoggedEvent[]>;
  /** The plan that a planner has chosen. */
  adopted?: PreviousAssignment[];
  /** The plan from before the events that have just been retracted. */
  beforeRetracted?: PlanAndReports & { undoesAdoption: boolean };
  /**
   * That plan if nothing else has happened, or an adopted version. Estimates that are within noise
   * of it are taken as it had them.
   */
  goingBackTo?: Solved;
}

/** `throughVersion` is the last event behind the published version. */
export async function readNews(
  history: History,
  { plannedThrough, throughVersion }: { plannedThrough: number; throughVersion: number },
): Promise<News> {
  const fresh = await history.eventsAfter(plannedThrough);
  // Retracting an adoption puts the one before it back in effect, but no one has chosen that anew.
  const adoption = loggedOf(fresh)
    .filter(({ sequence }) => sequence > plannedThrough)
    .findLast((event) => event.type === 'plan.adopted');
  const { assignments, version } = adoption?.data ?? {};
  const chosen = version === undefined ? undefined : await history.version(version);
  const beforeRetracted = adoption
    ? undefined
    : await planBeforeRetracted(loggedOf(fresh), history);
  return {
    causes: fresh.map(({ ref }) => ref),
    reports: loggedOf(fresh).filter(({ type }) => type !== 'plan.approved'),
    isFlood: fresh.length > FLOOD_EVENTS || fresh.some(({ logged }) => !logged),
    sinceVersion: async () =>
      loggedOf(throughVersion < plannedThrough ? await history.eventsAfter(throughVersion) : fresh),
    adopted: assignments ?? chosen?.plan.assignments,
    beforeRetracted,
    goingBackTo:
      chosen ?? (beforeRetracted?.reports.length === 0 ? beforeRetracted.solved : undefined),
  };
}

/** What the retractions among these events retract. */
export function targetsOf(events: LoggedEvent[]): Identity[] {
  return events.flatMap(({ type, source, data }) =>
    type === 'event.retracted' ? [{ source: data.source ?? source, id: data.id }] : [],
  );
}

export const keyOf = ({ source, id }: Identity) => JSON.stringify([source, id]);

const loggedOf = (events: EffectiveEvent[]) => events.flatMap(({ logged }) => logged ?? []);

/** None if no plan is that old, or if a planner has adopted another since. */
async function planBeforeRetracted(
  events: LoggedEvent[],
  history: History,
): Promise<News['beforeRetracted']> {
  const identities = targetsOf(events);
  const targets = identities.length > 0 ? await history.find(identities) : [];
  if (targets.length === 0) return undefined;
  const first = firstOf(targets);
  const before = await history.planBefore(first);
  if (!before) return undefined;

  const since = loggedOf(await history.eventsAfter(before.plannedThrough)).filter(
    ({ sequence }) => sequence > before.plannedThrough,
  );
  // An import may be undone in several steps, and the earlier steps reach further back.
  const allTargets = await history.find(targetsOf(since));
  if (firstOf(allTargets) < first) return planBeforeRetracted(since, history);

  // The adoption that applied a what-if comes straight after its events, and goes with them.
  const retracted = new Set(allTargets.map(({ sequence }) => sequence));
  const reports = since.filter(({ type, sequence }) =>
    type === 'plan.adopted'
      ? !retracted.has(sequence - 1)
      : type !== 'event.retracted' && type !== 'plan.approved',
  );
  if (reports.some(({ type }) => type === 'plan.adopted')) return undefined;
  const undoesAdoption = targets.some(({ type }) => type === 'plan.adopted');
  return { solved: before.solved, reports, undoesAdoption };
}

const firstOf = (events: EventRef[]) =>
  events.reduce((first, { sequence }) => Math.min(first, sequence), Infinity);
