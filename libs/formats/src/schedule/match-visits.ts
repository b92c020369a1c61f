import { HOUR_MS } from '#contracts';
import { type Entry, vesselOfCall } from './build-entries.js';
import type { ImportedCall, Ledger } from './differences.js';

/** Half a week: further off, a weekly service's next call is the likelier reading. */
const SAME_VISIT_MS = 84 * HOUR_MS;

/**
 * A file with neither call ids nor voyages names a call by its vessel and day, and a revision may move the day. So each such row takes the
 * id of that vessel's nearest call from earlier imports: one within half a week, or any that is still to come and is no longer listed.
 */
export function withEarlierIds(entries: Entry[], { imported, known, nowMs }: Ledger): Entry[] {
  const earlierByVessel = new Map<string | undefined, ImportedCall[]>();
  for (const earlier of imported.values()) {
    const vessel = vesselOfCall(earlier.call.vessel);
    if (earlier.isIdDated) earlierByVessel.set(vessel, [...(earlierByVessel.get(vessel) ?? []), earlier]);
  }

  const pairs = entries.flatMap((entry) => {
    const { isIdDated, vessel, etaMs } = entry;
    if (!isIdDated || vessel === undefined || etaMs === undefined) return [];
    const near = (earlierByVessel.get(vessel) ?? []).flatMap(({ call, isCancelled }) => {
      const distance = Math.abs(Date.parse(call.eta) - etaMs);
      const now = known.get(call.id);
      const isOver = now?.hasBegun && etaMs > nowMs && Date.parse(call.due ?? call.eta) < etaMs;
      const isToCome = !isCancelled && !now?.hasBegun && Date.parse(call.eta) >= nowMs;
      return (distance <= SAME_VISIT_MS && !isOver) || isToCome ? [{ entry, id: call.id, distance }] : [];
    });
    return near.sort((a, b) => a.distance - b.distance).slice(0, 4);
  });

  const ids = new Map<Entry, string>();
  const taken = new Set<string>();
  for (const { entry, id } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (ids.has(entry) || taken.has(id)) continue;
    ids.set(entry, id);
    taken.add(id);
  }

  return entries.map((entry) => {
    if (!entry.isIdDated || entry.id === undefined) return entry;
    let id = ids.get(entry) ?? entry.id;
    for (let suffix = 2; !ids.has(entry) && (taken.has(id) || (entry.vessel && imported.has(id))); suffix++) id = `${entry.id}-${suffix}`;
    taken.add(id);
    return { ...entry, id, call: entry.call && { ...entry.call, id } };
  });
}
