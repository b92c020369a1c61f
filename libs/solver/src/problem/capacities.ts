import { type Limit, MINUTE_MS, type Scenario, WEEKDAYS } from '#contracts';
import { type Capacity, UNLIMITED, WHOLE_TERMINAL } from './problem.js';
import type { SlotClock } from './slot-clock.js';
import { localMinutes } from './wall-clock.js';

export const DAY_MINUTES = 24 * 60;
/** Day 0 of the Unix epoch was a Thursday. */
const EPOCH_WEEKDAY = WEEKDAYS.indexOf('thu');

export function limitsOf({ terminal, limits = [] }: Scenario): Limit[] {
  return [...(terminal.limits ?? []), ...limits];
}

/** When a daily limit begins, and how long it lasts, in minutes. */
export function dailySpan({ from, until }: NonNullable<Limit['daily']>) {
  const minutesOf = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
  const begins = minutesOf(from);
  return { begins, lasts: (minutesOf(until) - begins + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES };
}

/** The limits as one table for each thing that they count, over `slots` slots from `first`. */
export function compileCapacities(
  scenario: Scenario,
  clock: SlotClock,
  first: number,
  slots: number,
): Capacity[] {
  const limits = limitsOf(scenario);
  const { quays, timeZone } = scenario.terminal;
  const local = limits.some(({ daily }) => daily)
    ? localMinutes(clock, timeZone, first, slots)
    : [];
  const forEachSlot = ({ from, until, daily }: Limit, visit: (at: number) => void) => {
    const touches = daily && dailyTest(daily, clock.slotMs / MINUTE_MS);
    const stop = Math.min(slots, clock.ceil(until) - first);
    for (let at = Math.max(0, clock.floor(from) - first); at < stop; at++) {
      if (!touches || touches(local[at])) visit(at);
    }
  };

  const capacities: Capacity[] = [];
  for (const limit of limits) {
    const quay =
      limit.quay === undefined ? WHOLE_TERMINAL : quays.findIndex(({ id }) => id === limit.quay);
    let capacity = capacities.find((own) => own.on === limit.on && own.quay === quay);
    if (!capacity) {
      capacity = { on: limit.on, quay, count: new Int16Array(slots).fill(UNLIMITED) };
      capacities.push(capacity);
    }
    const { count } = capacity;
    const replaced = new Uint8Array(slots);
    for (const other of limits)
      if (other.replaces === limit.id) forEachSlot(other, (at) => (replaced[at] = 1));
    forEachSlot(limit, (at) => {
      if (!replaced[at]) count[at] = Math.min(count[at], limit.count);
    });
  }
  return capacities;
}

export function covers(capacity: Capacity, quay: number): boolean {
  return capacity.quay === WHOLE_TERMINAL || capacity.quay === quay;
}

/** What one quay can have in each slot if the others take nothing. */
export function limitOn(
  capacities: Capacity[],
  on: Limit['on'],
  quay: number,
  slots: number,
): Int16Array {
  const limit = new Int16Array(slots).fill(UNLIMITED);
  for (const capacity of capacities) {
    if (capacity.on !== on || !covers(capacity, quay)) continue;
    for (let slot = 0; slot < slots; slot++)
      limit[slot] = Math.min(limit[slot], capacity.count[slot]);
  }
  return limit;
}

/** Whether a slot that begins at a local minute touches the span of that day, or of a neighbour. */
function dailyTest(daily: NonNullable<Limit['daily']>, slotMinutes: number) {
  const { begins, lasts } = dailySpan(daily);
  const beginsOn = WEEKDAYS.map((day) => daily.days?.includes(day) ?? true);
  return (minute: number) => {
    const today = Math.floor(minute / DAY_MINUTES);
    for (let day = today - 1; day <= today + 1; day++) {
      const from = day * DAY_MINUTES + begins;
      const overlaps = from < minute + slotMinutes && minute < from + lasts;
      if (overlaps && beginsOn.at((day + EPOCH_WEEKDAY) % 7)) return true;
    }
    return false;
  };
}
