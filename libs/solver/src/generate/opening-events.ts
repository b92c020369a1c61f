import type { EventInput, Scenario } from '#contracts';

/** An event that is still to get its id and time. */
export type Report = EventInput extends infer Event
  ? Event extends unknown
    ? Omit<Event, 'id' | 'time'>
    : never
  : never;

/** The events that give a daemon the facts of a scenario. Its clock follows the events, and its plan is taken to be carried out. */
export function openingEvents(scenario: Scenario): EventInput[] {
  const { now, terminal, calls, outages, closures, limits = [] } = scenario;
  const reports: Report[] = [
    { type: 'terminal.configured', data: { ...terminal, clock: 'events', progress: 'assumed' } },
  ];
  for (const { pin, berthed, ...data } of calls) {
    const { id: call, work } = data;
    reports.push({ type: 'call.announced', data });
    if (pin && !berthed) reports.push({ type: 'call.pinned', data: { call, ...pin } });
    if (!berthed) continue;
    reports.push({ type: 'vessel.berthed', data: { call, ...berthed } });
    if ('moves' in work)
      reports.push({ type: 'work.reported', data: { call, movesRemaining: work.moves } });
    if ('hours' in work)
      reports.push({ type: 'work.reported', data: { call, hoursRemaining: work.hours } });
  }
  for (const data of outages) reports.push({ type: 'crane.failed', data });
  for (const data of closures) reports.push({ type: 'quay.closed', data });
  for (const data of limits) reports.push({ type: 'limit.set', data });
  return reports.map((report, index) => ({ id: `opening-${index + 1}`, time: now, ...report }));
}
