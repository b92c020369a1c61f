import {
  formatTime,
  InputError,
  LIMITS,
  MINUTE_MS,
  mostCallsOf,
  parseScenario,
  type Scenario,
  type Terminal,
  type Warning,
} from '#contracts';
import { strayEntries } from './cross-check.js';
import type { Entry } from './entry.js';
import type { Schedule } from './read-schedule.js';

/**
 * By default the plan starts at the first arrival, so that an old schedule is planned as it stood.
 * Reports after `now` are not used. `leftOut` names each row that should have been planned and is
 * not.
 */
export function scenarioOfSchedule(
  { entries }: Schedule,
  terminal: Terminal,
  nowMs?: number,
): { scenario: Scenario; leftOut: Warning[] } {
  const reasons = new Map<Entry, string>();
  for (const entry of entries) if (entry.state === 'bad') reasons.set(entry, 'it cannot be read');
  const listed = entries.filter(({ state }) => state === 'listed');
  for (const entry of strayEntries(listed, nowMs ?? Date.now()))
    reasons.set(entry, `its ETA, ${entry.call!.eta}, is far from all the others`);

  const near = listed.filter((entry) => !reasons.has(entry));
  const readyTimes = near.map(({ call }) => Date.parse(call!.earliest ?? call!.eta));
  const startMs = nowMs ?? (near.length > 0 ? Math.min(...readyTimes) : Date.now());
  const endMs = startMs + (LIMITS.slots - 1) * terminal.slotMinutes * MINUTE_MS;
  for (const entry of near.filter(({ etaMs }) => etaMs! > endMs))
    reasons.set(entry, `its ETA, ${entry.call!.eta}, is beyond what one plan can cover`);

  const hasHappened = (time?: string): time is string =>
    time !== undefined && Date.parse(time) <= startMs;
  const calls = near
    .filter((entry) => !reasons.has(entry) && !hasHappened(entry.actuals.departed))
    .map(({ call, actuals: { arrived, berthed } }) => {
      const since = [arrived, berthed].find(hasHappened);
      const { quay, positionM } = call!.preferred ?? {};
      const isAlongside = hasHappened(berthed) && quay !== undefined && positionM !== undefined;
      return {
        ...call,
        ...(since && { eta: since, earliest: undefined }),
        ...(isAlongside && { berthed: { at: berthed, quay, positionM } }),
      };
    });
  const most = mostCallsOf(terminal);
  if (calls.length > most) {
    throw new InputError(
      `the file has ${calls.length} calls, and one plan can have ${most}. Choose some with --from and --until, or with --where`,
    );
  }

  const leftOut = [...reasons].map(([{ row, id }, reason]) => {
    const name = [id, row && `(row ${row})`].filter(Boolean).join(' ');
    return { code: 'left-out', message: `${name} is left out: ${reason}` };
  });
  return { scenario: parseScenario({ now: formatTime(startMs), terminal, calls }), leftOut };
}
