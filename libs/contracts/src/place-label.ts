import type { Quay } from './quay.js';
import type { Terminal } from './terminal.js';

interface LabelledPlace {
  quay: string;
  positionM: number;
  berth?: string;
}

/** The bollard nearest to a metre mark. */
export function bollardAt({ bollards = [] }: Quay, atM: number): string | undefined {
  const distanceM = (bollard: { atM: number }) => Math.abs(bollard.atM - atM);
  return bollards.toSorted((one, other) => distanceM(one) - distanceM(other)).at(0)?.id;
}

/**
 * A place as a planner says it: "berth B2", or "420 m on quay North (bollards 15–27)". Without the
 * terminal it names no bollard, and without the hull's length only that at its low end.
 */
export function placeLabel(place: LabelledPlace, terminal?: Terminal, lengthM?: number): string {
  const quay = terminal?.quays.find(({ id }) => id === place.quay);
  const berth = place.berth ?? quay?.berths?.find(({ fromM }) => fromM === place.positionM)?.id;
  const metres = `${Number(place.positionM.toFixed(2))} m`;
  const onOnlyQuay = quay !== undefined && terminal?.quays.length === 1;
  const position = onOnlyQuay ? metres : `${metres} on quay ${place.quay}`;
  const label = berth === undefined ? position : `berth ${berth}`;
  const low = quay && bollardAt(quay, place.positionM);
  if (!quay || low === undefined) return label;
  const high = bollardAt(quay, place.positionM + (lengthM ?? 0));
  return `${label} (${low === high ? `bollard ${low}` : `bollards ${low}–${high}`})`;
}
