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
/** The rest of the maximum wait is for reading, verifying and committing, so that a plan is out within that wait plus the time limit. */
const SHARE_OF_MAX_WAIT = 0.85;

/** `ripe` is the last event whose wait is over. */
export function isDue({ plannedThrough, wakeAt }: TerminalRow, ripe: number): boolean {
  return plannedThrough < ripe || (wakeAt !== null && wakeAt.getTime() <= Date.now());
}

/** From sightings of one terminal's row, those that find it with events it has not been seen with before. */
export function news(
  sightings: Observable<TerminalRow>,
): Observable<{ row: TerminalRow; urgent: boolean }> {
  return sightings.pipe(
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

/** Signals, with the last ripe event, at each sighting for as long as a replan is owed. One that failed or was skipped is thus tried again. */
export function dueReplans(sightings: Observable<TerminalRow>): Observable<number> {
  const ripe = news(sightings).pipe(
    map(({ row: { lastEvent, settings }, urgent }) => {
      const { quietMs, maxWaitMs } = settings?.replan ?? UNCONFIGURED_WAITS;
      return { lastEvent, quietMs: urgent ? 0 : quietMs, maxWaitMs: maxWaitMs * SHARE_OF_MAX_WAIT };
    }),
    debounceWithMaxWait(),
    map(({ lastEvent }) => lastEvent),
    startWith(0),
  );
  return combineLatest([sightings, ripe]).pipe(
    filter(([row, ripeEvent]) => isDue(row, ripeEvent)),
    map(([, ripeEvent]) => ripeEvent),
  );
}
