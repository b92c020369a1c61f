import {
  type AnnouncedCall,
  type PlaceInput,
  placeFaults,
  spellOut,
  type Terminal,
} from '#contracts';
import type { Place } from '../facts/estimate.js';
import { type Mooring, mooringOf, tooClose } from '../mooring.js';

/** A place spelled out, or nothing if it names a quay or berth that the terminal does not have. */
export function knownPlace(
  terminal: Terminal,
  place: PlaceInput | undefined,
): Partial<Place> | undefined {
  return place && placeFaults(terminal, place, '').length === 0
    ? spellOut(terminal, place)
    : undefined;
}

export function isWhole(place: Partial<Place> | undefined): place is Place {
  return place?.quay !== undefined && place.positionM !== undefined;
}

export function mooringAt(
  terminal: Terminal,
  { quay, positionM }: Place,
  { vessel }: AnnouncedCall,
): Mooring {
  return mooringOf(
    terminal.quays.find(({ id }) => id === quay) ?? terminal.quays[0],
    positionM,
    vessel?.lengthM,
  );
}

/**
 * For a vessel that is reported alongside, but not where: the first of `likely` that agrees with
 * the report, or else the first free place.
 */
export function guessPlace(
  terminal: Terminal,
  call: AnnouncedCall,
  told: Partial<Place>,
  likely: (PlaceInput | undefined)[],
  taken: Mooring[],
): Place {
  const agrees = (place: Place) => (told.quay ?? place.quay) === place.quay;
  const known = likely.map((place) => knownPlace(terminal, place)).filter(isWhole);
  const anywhere = terminal.quays.flatMap(({ id, berths, gridM, lengthM }) => {
    const positions =
      berths?.map(({ fromM }) => fromM) ??
      Array.from({ length: Math.ceil(lengthM / gridM) }, (_, step) => step * gridM);
    return positions.map((positionM) => ({ quay: id, positionM }));
  });
  const isFree = (place: Place) => {
    const mooring = mooringAt(terminal, place, call);
    return (
      mooring.hull.toM <= mooring.quay.lengthM && !taken.some((other) => tooClose(mooring, other))
    );
  };
  const candidates = [...known, ...anywhere].filter(agrees);
  return { ...(candidates.find(isFree) ?? candidates[0]), ...told };
}
