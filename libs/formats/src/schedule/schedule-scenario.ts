import { formatTime, parseScenario, type Scenario, type Terminal } from '#contracts';
import type { Schedule } from './read-schedule.js';

/** By default the plan starts at the first arrival, so that an old schedule is planned as it stood. Reports after `now` are left out. */
export function scenarioOfSchedule(
  { entries }: Schedule,
  terminal: Terminal,
  nowMs?: number,
): Scenario {
  const listed = entries.flatMap(({ call, actuals }) => (call ? [{ call, actuals }] : []));
  const firstMs = listed.reduce(
    (first, { call }) => Math.min(first, Date.parse(call.earliest ?? call.eta)),
    Infinity,
  );
  const startMs = nowMs ?? (listed.length > 0 ? firstMs : Date.now());
  const hasHappened = (time?: string): time is string =>
    time !== undefined && Date.parse(time) <= startMs;

  const calls = listed
    .filter(({ actuals }) => !hasHappened(actuals.departed))
    .map(({ call, actuals: { arrived, berthed } }) => {
      const since = [arrived, berthed].find(hasHappened);
      const { quay, positionM } = call.preferred ?? {};
      const isAlongside = hasHappened(berthed) && quay !== undefined && positionM !== undefined;
      return {
        ...call,
        ...(since && { eta: since, earliest: undefined }),
        ...(isAlongside && { berthed: { at: berthed, quay, positionM } }),
      };
    });
  return parseScenario({ now: formatTime(startMs), terminal, calls });
}
