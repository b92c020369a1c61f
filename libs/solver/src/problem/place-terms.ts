import type { Call, Quay } from '#contracts';
import { berthIndexAt, type Footprint } from './quay-layout.js';

export function offPositionM({ preferred, berthed }: Call, quay: Quay, lowM: number): number {
  return !berthed && preferred?.quay === quay.id
    ? Math.abs(lowM - (preferred.positionM ?? lowM))
    : 0;
}

/** The sum, over the berths taken, of their distance in berths from the preferred one. */
export function berthSteps(
  { preferred }: Call,
  quay: Quay,
  { firstBerth, berthsEnd }: Pick<Footprint, 'firstBerth' | 'berthsEnd'>,
): number {
  const home = preferred?.quay === quay.id ? berthIndexAt(quay, preferred.positionM) : -1;
  let steps = 0;
  if (home >= 0)
    for (let berth = firstBerth; berth < berthsEnd; berth++) steps += Math.abs(berth - home);
  return steps;
}

/** Whether the hull lies within one of the stretches that the call is allowed. */
export function isAllowed({ allowed }: Call, quay: Quay, { lowM, hullHighM }: Footprint): boolean {
  return (
    allowed?.some(
      ({ quay: id, fromM = 0, toM = quay.lengthM }) =>
        id === quay.id && fromM <= lowM && hullHighM <= toM,
    ) ?? true
  );
}

export function deepestDraftM({ vessel }: Call): number {
  return Math.max(vessel?.draftM ?? 0, vessel?.departureDraftM ?? 0);
}

/** The hours of work at a footprint, or undefined where `hoursByBerth` does not allow it. */
export function hoursAt(
  { work, berthed }: Call,
  quay: Quay,
  { firstBerth, berthsEnd }: Footprint,
): number | undefined {
  if ('moves' in work) return 0;
  if ('hours' in work) return work.hours;
  const berth = firstBerth < berthsEnd ? quay.berths?.[firstBerth].id : undefined;
  if (berth !== undefined && Object.hasOwn(work.hoursByBerth, berth))
    return work.hoursByBerth[berth];
  return berthed && Math.max(0, ...Object.values(work.hoursByBerth));
}
