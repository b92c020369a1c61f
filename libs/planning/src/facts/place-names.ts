import { type PlaceInput, placeFaults, spellOut, type Terminal } from '#contracts';
import type { LoggedEvent } from './fact.js';
import { type Era, eraAt } from './terminal-facts.js';

/**
 * Today's name of the berth that had this name then. One that has moved or is gone keeps its own.
 */
function berthToday(name: string, then: Terminal, today: Terminal): string {
  const { quay, positionM } = spellOut(then, { berth: name });
  const berths = today.quays.find(({ id }) => id === quay)?.berths;
  return berths?.find(({ fromM }) => fromM === positionM)?.id ?? name;
}

/** The place in metres, if it was known then and its quay still is. */
function inMetres<Place extends PlaceInput>(place: Place, then: Terminal, today: Terminal): Place {
  const { berth, bollard, ...rest } = place;
  if ((berth ?? bollard) === undefined || placeFaults(then, place, '').length > 0) return place;
  const spelled = spellOut(then, place);
  return placeFaults(today, spelled, '').length > 0 ? place : ({ ...rest, ...spelled } as Place);
}

function placeToday<Place extends PlaceInput>(place: Place, then: Terminal, today: Terminal) {
  return place.berth === undefined
    ? inMetres(place, then, today)
    : { ...place, berth: berthToday(place.berth, then, today) };
}

function dataToday({ type, data }: LoggedEvent, then: Terminal, today: Terminal) {
  // A vessel that is alongside stays where it is, even if its berth is gone.
  if (type === 'vessel.berthed') return inMetres(data, then, today);
  if (type === 'call.pinned') return placeToday(data, then, today);
  if (type !== 'call.announced' && type !== 'call.revised') return data;
  const { preferred, work } = data;
  const listed = work && 'hoursByBerth' in work ? Object.entries(work.hoursByBerth ?? {}) : [];
  const hours = listed.map(([berth, hours]) => [berthToday(berth, then, today), hours] as const);
  return {
    ...data,
    ...(preferred && { preferred: placeToday(preferred, then, today) }),
    ...(hours.length > 0 && { work: { ...work, hoursByBerth: Object.fromEntries(hours) } }),
  };
}

/**
 * A report names berths and bollards as they were named at its time, so that renaming them moves no
 * vessel.
 */
export function inTodaysNames(reports: LoggedEvent[], eras: Era[]): LoggedEvent[] {
  const today = eras[eras.length - 1];
  return reports.map((report) => {
    const then = eraAt(eras, report);
    if (then === today) return report;
    return { ...report, data: dataToday(report, then.terminal, today.terminal) } as LoggedEvent;
  });
}
