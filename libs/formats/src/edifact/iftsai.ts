import { InputError, quote } from '#contracts';
import { CellError } from '../cells/cell-error.js';
import { instantOf } from '../cells/read-time.js';
import { parseWrittenTime } from '../cells/time-spelling.js';
import { isWithin } from '../schedule/eta-window.js';
import type { Listing } from '../schedule/fields.js';
import { shortList } from '../schedule/problems.js';
import type { Listed, Reading } from '../schedule/read-listings.js';
import { type Segment, segmentsOf, valueAt } from './segments.js';

/** One port of a voyage: a LOC segment and the DTM segments after it. */
interface Stop {
  voyage: Listing;
  location?: string;
  facility?: string;
  /** The message is addressed to this port, and lists the others only as the rotation. */
  isAddressee: boolean;
  times: Segment[];
}

/** Codes of element 2005, the best first. */
const TIME_CODES = {
  eta: ['178', '132', '232'],
  etd: ['186', '136', '133', '189'],
  arrived: ['178'],
  departed: ['186', '136'],
  proForma: ['232'],
};
/** Codes of element 3227: the previous and the next ports of call. */
const ROTATION_CODES = ['61', '94', '92', '125', '152'];
/** Codes of element 1225: cancellation and deletion. */
const CANCELLING_CODES = ['1', '3'];
/** Codes of element 1131 for a vessel's identifier. */
const CALL_SIGN_CODE = '103';

/** The calls at one port in UN/EDIFACT IFTSAI messages, the schedules that carriers send. */
export function readIftsaiListings(text: string, reading: Reading): Listed {
  const { mapping, window, problems } = reading;
  const stops = stopsOf(segmentsOf(text));
  const isAt = (code: string | undefined, wanted: string | undefined) =>
    wanted === undefined || (code ?? wanted).toUpperCase() === wanted.toUpperCase();
  const ours = stops.filter(
    (stop) =>
      (mapping.location === undefined
        ? stop.isAddressee
        : isAt(stop.location ?? '', mapping.location)) && isAt(stop.facility, mapping.facility),
  );
  const codesOf = (some: Stop[], option: 'location' | 'facility') => [
    ...new Set(some.flatMap((stop) => stop[option] ?? [])),
  ];

  const unsettled = (['location', 'facility'] as const).find(
    (option) => codesOf(ours, option).length > 1,
  );
  if (unsettled || (ours.length === 0 && stops.length > 0)) {
    const option = unsettled ?? (mapping.facility === undefined ? 'location' : 'facility');
    const codes = shortList(codesOf(unsettled ? ours : stops, option), 20);
    problems.refuse(`the schedule covers ${codes}. Name yours with --${option}`, { option });
    return { listings: [], columns: [], filteredOut: 0 };
  }
  if (mapping.location === undefined && ours.length < stops.length) {
    const message = `only the calls at ${ours[0].location} are read, which the message is about. For another port, give --location`;
    problems.warn(message, { option: 'location' });
  }

  const listings = latestOfEach(ours)
    .map((stop) => listingOf(stop, reading))
    .filter(({ eta }) => eta === undefined || isWithin(window, eta));
  return { listings, columns: [], filteredOut: stops.length - listings.length };
}

function stopsOf(segments: Segment[]): Stop[] {
  const stops: Stop[] = [];
  let voyage: Listing = {};
  let stop: Stop | undefined;
  let isCancelled = false;
  for (const segment of segments) {
    const value = (element: number, component?: number) => valueAt(segment, element, component);
    if (segment.tag === 'UNH' && value(1) !== 'IFTSAI')
      throw new InputError(
        `the EDIFACT message is ${quote(value(1) ?? '')}. Schedules come as IFTSAI`,
      );
    if (segment.tag === 'UNH') [voyage, stop, isCancelled] = [{}, undefined, false];
    if (segment.tag === 'BGM') isCancelled = CANCELLING_CODES.includes(value(2) ?? '');
    if (segment.tag === 'TDT') {
      const isImo = value(7, 1) !== CALL_SIGN_CODE && /^\d{7}$/.test(value(7) ?? '');
      stop = undefined;
      voyage = {
        voyage: value(1),
        line: value(4) ?? value(4, 3),
        [isImo ? 'imo' : 'callSign']: value(7),
        vessel: value(7, 3),
        standing: isCancelled ? 'cancelled' : undefined,
      };
    }
    if (segment.tag === 'LOC' && 'voyage' in voyage) {
      const isAddressee = !ROTATION_CODES.includes(value(0) ?? '');
      stop = { voyage, location: value(1), facility: value(2), isAddressee, times: [] };
      stops.push(stop);
    }
    if (segment.tag === 'DTM') stop?.times.push(segment);
  }
  return stops;
}

/**
 * A later message about a voyage replaces an earlier one. A second call in one voyage is numbered.
 */
function latestOfEach(stops: Stop[]): Stop[] {
  const calls = new Map<string, Stop>();
  const counts = new Map<Listing, number>();
  for (const [index, stop] of stops.entries()) {
    const { vessel, imo, callSign, voyage } = stop.voyage;
    const count = (counts.get(stop.voyage) ?? 0) + 1;
    counts.set(stop.voyage, count);
    const numbered = voyage && count > 1 ? `${voyage}/${count}` : voyage;
    const key = JSON.stringify([vessel ?? imo ?? callSign, numbered ?? index]);
    calls.set(key, { ...stop, voyage: { ...stop.voyage, voyage: numbered } });
  }
  return [...calls.values()];
}

function listingOf({ voyage, times }: Stop, reading: Reading): Listing {
  const listing = { ...voyage };
  for (const [field, codes] of Object.entries(TIME_CODES)) {
    const [segment] = codes.flatMap((code) => times.filter((time) => valueAt(time, 0) === code));
    try {
      if (segment) Object.assign(listing, { [field]: timeOf(segment, reading) });
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      const message = `segment ${segment.number}: ${error.message}`;
      reading.problems.badRow(message, { option: error.option });
      return { ...listing, isUnreadable: true };
    }
  }
  return listing;
}

/**
 * Formats 101 and 201 have two digits for the year, 102 has no time, and 205 and 303 have a zone.
 */
function timeOf(segment: Segment, { local, mapping, problems }: Reading): number {
  const [, value = '', format = ''] = segment.elements[0];
  const full = ['101', '201', '202', '301'].includes(format) ? `20${value}` : value;
  const [, date, clock = '', zone = ''] =
    /^(\d{8})(\d{4}(?:\d\d)?)?([+-]\d+|[A-Z]+)?$/i.exec(full) ?? [];
  const written = date ? parseWrittenTime(clock ? `${date}T${clock}${zone}` : date) : undefined;
  const instant = instantOf(value, written, { ...local, dst: mapping.dst });
  if (!clock) problems.warn('a date without a time is read as 00:00');
  if (local.isAssumed && !zone) {
    const message = 'times without a zone are read as UTC. Name the zone with --time-zone';
    problems.warn(message, { option: 'timeZone' });
  }
  return instant;
}
