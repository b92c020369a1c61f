import {
  combineLatest,
  distinctUntilKeyChanged,
  filter,
  map,
  type Observable,
  pairwise,
  startWith,
} from 'rxjs';
import type { TerminalRow } from '#store';
import { debounceWithMaxWait } from './debounce.js';

const UNCONFIGURED_WAITS = { quietMs: 250, maxWaitMs: 2000 };
/**
 * The rest of the maximum wait is for reading, verifying and committing, so that a plan is out
 * within that wait plus the time limit.
 */
const SHARE_OF_MAX_WAIT = 0.85;

/** `waitedFor` is the last event whose debounce is over. */
export function isDue(
  { plannedThrough, wakeAt, cannotPlan }: TerminalRow,
  waitedFor: number,
): boolean {
  // A new event may be the cure, so it need not sit out the back-off.
  if (cannotPlan)
    return cannotPlan.throughEvent < waitedFor || Date.parse(cannotPlan.retryAt!) <= Date.now();
  return plannedThrough < waitedFor || (wakeAt !== null && wakeAt.getTime() <= Date.now());
}

/** Of the polls of one terminal's row, those that find new events. */
export function newEvents(
  polls: Observable<TerminalRow>,
): Observable<{ row: TerminalRow; urgent: boolean }> {
  return polls.pipe(
    filter(({ lastEvent, plannedThrough }) => lastEvent > plannedThrough),
    distinctUntilKeyChanged('lastEvent'),
    startWith(undefined),
    pairwise(),
    map(([before, row]) => ({
      row: row!,
      urgent: row!.urgentEvent > Math.max(before?.lastEvent ?? 0, row!.plannedThrough),
    })),
  );
}

/**
 * Signals at each poll for as long as a replan is due, so one that failed or was skipped is tried
 * again. It gives the last event whose debounce is over.
 */
export function dueReplans(polls: Observable<TerminalRow>): Observable<number> {
  const waitedFor = newEvents(polls).pipe(
    map(({ row: { lastEvent, settings }, urgent }) => {
      const { quietMs, maxWaitMs } = settings?.replan ?? UNCONFIGURED_WAITS;
      return { lastEvent, quietMs: urgent ? 0 : quietMs, maxWaitMs: maxWaitMs * SHARE_OF_MAX_WAIT };
    }),
    debounceWithMaxWait(),
    map(({ lastEvent }) => lastEvent),
    startWith(0),
  );
  return combineLatest([polls, waitedFor]).pipe(
    filter(([row, sequence]) => isDue(row, sequence)),
    map(([, sequence]) => sequence),
  );
}

/** How long a replan may be owed with nothing amiss. */
export function expectedMs({ settings }: TerminalRow): number {
  if (!settings) return UNCONFIGURED_WAITS.maxWaitMs;
  return settings.replan.maxWaitMs + settings.replan.timeLimitSeconds * 1000;
}
