import { HOUR_MS } from '#contracts';
import { type Entry, vesselOfCall } from './entry.js';
import type { Ledger } from './ledger.js';

/** Half a week: further off, a weekly service's next call is the likelier reading. */
const SAME_VISIT_MS = 84 * HOUR_MS;
const NEIGHBOURS = 3;
/** An earlier import may have taken the numbers of its rows for ids. */
const ROW_NUMBER = /^\d{1,4}$/;

interface Visit {
  id: string;
  etaMs: number;
  /** Once the vessel has berthed, an ETA after this is its next call. */
  overAtMs: number;
  isToCome: boolean;
}

/**
 * A file with neither call ids nor voyages names a call by its vessel and day, and a revision may
 * move the day. So each such row takes the id of that vessel's nearest call from earlier imports:
 * one within half a week, or any that is still to come and is no longer listed.
 */
export function withEarlierIds(entries: Entry[], { imported, known, nowMs }: Ledger): Entry[] {
  const visitsByVessel = new Map<string | undefined, Visit[]>();
  for (const { call, isIdDated, isCancelled } of imported.values()) {
    if (!isIdDated && !ROW_NUMBER.test(call.id)) continue;
    const [vessel, etaMs, hasBegun] = [
      vesselOfCall(call.vessel),
      Date.parse(call.eta),
      known.get(call.id)?.hasBegun ?? false,
    ];
    if (!visitsByVessel.has(vessel)) visitsByVessel.set(vessel, []);
    const overAtMs = hasBegun ? Math.max(nowMs, Date.parse(call.due ?? call.eta)) : Infinity;
    visitsByVessel.get(vessel)!.push({
      id: call.id,
      etaMs,
      overAtMs,
      isToCome: !isCancelled && !hasBegun && etaMs >= nowMs,
    });
  }
  for (const visits of visitsByVessel.values()) visits.sort((a, b) => a.etaMs - b.etaMs);

  const pairs = entries.flatMap((entry) => {
    const { isIdDated, isIdMadeUp, vessel, etaMs } = entry;
    if (!isIdMadeUp || vessel === undefined || etaMs === undefined) return [];
    return visitsAround(visitsByVessel.get(vessel) ?? [], etaMs).flatMap((visit) => {
      const distance = Math.abs(visit.etaMs - etaMs);
      const isNear = distance <= SAME_VISIT_MS && etaMs <= visit.overAtMs;
      const isSame = isIdDated ? isNear || visit.isToCome : isNear && ROW_NUMBER.test(visit.id);
      return isSame ? [{ entry, id: visit.id, distance }] : [];
    });
  });

  const ids = new Map<Entry, string>();
  const taken = new Set<string>();
  for (const { entry, id } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (ids.has(entry) || taken.has(id)) continue;
    ids.set(entry, id);
    taken.add(id);
  }

  return entries.map((entry) => {
    if (entry.id === undefined || !(entry.isIdDated || ids.has(entry))) return entry;
    let id = ids.get(entry) ?? entry.id;
    for (
      let suffix = 2;
      !ids.has(entry) && (taken.has(id) || (entry.vessel && imported.has(id)));
      suffix++
    )
      id = `${entry.id}-${suffix}`;
    taken.add(id);
    return { ...entry, id, call: entry.call && { ...entry.call, id } };
  });
}

function visitsAround(visits: Visit[], etaMs: number): Visit[] {
  let [low, high] = [0, visits.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (visits[middle].etaMs < etaMs) low = middle + 1;
    else high = middle;
  }
  return visits.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS);
}
