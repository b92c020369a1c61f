import { MINUTE_MS } from '#contracts';
import { DateTime } from 'luxon';

export const inZone = (epochMs: number, zone: string) =>
  DateTime.fromMillis(epochMs, { zone, locale: 'en-US' });

const FORMATS = {
  clock: 'HH:mm',
  weekday: 'ccc HH:mm',
  date: 'ccc d LLL HH:mm',
  year: 'ccc d LLL yyyy HH:mm',
};

/** A time on the terminal's clocks. In the hour that they show twice, it carries its offset. */
export function localTimeLabel(
  time: number | string,
  zone: string,
  detail: keyof typeof FORMATS = 'date',
): string {
  const local = inZone(typeof time === 'string' ? Date.parse(time) : time, zone);
  return local.toFormat(
    FORMATS[detail] + (local.getPossibleOffsets().length > 1 ? " '(UTC'Z')'" : ''),
  );
}

export function durationLabel(durationMs: number): string {
  const minutes = Math.round(durationMs / MINUTE_MS);
  return minutes < 60 ? `${minutes} min` : `${Math.round(minutes / 6) / 10} h`;
}

/** The same, with the year if that is not the year of `now`. */
export function timeLabelAsOf(time: number | string, zone: string, now: string): string {
  const yearOf = (each: number | string) => inZone(new Date(each).getTime(), zone).year;
  return localTimeLabel(time, zone, yearOf(time) === yearOf(now) ? 'date' : 'year');
}
