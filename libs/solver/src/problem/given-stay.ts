import type { PreviousAssignment } from '#contracts';
import { setOf, sizeOf } from './crane-set.js';
import type { CompiledCall, GivenStay, Places } from './problem.js';
import type { QuayLayout } from './quay-layout.js';
import type { SlotClock } from './slot-clock.js';

interface Setting {
  clock: SlotClock;
  layouts: QuayLayout[];
  horizon: number;
}

/** An assignment of some plan, in slots. What lies before the first slot is left out. */
export function compileStay(
  { clock, layouts, horizon }: Setting,
  { places, berthed }: Pick<CompiledCall, 'places' | 'berthed'>,
  assignment: PreviousAssignment,
): GivenStay {
  const quay = layouts.findIndex((layout) => layout.quay.id === assignment.quay);
  const ids = layouts[quay]?.quay.cranes?.map(({ id }) => id) ?? [];
  const shifts = (assignment.cranes ?? [])
    .map(({ from, until, ids: names }) => ({
      from: Math.max(0, clock.floor(from)),
      until: Math.min(horizon, clock.ceil(until)),
      cranes: names.map((name) => ids.indexOf(name)),
    }))
    .filter(({ from, until, cranes }) => from < until && cranes.length > 0);
  const cranesFrom = shifts.reduce((first, { from }) => Math.min(first, from), horizon);
  const cranes: number[][] = [];
  for (const shift of shifts) {
    while (cranes.length < shift.until - cranesFrom) cranes.push([]);
    for (let at = shift.from - cranesFrom; at < shift.until - cranesFrom; at++) {
      cranes[at] = cranes[at].length === 0 ? shift.cranes : [...cranes[at], ...shift.cranes];
    }
  }
  return {
    quay,
    place: berthed ? 0 : placeOf(places, quay, assignment.positionM),
    start: berthed ? 0 : clock.exact(assignment.start),
    end: assignment.end === undefined ? undefined : clock.exact(assignment.end),
    cranesFrom,
    cranes: assignment.cranes && cranes,
    setsByFirstCrane: [],
  };
}

/** The stay's cranes as sets for a place. -1 stands for cranes that the place cannot have. */
export function craneSetsOf(stay: GivenStay, places: Places, place: number): Int32Array {
  const { cranes = [], setsByFirstCrane } = stay;
  if (places.quay[place] !== stay.quay) return new Int32Array(cranes.length).fill(-1);
  const firstCrane = places.firstCrane[place];
  return (setsByFirstCrane[firstCrane] ??= Int32Array.from(cranes, (own) => {
    const set = setOf(own, firstCrane);
    return sizeOf(set) === own.length ? set : -1;
  }));
}

function placeOf({ count, quay, positionM }: Places, onQuay: number, atM: number): number {
  for (let place = 0; place < count; place++) {
    if (positionM[place] === atM && quay[place] === onQuay) return place;
  }
  return -1;
}
