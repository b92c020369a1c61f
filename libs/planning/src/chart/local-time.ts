import { HOUR_MS, MINUTE_MS } from '#contracts';
import { inZone } from '../time-labels.js';

export interface TimeRange {
  from: number;
  until: number;
}

export interface LocalDay extends TimeRange {
  /** From the fullest to the shortest. */
  labels: string[];
}

export function localDays({ from, until }: TimeRange, zone: string): LocalDay[] {
  const days: LocalDay[] = [];
  for (let day = inZone(from, zone).startOf('day'); day.toMillis() < until;) {
    const next = day.plus({ days: 1 }).startOf('day');
    const hours = (next.toMillis() - day.toMillis()) / HOUR_MS;
    const labels = ['ccc d LLL', 'd LLL', 'd'].map((format) => day.toFormat(format));
    if (hours !== 24)
      labels.unshift(`${labels[0]} · ${hours}-hour day`, `${labels[1]} · ${hours} h`);
    days.push({ from: day.toMillis(), until: next.toMillis(), labels });
    day = next;
  }
  return days;
}

/**
 * The instants of a day at which the local clock shows a multiple of `stepMinutes`: a skipped hour
 * has none, a repeated hour two.
 */
export function clockTicks(
  day: TimeRange,
  zone: string,
  stepMinutes: number,
): { at: number; label: string }[] {
  const ordinary = day.until - day.from === 24 * HOUR_MS;
  const ticks = [];
  for (let at = day.from; at < day.until; at += (ordinary ? stepMinutes : 15) * MINUTE_MS) {
    const local = ordinary ? undefined : inZone(at, zone);
    const minutes = local ? local.hour * 60 + local.minute : (at - day.from) / MINUTE_MS;
    const label = [Math.floor(minutes / 60), minutes % 60]
      .map((part) => String(part).padStart(2, '0'))
      .join(':');
    if (minutes % stepMinutes === 0) ticks.push({ at, label });
  }
  return ticks;
}
