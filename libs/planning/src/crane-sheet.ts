import { DateTime } from 'luxon';
import {
  type Assignment,
  formatTime,
  InputError,
  placeLabel,
  quote,
  type Scenario,
  type Terminal,
} from '#contracts';

/** One crane on one vessel, without a break, within one shift. */
export interface CraneJob {
  crane: string;
  call: string;
  /** Its name, or else the call's id. */
  vessel: string;
  place: string;
  from: string;
  until: string;
}

export interface Shift {
  from: string;
  until: string;
  /** In rail order, and for each crane in order of time. */
  jobs: CraneJob[];
}

const USUAL_SHIFT_STARTS = ['06:00', '14:00', '22:00'];
/** A daily limit that is shorter is a break, and not a shift. */
const SHORTEST_SHIFT_MINUTES = 4 * 60;
const DAY_MINUTES = 24 * 60;

const minutesOf = (clock: string) => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3));
const sortedSet = (clocks: string[]) => [...new Set(clocks)].sort();

/** The times of day at which the gangs change: the ends of the daily limits on cranes. */
export function shiftStartsOf({ limits = [] }: Terminal): string[] {
  const rosters = limits.flatMap(({ on, daily }) => {
    if (on !== 'cranes' || !daily) return [];
    const minutes = (minutesOf(daily.until) - minutesOf(daily.from) + DAY_MINUTES) % DAY_MINUTES;
    return minutes >= SHORTEST_SHIFT_MINUTES ? [daily] : [];
  });
  const starts = sortedSet(rosters.flatMap(({ from, until }) => [from, until]));
  return starts.length > 0 ? starts : USUAL_SHIFT_STARTS;
}

/** Reads "06:00,18:00", or "6,18". */
export function parseShiftStarts(text: string): string[] {
  return sortedSet(
    text.split(',').map((part) => {
      const [, hour, minute = '00'] = /^([01]?\d|2[0-3])(?::([0-5]\d))?$/.exec(part.trim()) ?? [];
      if (hour !== undefined) return `${hour.padStart(2, '0')}:${minute}`;
      throw new InputError(
        `shifts: ${quote(part)} is not a time of day. List the starts, such as 06:00,14:00,22:00`,
      );
    }),
  );
}

/** Which crane works which vessel, from when to when, for each shift in which any crane works. */
export function craneSheet(
  { terminal, calls }: Scenario,
  plan: { assignments: Assignment[] },
  shiftStarts = shiftStartsOf(terminal),
): Shift[] {
  const vessels = new Map(calls.map(({ id, vessel }) => [id, vessel]));
  const shiftAt = shiftFinder(sortedSet(shiftStarts), terminal.timeZone);
  const shifts = new Map<number, Shift>();

  for (const assignment of plan.assignments) {
    const { call } = assignment;
    const { name = call, lengthM } = vessels.get(call) ?? {};
    const place = placeLabel(assignment, terminal, lengthM);
    for (const { crane, fromMs, untilMs } of stintsOf(assignment)) {
      for (let atMs = fromMs; atMs < untilMs;) {
        const [startMs, endMs] = shiftAt(atMs);
        const shift = shifts.get(startMs) ?? { ...between(startMs, endMs), jobs: [] };
        shifts.set(startMs, shift);
        const times = between(atMs, Math.min(untilMs, endMs));
        shift.jobs.push({ crane, call, vessel: name, place, ...times });
        atMs = endMs;
      }
    }
  }

  const cranes = terminal.quays.flatMap((quay) => quay.cranes ?? []);
  const railOrder = new Map(cranes.map(({ id }, index) => [id, index]));
  const rankOf = ({ crane }: CraneJob) => railOrder.get(crane) ?? cranes.length;
  for (const { jobs } of shifts.values())
    jobs.sort((a, b) => rankOf(a) - rankOf(b) || byStart(a, b));
  return [...shifts.values()].sort(byStart);
}

const between = (fromMs: number, untilMs: number) => ({
  from: formatTime(fromMs),
  until: formatTime(untilMs),
});
const byStart = (a: { from: string }, b: { from: string }) =>
  Date.parse(a.from) - Date.parse(b.from);

interface Stint {
  crane: string;
  fromMs: number;
  untilMs: number;
}

/** A plan lists sets of cranes. A crane that is in two sets running has one stint. */
function stintsOf({ cranes }: Assignment): Stint[] {
  const stints: Stint[] = [];
  const latest = new Map<string, Stint>();
  for (const { from, until, ids } of cranes.toSorted(byStart)) {
    const [fromMs, untilMs] = [Date.parse(from), Date.parse(until)];
    for (const crane of ids) {
      const before = latest.get(crane);
      if (before?.untilMs === fromMs) {
        before.untilMs = untilMs;
      } else {
        const stint = { crane, fromMs, untilMs };
        stints.push(stint);
        latest.set(crane, stint);
      }
    }
  }
  return stints;
}

/** Gives the start and end of the shift at an instant. Shifts follow the terminal's clocks. */
function shiftFinder(starts: string[], zone: string): (atMs: number) => [number, number] {
  const changesByDay = new Map<number, number[]>();
  const changesAround = (atMs: number) =>
    [-2, -1, 0, 1, 2].flatMap((days) => {
      const day = DateTime.fromMillis(atMs, { zone }).plus({ days });
      return starts.map((clock) => {
        const [hour, minute] = clock.split(':').map(Number);
        return day.set({ hour, minute, second: 0, millisecond: 0 }).toMillis();
      });
    });
  return (atMs) => {
    const day = Math.floor(atMs / (DAY_MINUTES * 60_000));
    const changes = changesByDay.get(day) ?? changesAround(atMs).sort((a, b) => a - b);
    changesByDay.set(day, changes);
    const next = changes.findIndex((changeMs) => changeMs > atMs);
    return [changes[next - 1], changes[next]];
  };
}
