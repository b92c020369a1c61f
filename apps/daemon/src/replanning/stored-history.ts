import type { LoggedEvent } from '#planning';
import {
  effectiveEvents,
  eventIdentity,
  eventsWithIdentity,
  findVersion,
  type Store,
  type TerminalRow,
  versionBeforeEvent,
} from '#store';
import { type History, keyOf, targetsOf } from './news.js';

/** A terminal's history up to its `lastEvent`, as the database has it. */
export function storedHistory({ manager }: Store, { id, lastEvent }: TerminalRow): History {
  const version = async (number: number) => (await findVersion(manager, id, number)) ?? undefined;
  return {
    version,
    eventsAfter: (sequence) => effectiveEvents(manager, id, sequence, lastEvent),
    find: (identities) =>
      eventsWithIdentity(
        manager,
        id,
        identities.map((event) => eventIdentity(event.source, event.id)),
      ),
    async planBefore(sequence) {
      const before = await versionBeforeEvent(manager, id, sequence);
      const solved = before && (await version(before.version));
      return solved && { solved, plannedThrough: before.plannedThrough };
    },
  };
}

/** The history as it would be if these events came next. */
export function supposedHistory(history: History, events: LoggedEvent[]): History {
  const retracted = new Set(targetsOf(events).map(keyOf));
  const supposed = events.map((logged) => {
    const { sequence, source, id, type } = logged;
    return { ref: { sequence, source, id, type }, tookEffectAt: sequence, logged };
  });
  return {
    ...history,
    async eventsAfter(sequence) {
      const stored = await history.eventsAfter(sequence);
      return [...stored.filter(({ ref }) => !retracted.has(keyOf(ref))), ...supposed];
    },
  };
}
