import { z } from 'zod';
import { type CallHistoryEntry, formatTime, type Page } from '#contracts';
import { subjectOfCall } from '#planning';
import { describeEvent, listCallChanges, listEvents, type Manager } from '#store';
import { CURSOR, pageQuery } from '../http/index.js';

/**
 * The cursor is the last event and the last version that were given, either of which may be empty.
 */
export const historyQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{0,15}-\d{0,9}$/, 'must be the "next" of the page before')
    .optional()
    .describe(CURSOR),
});

/**
 * A call's events and changes in the order in which they happened: each change follows the events
 * that its replan had seen.
 */
export async function callHistory(
  manager: Manager,
  terminal: string,
  call: string,
  { cursor = '-', limit, order }: z.output<typeof historyQuery>,
): Promise<Page<CallHistoryEntry>> {
  const [lastEvent, lastVersion] = cursor
    .split('-')
    .map((digits) => (digits ? Number(digits) : undefined));
  const events = await listEvents(
    manager,
    terminal,
    { after: lastEvent, limit: limit + 1, order },
    { subject: subjectOfCall(call) },
  );
  const changes = await listCallChanges(manager, terminal, call, {
    after: lastVersion,
    limit: limit + 1,
    order,
  });
  const ranked = [
    ...events.map(describeEvent).map((event) => ({
      rank: event.sequence,
      item: { entry: 'event', time: event.time, event } as const,
    })),
    ...changes.map(({ version, throughEvent, time, change }) => ({
      rank: throughEvent + 0.5,
      item: { entry: 'change', time: formatTime(time.getTime()), version, change } as const,
    })),
  ].sort((a, b) => (order === 'desc' ? b.rank - a.rank : a.rank - b.rank));

  const items = ranked.slice(0, limit).map(({ item }) => item);
  const nextEvent = items.findLast((item) => item.entry === 'event')?.event.sequence ?? lastEvent;
  const nextVersion = items.findLast((item) => item.entry === 'change')?.version ?? lastVersion;
  return { items, next: ranked.length > limit ? `${nextEvent ?? ''}-${nextVersion ?? ''}` : null };
}
