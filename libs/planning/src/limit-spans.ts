import { HOUR_MS, type Limit, MINUTE_MS, type Terminal, WEEKDAYS } from '#contracts';
import { IANAZone } from 'luxon';
import { type Period, periodOf } from './time.js';

const DAY_MS = 24 * HOUR_MS;

/** Whole slots, without a break, in which a limit is in force. */
export interface LimitSpan extends Period {
  limit: Limit;
}

/** What the terminal's clocks show at an instant, as milliseconds since 1970 on those clocks. */
function localClock(timeZone: string): (time: number) => number {
  const zone = IANAZone.create(timeZone);
  // Asking the zone is slow, so only a day on which the clocks change is asked about slot by slot.
  const offsets = new Map<number, number>();
  const offsetOnDay = (day: number) => {
    const offset = offsets.get(day) ?? zone.offset(day * DAY_MS);
    offsets.set(day, offset);
    return offset;
  };
  return (time) => {
    const day = Math.floor(time / DAY_MS);
    const steady = offsetOnDay(day) === offsetOnDay(day + 1);
    return time + (steady ? offsetOnDay(day) : zone.offset(time)) * MINUTE_MS;
  };
}

const sinceMidnightMs = (clock: string) => Date.parse(`1970-01-01T${clock}:00Z`);

/** Whether the daily hours touch a slot, which is placed by the clock at its start. */
function dailyTest({ from, until, days }: NonNullable<Limit['daily']>, slotMs: number) {
  const beginsMs = sinceMidnightMs(from);
  const lastsMs = (sinceMidnightMs(until) - beginsMs + DAY_MS) % DAY_MS || DAY_MS;
  return (localStart: number) => {
    const lastBegun = Math.floor((localStart - beginsMs) / DAY_MS);
    return [lastBegun, lastBegun + 1].some((day) => {
      const begins = day * DAY_MS + beginsMs;
      // The first day of 1970 was a Thursday.
      const weekday = WEEKDAYS[(day + WEEKDAYS.indexOf('thu')) % WEEKDAYS.length];
      const touches = begins < localStart + slotMs && localStart < begins + lastsMs;
      return touches && (days?.includes(weekday) ?? true);
    });
  };
}

/**
 * When each limit is in force, standing ones included, over the slots that a finite period touches.
 * The spans are in order of their starts. Where several overlap, all of them hold.
 */
export function limitSpans(
  { terminal, limits = [] }: { terminal: Terminal; limits?: Limit[] },
  period: Period,
): LimitSpan[] {
  const slotMs = terminal.slotMinutes * MINUTE_MS;
  const clock = localClock(terminal.timeZone);
  const candidates = [...(terminal.limits ?? []), ...limits].map((limit) => ({
    limit,
    ...periodOf(limit),
    onTheClock: limit.daily && dailyTest(limit.daily, slotMs),
  }));
  if (candidates.length === 0) return [];

  const spans: LimitSpan[] = [];
  const latest = new Map<Limit, LimitSpan>();
  for (let slot = Math.floor(period.from / slotMs) * slotMs; slot < period.until; slot += slotMs) {
    const due = candidates.filter(
      ({ from, until, onTheClock }) =>
        from < slot + slotMs && slot < until && (onTheClock?.(clock(slot)) ?? true),
    );
    const replaced = new Set(due.map(({ limit }) => limit.replaces));
    for (const { limit } of due) {
      if (replaced.has(limit.id)) continue;
      let span = latest.get(limit);
      if (span?.until !== slot) {
        span = { limit, from: slot, until: slot };
        latest.set(limit, span);
        spans.push(span);
      }
      span.until = slot + slotMs;
    }
  }
  return spans;
}

/** The limits that count a quay's cranes or movements at an instant, the lowest first. */
export function limitsAt(spans: LimitSpan[], on: Limit['on'], quay: string, time: number): Limit[] {
  return spans
    .filter(({ from, until }) => from <= time && time < until)
    .map(({ limit }) => limit)
    .filter((limit) => limit.on === on && (limit.quay ?? quay) === quay)
    .sort((one, other) => one.count - other.count);
}
