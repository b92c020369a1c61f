import type { Quay, Scenario } from '#contracts';

export interface Hull {
  lowM: number;
  highM: number;
  cranes: number;
}

const MIN_OVERLAP_M = 30;

/** The cranes for each hull in one slot, or undefined. The hulls are in quay order, and each takes the first cranes that can serve it. */
export function nameCranes(
  { outages }: Scenario,
  quay: Quay,
  fromMs: number,
  untilMs: number,
  hulls: Hull[],
): string[][] | undefined {
  const rail = (quay.cranes ?? []).map(({ id, fromM = 0, toM = quay.lengthM }) => ({
    id,
    fromM,
    toM,
    out: false,
  }));
  for (const { crane, from, until, blocksAtM } of outages) {
    const at = rail.findIndex(({ id }) => id === crane);
    if (at < 0 || (from && Date.parse(from) >= untilMs) || (until && Date.parse(until) <= fromMs))
      continue;
    rail[at].out = true;
    if (blocksAtM === undefined) continue;
    for (const other of rail.slice(0, at)) other.toM = Math.min(other.toM, blocksAtM);
    for (const other of rail.slice(at + 1)) other.fromM = Math.max(other.fromM, blocksAtM);
  }
  const names = hulls.map(({ lowM, highM, cranes }) => {
    const ids = [];
    while (ids.length < cranes && rail.length > 0) {
      const { id, fromM, toM, out } = rail.shift()!;
      if (!out && Math.min(toM, highM) - Math.max(fromM, lowM) >= MIN_OVERLAP_M) ids.push(id);
    }
    return ids;
  });
  return names.every((ids, at) => ids.length === hulls[at].cranes) ? names : undefined;
}
