import {
  announcedCallSchema,
  formatTime,
  parseInput,
  quote,
  type Terminal,
  textSchema,
} from '#contracts';
import { CARRIED_FIELDS, type Listing } from '../schedule/fields.js';
import type { Reading } from '../schedule/read-listings.js';
import { assumedWork, workOf } from '../schedule/work-of-call.js';
import { type Entry, withoutUndefined } from './entry.js';
import { preferredPlace } from './preferred-place.js';
import { imoOf, type VesselList } from './vessel-list.js';

export interface CallSources extends Reading {
  terminal?: Terminal;
  vessels?: VesselList;
}

const LONGEST_TEXT = textSchema.maxLength!;

const timeOf = (ms: number | undefined) => (ms === undefined ? undefined : formatTime(ms));

/** Undefined if nothing gives its work. */
export function callOf(
  id: string,
  listing: Listing,
  sources: CallSources,
): Required<Pick<Entry, 'call' | 'assumed'>> | undefined {
  const { terminal, problems } = sources;
  const { row } = listing;
  const name = listing.vessel ?? id;
  const knownLength = listing.length || listedLength(listing, name, sources);
  const length = knownLength ?? usualLength(listing, name, sources);
  const work = workOf({ ...listing, length }, terminal, sources);
  if (!work) return undefined;

  const imo = imoOf(listing.imo);
  if (listing.imo && !imo && !/^0+$/.test(listing.imo))
    problems.warn('this is no IMO number, and is left out', { row }, quote(listing.imo));
  const vessel = withoutUndefined({
    name: listing.vessel,
    imo,
    lengthM: length,
    draftM: listing.draft || undefined,
    departureDraftM: listing.departureDraft || undefined,
  });
  const texts = CARRIED_FIELDS.map((field) => {
    if ((listing[field]?.length ?? 0) > LONGEST_TEXT)
      problems.warn(`text is cut to its first ${LONGEST_TEXT} characters`, { row }, field);
    return [field, listing[field]?.slice(0, LONGEST_TEXT).replace(/\p{Cs}$/u, '')];
  });
  const call = withoutUndefined({
    id,
    vessel: Object.keys(vessel).length > 0 ? vessel : undefined,
    eta: timeOf(listing.eta),
    earliest: timeOf(listing.earliest),
    due: timeOf(listing.etd),
    penaltyAfter: timeOf(listing.penaltyAfter),
    deadline: timeOf(listing.deadline),
    proForma: timeOf(listing.proForma),
    work,
    preferred: preferredPlace(listing, terminal, sources),
    ...Object.fromEntries(texts),
  });
  return {
    call: parseInput(announcedCallSchema, call),
    assumed: [...assumedWork(listing, work), ...(knownLength ? [] : ['vessel.lengthM'])],
  };
}

function listedLength(listing: Listing, name: string, { vessels, problems }: CallSources) {
  const lengths = vessels?.lengthsOf(listing) ?? [];
  if (lengths.length > 1) {
    const message = 'the vessel list gives several lengths, and the greatest is taken';
    problems.warn(message, { row: listing.row }, name);
  }
  return lengths.at(0);
}

function usualLength(listing: Listing, name: string, { mapping, terminal, problems }: CallSources) {
  const place = { row: listing.row, option: 'defaults.length' };
  const usual = mapping.defaults?.length;
  if (usual) {
    problems.warn(`the length is not known, so it is the default of ${usual} m`, place, name);
  } else if (listing.hoursByBerth === undefined) {
    const hasBerths = terminal?.quays.some(({ berths }) => berths);
    const outcome = hasBerths ? 'takes one berth' : 'cannot use a continuous quay';
    const fix = 'Give --vessels FILE or --default-length';
    problems.warn(`the length is not known, so the vessel ${outcome}. ${fix}`, place, name);
  }
  return usual;
}
