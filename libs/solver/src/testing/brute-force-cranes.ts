import type { Quay, Scenario } from '#contracts';
import { BASIC_WEIGHTS } from './random-rules.js';

/** Cranes of one rail as bits, the first crane lowest. */
export type CraneSet = number;

const MIN_OVERLAP_M = 30;

export const sizeOf = (cranes: CraneSet): number => cranes && 1 + sizeOf(cranes & (cranes - 1));

export const firstOf = (cranes: CraneSet): CraneSet => cranes & -cranes;

export const idsOf = ({ cranes = [] }: Quay, set: CraneSet) =>
  cranes.filter((_, onRail) => set & (1 << onRail)).map(({ id }) => id);

export const setOf = ({ cranes = [] }: Quay, ids: string[]): CraneSet =>
  cranes.reduce((set, { id }, onRail) => (ids.includes(id) ? set | (1 << onRail) : set), 0);

export function* subsetsOf(cranes: CraneSet): Generator<CraneSet> {
  for (let subset = cranes; subset > 0; subset = (subset - 1) & cranes) yield subset;
  yield 0;
}

/** Whether a rule or a cost may tell two cranes apart that both reach a vessel. */
export function namesMatter({ terminal, calls }: Scenario): boolean {
  const weights = [terminal, ...calls].flatMap(({ costs }) => Object.entries(costs ?? {}));
  return (
    Boolean(terminal.craneTransferMinutes) ||
    weights.some(([name, weight]) => weight && !BASIC_WEIGHTS.some((basic) => basic === name))
  );
}

/** The cranes that are in service and reach a hull throughout a slot. */
export function cranesInReach(
  { outages }: Scenario,
  quay: Quay,
  slot: { fromMs: number; untilMs: number },
  hull: { lowM: number; highM: number },
): CraneSet {
  const rail = (quay.cranes ?? []).map(({ id, fromM = 0, toM = quay.lengthM }) => ({
    id,
    fromM,
    toM,
    out: false,
  }));
  for (const { crane, from, until, blocksAtM } of outages) {
    const at = rail.findIndex(({ id }) => id === crane);
    const isLater = from !== undefined && Date.parse(from) >= slot.untilMs;
    const isOver = until !== undefined && Date.parse(until) <= slot.fromMs;
    if (at < 0 || isLater || isOver) continue;
    rail[at].out = true;
    if (blocksAtM === undefined) continue;
    for (const other of rail.slice(0, at)) other.toM = Math.min(other.toM, blocksAtM);
    for (const other of rail.slice(at + 1)) other.fromM = Math.max(other.fromM, blocksAtM);
  }
  return rail.reduce((set, { fromM, toM, out }, onRail) => {
    const reaches = Math.min(toM, hull.highM) - Math.max(fromM, hull.lowM) >= MIN_OVERLAP_M;
    return reaches && !out ? set | (1 << onRail) : set;
  }, 0);
}

/**
 * The cranes for each hull in one slot, or undefined. The hulls are in quay order, and each takes
 * the first of its choices that lie beyond those of the hull before.
 */
export function shareRail(hulls: { choices: CraneSet; count: number }[]): CraneSet[] | undefined {
  let beyond = ~0;
  const shares = [];
  for (const { choices, count } of hulls) {
    let share = 0;
    for (let taken = 0; taken < count; taken++) {
      const crane = firstOf(choices & beyond);
      if (crane === 0) return undefined;
      share |= crane;
      beyond = -2 * crane;
    }
    shares.push(share);
  }
  return shares;
}
