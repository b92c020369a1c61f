import { DateTime } from 'luxon';

const FORMAT = "yyyy-MM-dd'T'HH:mm";

// Without a locale, a browser set to Arabic or Bengali would write its own digits.
export const wallTimeOf = (epochMs: number, zone: string) =>
  DateTime.fromMillis(epochMs, { zone, locale: 'en-US' }).toFormat(FORMAT);

/**
 * The instants at which the zone's clocks show this time: none in an hour that they skip, two in
 * one that they repeat.
 */
export function instantsAt(wallTime: string, zone: string): number[] {
  const local = DateTime.fromISO(wallTime, { zone });
  if (!local.isValid || wallTimeOf(local.toMillis(), zone) !== wallTime.slice(0, 16)) return [];
  return local
    .getPossibleOffsets()
    .map((each) => each.toMillis())
    .sort((a, b) => a - b);
}
