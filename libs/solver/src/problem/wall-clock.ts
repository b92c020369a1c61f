import { HOUR_MS, MINUTE_MS } from '#contracts';
import type { SlotClock } from './slot-clock.js';

/** No time zone changes its offset and back again within this time. */
const STEADY_MS = 7 * 24 * HOUR_MS;

const formats = new Map<string, Intl.DateTimeFormat>();

/** What the terminal's clocks show at the start of each slot, in minutes since 1970 began there. */
export function localMinutes(
  clock: SlotClock,
  timeZone: string,
  first: number,
  slots: number,
): Float64Array {
  const instantOf = (at: number) => clock.firstMs + (first + at) * clock.slotMs;
  const offsetAt = (at: number) => offsetMinutes(timeZone, instantOf(at));
  const minutes = new Float64Array(slots);
  // Asking for an offset is slow, so a stretch is halved only until its two ends agree.
  const fill = (low: number, lowOffset: number, high: number, highOffset: number) => {
    const steady = lowOffset === highOffset && (high - low) * clock.slotMs <= STEADY_MS;
    if (steady || high - low <= 1) {
      for (let at = low; at < high; at++) minutes[at] = instantOf(at) / MINUTE_MS + lowOffset;
      return;
    }
    const middle = (low + high) >> 1;
    const offset = offsetAt(middle);
    fill(low, lowOffset, middle, offset);
    fill(middle, offset, high, highOffset);
  };
  fill(0, offsetAt(0), slots, offsetAt(slots));
  return minutes;
}

function offsetMinutes(timeZone: string, instantMs: number): number {
  if (timeZone === 'UTC') return 0;
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    formats.set(timeZone, format);
  }
  const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instantMs)) ?? [];
  return sign ? Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) : 0;
}
