import type { Assignment, Terminal } from '#contracts';
import { nameKey } from '../schedule/fields.js';

/** A place as `serviceLocation.locationName` gives it: "Berth B2", or "Quay North at 390 m". */
export function placeName({
  berth,
  quay,
  positionM,
}: Pick<Assignment, 'berth' | 'quay' | 'positionM'>): string {
  return berth === undefined
    ? `Quay ${quay.slice(0, 75)} at ${positionM} m`
    : `Berth ${berth.slice(0, 90)}`;
}

/** Reads back a name that `placeName` wrote, or a berth's bare id. */
export function placeNamed(
  name = '',
  terminal?: Terminal,
): { quay: string; positionM: number } | undefined {
  const [, quayId, metres] = /^Quay (.+) at (\d+(?:\.\d+)?) m$/.exec(name) ?? [];
  for (const { id: quay, berths = [] } of terminal?.quays ?? []) {
    if (quay === quayId) return { quay, positionM: Number(metres) };
    const berth = berths.find(
      ({ id }) => name !== '' && [nameKey(id), nameKey(`Berth ${id}`)].includes(nameKey(name)),
    );
    if (berth) return { quay, positionM: berth.fromM };
  }
  return undefined;
}
