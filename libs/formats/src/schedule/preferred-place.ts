import { type AnnouncedCall, quote, type Terminal } from '#contracts';
import { type Listing, nameKey } from './fields.js';
import type { Reading } from './read-listings.js';

type Preferred = AnnouncedCall['preferred'];

/** The listed berth or quay becomes the call's preference. Without a terminal to check it against, it is kept as written. */
export function preferredPlace(
  listing: Listing,
  terminal: Terminal | undefined,
  { mapping, problems }: Reading,
): Preferred {
  const { row, berth, quay, position } = listing;
  const names = [berth, quay].filter((name) => name !== undefined);
  const mapped = names
    .map(
      (name) =>
        named(
          Object.entries(mapping.places ?? {}).map(([id, place]) => ({ id, place })),
          name,
        )?.place,
    )
    .find(Boolean);
  if (
    typeof mapped === 'object' &&
    (!terminal || terminal.quays.some(({ id }) => id === mapped.quay))
  )
    return mapped;
  const at = (quayId: string) => ({
    quay: quayId,
    ...(position !== undefined && { positionM: position }),
  });
  if (!terminal)
    return berth === undefined
      ? quay === undefined
        ? undefined
        : at(quay)
      : { berth: typeof mapped === 'string' ? mapped : berth };

  const berths = terminal.quays.flatMap(({ id: quayId, berths = [] }) =>
    berths.map(({ id, fromM }) => ({ id, quayId, fromM })),
  );
  for (const name of typeof mapped === 'string' ? [mapped, ...names] : names) {
    const asQuay = named(terminal.quays, name);
    const asBerth = asQuay && name === quay ? undefined : named(berths, name);
    if (asBerth) return { quay: asBerth.quayId, positionM: asBerth.fromM };
    if (asQuay && (position ?? 0) <= asQuay.lengthM) return at(asQuay.id);
  }
  if (
    position !== undefined &&
    terminal.quays.length === 1 &&
    position <= terminal.quays[0].lengthM
  )
    return at(terminal.quays[0].id);
  if (names.length > 0 || position !== undefined) {
    const message =
      'the terminal has no such place, so the call has no preferred one. Match them under `places` in a mapping file';
    problems.warn(
      message,
      { row, option: 'places' },
      quote([...names, position ?? []].flat().join(' ')),
    );
  }
  return undefined;
}

/** "T2(S)" finds T2, whichever side the vessel lies on, and "Berth 02" finds 2. */
function named<Place extends { id: string }>(places: Place[], name: string): Place | undefined {
  const bare = (text: string) =>
    nameKey(text.replace(/\([^()]*\)|\b(berth|quay|no)\b/gi, '')).replace(/(?<!\d)0+(?=\d)/g, '');
  const spellings = [(text: string) => text, nameKey, bare];
  return spellings
    .map((spell) => places.filter(({ id }) => spell(id) !== '' && spell(id) === spell(name)))
    .find(({ length }) => length === 1)?.[0];
}
