import { createHash } from 'node:crypto';
import { type AnnouncedCall, type EventInput, formatTime, HOUR_MS } from '#contracts';
import { sampleTerminal, tideTable } from './sample-terminal.js';
import { timetabledCalls } from './timetable.js';

export const DEMO_SOURCE = '/demo';

const DAY_MS = 24 * HOUR_MS;
const ANNOUNCED_AHEAD_MS = 120 * HOUR_MS;
const MOVES_PER_CRANE_HOUR_SO_FAR = 22;

/**
 * The terminal, its tides and the calls of the next five days. Each event keeps its id and its
 * content, so sending these again adds only what has come into view since, and undoes nothing that
 * a user has reported.
 */
export function scheduleEvents(
  firstStartMs: number,
  nowMs: number,
  timeZone: string,
): EventInput[] {
  const alongside = timetabledCalls(firstStartMs, firstStartMs - DAY_MS, firstStartMs);
  const expected = timetabledCalls(
    firstStartMs,
    Math.max(firstStartMs, nowMs),
    nowMs + ANNOUNCED_AHEAD_MS,
  );
  const terminal = sampleTerminal(timeZone);
  const todayMs = Math.floor(nowMs / DAY_MS) * DAY_MS;
  const events: EventInput[] = [
    {
      // A release with another sample brings an old demo up to date.
      id: `terminal-${createHash('sha256').update(JSON.stringify(terminal)).digest('hex').slice(0, 8)}`,
      type: 'terminal.configured',
      time: formatTime(firstStartMs),
      data: terminal,
    },
    {
      id: `tide-${formatTime(todayMs).slice(0, 10)}`,
      type: 'tide.updated',
      data: tideTable(firstStartMs, todayMs),
    },
    ...alongside.flatMap((call) => [announced(call), ...atWork(call, firstStartMs)]),
    ...expected.map(announced),
  ];
  return events.map((event) => ({ source: DEMO_SOURCE, ...event }));
}

const announced = (call: AnnouncedCall): EventInput => ({
  id: `announced-${call.id}`,
  type: 'call.announced',
  data: call,
});

function atWork({ id: call, eta, work, preferred }: AnnouncedCall, atMs: number): EventInput[] {
  const hoursAlongside = (atMs - Date.parse(eta)) / HOUR_MS;
  const remaining =
    'moves' in work
      ? work.moves - hoursAlongside * work.maxCranes * MOVES_PER_CRANE_HOUR_SO_FAR
      : 0;
  return [
    {
      id: `berthed-${call}`,
      type: 'vessel.berthed',
      time: formatTime(atMs),
      data: { call, at: eta, ...preferred },
    },
    {
      id: `worked-${call}`,
      type: 'work.reported',
      time: formatTime(atMs),
      data: { call, movesRemaining: Math.max(0, Math.round(remaining)) },
    },
  ];
}
