import { type AnnouncedCall, quote, type Terminal } from '#contracts';
import { type Listing, nameKey } from '../schedule/fields.js';
import type { Reading } from '../schedule/read-listings.js';

type Preferred = AnnouncedCall['preferred'];

/**
 * The listed berth, quay or bollards become the call's preference. Without a terminal to check it
 * against, it is kept as written.
 */
export function preferredPlace(
  listing: Listing,
  terminal: Terminal | undefined,
  reading: Reading,
): Preferred {
  const place = namedPlace(listing, terminal, reading);
  const { row, bollard, bollardTo, position } = listing;
  if ((bollard ?? bollardTo) === undefined || position !== undefined) return place;
  // Both ends may be in one cell, as in "15-27".
  const ends = [bollard, bollardTo].flatMap((text) => text?.split(/ ?[-–~/] ?| to /) ?? []);
  if (!terminal) return place ?? { bollard: ends[0] };
  const fitting = terminal.quays
    .filter(({ id }) => id === (place?.quay ?? id))
    .flatMap(({ id, bollards = [] }) => {
      const whole = bollardTo === undefined && named(bollards, bollard!);
      const found = whole ? [whole] : ends.map((end) => named(bollards, end, true));
      const isKnown = found.every((end) => end !== undefined);
      return isKnown ? { quay: id, positionM: Math.min(...found.map(({ atM }) => atM)) } : [];
    });
  if (fitting.length === 1) return fitting[0];
  const why =
    fitting.length > 1
      ? 'several quays have these bollards, so they are not read. Give the quay with --map quay=COLUMN'
      : "the terminal has no such bollards, so they are not read. List them under its quay's `bollards`";
  reading.problems.warn(why, { row }, ends.join('–'));
  return place;
}

function namedPlace(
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
  const numberedBerth = berth === undefined ? undefined : named(berths, berth, true);
  if (numberedBerth) return { quay: numberedBerth.quayId, positionM: numberedBerth.fromM };
  const numberedQuay = quay === undefined ? undefined : named(terminal.quays, quay, true);
  if (numberedQuay && (position ?? 0) <= numberedQuay.lengthM) return at(numberedQuay.id);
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
      { row, option: 'places', value: names.at(0) },
      quote([...names, position ?? []].flat().join(' ')),
    );
  }
  return undefined;
}

/**
 * "T2(S)" finds T2, whichever side the vessel lies on, and "Berth 02" finds 2. `byNumber` lets "1"
 * find B1.
 */
function named<Place extends { id: string }>(
  places: Place[],
  name: string,
  byNumber = false,
): Place | undefined {
  const bare = (text: string) =>
    nameKey(text.replace(/\([^()]*\)|\b(berth|quay|no)\b/gi, '')).replace(/(?<!\d)0+(?=\d)/g, '');
  const number = (text: string) => {
    const isPlain = [text, name].some((one) => /^\d+$/.test(bare(one)));
    return (isPlain && /^\D*(\d+)$/.exec(bare(text))?.[1]) || '';
  };
  const spellings = [(text: string) => text, nameKey, bare, ...(byNumber ? [number] : [])];
  return spellings
    .map((spell) => places.filter(({ id }) => spell(id) !== '' && spell(id) === spell(name)))
    .find(({ length }) => length === 1)?.[0];
}
