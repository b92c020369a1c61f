import type { Assignment, CraneShift, PreviousAssignment } from '#contracts';

export const byCall = <Item extends { call: string }>(stays: Item[]) =>
  new Map(stays.map((stay) => [stay.call, stay]));

const isSamePlace = (one: PreviousAssignment, other: PreviousAssignment) =>
  one.quay === other.quay && one.positionM === other.positionM;

/** Each crane's unbroken runs within a period, written so that equal work reads the same. */
function runsOf(shifts: CraneShift[], from: number, until: number): string {
  const runs = new Map<string, number[]>();
  for (const shift of shifts.toSorted((a, b) => Date.parse(a.from) - Date.parse(b.from))) {
    const start = Math.max(from, Date.parse(shift.from));
    const end = Math.min(until, Date.parse(shift.until));
    if (start >= end) continue;
    for (const id of shift.ids) {
      const edges = runs.get(id) ?? [];
      if (edges.at(-1) === start) edges.pop();
      else edges.push(start);
      edges.push(end);
      runs.set(id, edges);
    }
  }
  return JSON.stringify([...runs].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** From `origin` on. An end or cranes that `wanted` leaves out are not compared. */
export function isAsWanted(stay: Assignment, wanted: PreviousAssignment, origin: number): boolean {
  const { end = stay.end, cranes = [] } = wanted;
  return (
    isSamePlace(stay, wanted) &&
    Date.parse(stay.start) === Date.parse(wanted.start) &&
    Date.parse(stay.end) === Date.parse(end) &&
    (cranes.length === 0 ||
      runsOf(stay.cranes, origin, Infinity) === runsOf(cranes, origin, Infinity))
  );
}

/** The stay is as planned, except that it may end sooner, and a berthing has its actual time. */
export function keepsTo(
  stay: Assignment,
  planned: Assignment,
  { origin, berthed }: { origin: number; berthed: boolean },
): boolean {
  const workEnd = Date.parse(stay.workEnd);
  return (
    isSamePlace(stay, planned) &&
    (berthed || Date.parse(stay.start) === Date.parse(planned.start)) &&
    Date.parse(stay.end) <= Date.parse(planned.end) &&
    runsOf(stay.cranes, origin, workEnd) === runsOf(planned.cranes, origin, workEnd)
  );
}
