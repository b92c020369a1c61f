import { formatTime, HOUR_MS, hoursSchema, InputError, quote } from '#contracts';
import { CellError } from '../cells/cell-error.js';
import type { Field, Listing } from '../schedule/fields.js';
import { type Listed, type Reading, tooManyCalls } from '../schedule/read-listings.js';
import { meaningOfStatus } from '../schedule/statuses.js';
import { StayError } from '../schedule/work-of-call.js';
import { FILE_LIMITS } from '../table/sheet.js';
import { callOf, type CallSources } from './call-of-listing.js';
import { warnOfStrayEtas, withoutRepeats } from './cross-check.js';
import { type Entry, vesselOfCall, withoutUndefined } from './entry.js';
import { imoOf } from './vessel-list.js';

const NO_WORK =
  'Name a column with --map moves=COLUMN or --map etd=COLUMN, or accept a default with --default-hours or --default-moves';
const LONGEST_STAY_MS = hoursSchema.maxValue! * HOUR_MS;

export function buildEntries({ listings, columns }: Listed, sources: CallSources): Entry[] {
  if (listings.length > FILE_LIMITS.calls) throw tooManyCalls();
  const { problems, local } = sources;
  const withoutWork: Entry[] = [];

  const entries = listings.flatMap((listing): Entry | [] => {
    const entry = identify(listing, sources);
    const { row, id } = entry;
    const bad = (message: string, field?: Field) => {
      const subject = row === undefined ? `call ${quote(id ?? '')}: ` : '';
      const column = field && columns.find((read) => read.field === field)?.header;
      problems.badRow(subject + message, withoutUndefined({ row, column }));
      return entry;
    };
    if (listing.isUnreadable) return entry;

    const name = listing.vessel ?? listing.call ?? 'the row';
    const status = listing.status && meaningOfStatus(listing.status, sources.mapping.statuses);
    if (listing.standing === 'cancelled' || status === 'cancelled') {
      problems.warn('the call is marked as cancelled, so it is not planned', { row }, id);
      return id === undefined ? [] : { ...entry, state: 'cancelled' };
    }
    if (listing.standing === 'sailed') {
      // An ETD that is still ahead is only an estimate, and dates no departure.
      const sailedMs = listing.departed ?? listing.etd ?? Infinity;
      if (id === undefined) return [];
      entry.state = 'sailed';
      if (sailedMs > local.nowMs || listing.eta === undefined) return entry;
      entry.actuals.departed = formatTime(sailedMs);
    }
    if (hasPlaceholder(listing)) {
      problems.warn('its ETA or ETD cannot be meant, so the row is left out', { row }, id ?? name);
      return entry;
    }
    if (listing.eta === undefined) return bad(`${quote(name)} has no ETA`, 'eta');
    if (id === undefined) return bad('the row names neither a call nor a vessel', 'vessel');

    try {
      const made = callOf(id, listing, sources);
      if (made) return { ...entry, ...made, state: listing.standing ?? 'listed' };
      if (entry.state !== 'sailed') withoutWork.push(entry);
      return entry;
    } catch (error) {
      if (!(error instanceof CellError || error instanceof InputError)) throw error;
      if (entry.state === 'sailed') return entry;
      return bad(error.message, error instanceof StayError ? 'etd' : undefined);
    }
  });

  const option = 'defaults.hours';
  if (withoutWork.length > 0 && !entries.some(({ call }) => call)) {
    const message = `the file has neither moves nor an ETD, so the work is not known. ${NO_WORK}`;
    problems.refuse(message, { option });
  } else {
    for (const { row, id } of withoutWork) {
      const message = `${quote(id!)} has neither moves nor an ETD. ${NO_WORK}`;
      problems.badRow(message, withoutUndefined({ row, option }));
    }
  }
  warnOfStrayEtas(entries, sources);
  return withoutRepeats(entries, problems);
}

/** Whether the call would rest on a date that only holds a place, such as an ETD in 2050. */
function hasPlaceholder({ isUndated, eta, etd, moves, discharge, load, hours }: Listing): boolean {
  const isEndless = eta !== undefined && etd !== undefined && etd - eta > LONGEST_STAY_MS;
  return isUndated === true || (isEndless && ![moves, discharge, load, hours].some(Boolean));
}

/** An entry that is bad until its call is made. */
function identify(listing: Listing, { local }: Reading): Entry {
  const { row, call, vessel, eta } = listing;
  const voyage = listing.isVoyageOnlyCarried ? undefined : listing.voyage;
  const imo = imoOf(listing.imo);
  const name = vessel ?? imo ?? listing.callSign;
  const day =
    eta === undefined ? undefined : local.clock.label(eta).slice(0, 10).replaceAll('-', '');
  const visit = voyage ?? (name && day);
  const words = visit
    ? [name, visit]
        .join(' ')
        .toUpperCase()
        .match(/[\p{L}\p{N}]+/gu)
    : undefined;
  const reports = (['arrived', 'berthed', 'departed'] as const).flatMap((report) =>
    listing[report] === undefined ? [] : [[report, formatTime(listing[report])]],
  );
  return {
    row,
    id: call ?? words?.join('-'),
    isIdDated: call === undefined && voyage === undefined,
    isIdMadeUp: call === undefined,
    vessel: vesselOfCall({ name: vessel, imo }),
    etaMs: eta,
    state: 'bad',
    assumed: [],
    actuals: Object.fromEntries(reports),
  };
}
