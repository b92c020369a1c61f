import { type AnnouncedCall, type EventInput, formatTime, HOUR_MS } from '#contracts';
import { sampleTerminal, tideTable } from './sample-terminal.js';
import { timetabledCalls } from './timetable.js';

export const DEMO_SOURCE = '/demo';

const ANNOUNCED_AHEAD_MS = 120 * HOUR_MS;
const MOVES_PER_CRANE_HOUR_SO_FAR = 22;

/**
 * The terminal, its tides and the calls of the next five days. Each event keeps its id, so sending these again adds only what has
 * come into view since, and undoes nothing that a user has reported.
 */
export function scheduleEvents(
  firstStartMs: number,
  nowMs: number,
  timeZone: string,
): EventInput[] {
  const alongside = timetabledCalls(firstStartMs, firstStartMs - 24 * HOUR_MS, firstStartMs);
  const expected = timetabledCalls(
    firstStartMs,
    Math.max(firstStartMs, nowMs),
    nowMs + ANNOUNCED_AHEAD_MS,
  );
  const events: EventInput[] = [
    {
      id: 'terminal',
      type: 'terminal.configured',
      time: formatTime(firstStartMs),
      data: sampleTerminal(timeZone),
    },
    {
      id: `tide-${formatTime(nowMs).slice(0, 10)}`,
      type: 'tide.updated',
      data: tideTable(firstStartMs, nowMs),
    },
    ...alongside.flatMap((call) => [announced(call), ...atWork(call, nowMs)]),
    ...expected.map(announced),
  ];
  return events.map((event) => ({ source: DEMO_SOURCE, ...event }));
}

const announced = (call: AnnouncedCall): EventInput => ({
  id: `announced-${call.id}`,
  type: 'call.announced',
  data: call,
});

function atWork({ id: call, eta, work, preferred }: AnnouncedCall, nowMs: number): EventInput[] {
  const hoursAlongside = (nowMs - Date.parse(eta)) / HOUR_MS;
  const remaining =
    'moves' in work
      ? work.moves - hoursAlongside * work.maxCranes * MOVES_PER_CRANE_HOUR_SO_FAR
      : 0;
  return [
    { id: `berthed-${call}`, type: 'vessel.berthed', data: { call, at: eta, ...preferred } },
    {
      id: `worked-${call}`,
      type: 'work.reported',
      data: { call, movesRemaining: Math.max(0, Math.round(remaining)) },
    },
  ];
}
