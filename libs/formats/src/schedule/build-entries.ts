import {
  type AnnouncedCall,
  announcedCallSchema,
  formatTime,
  InputError,
  parseInput,
  quote,
  type Terminal,
} from '#contracts';
import { CellError } from '../cells/cell-error.js';
import { FILE_LIMITS, tooLarge } from '../table/sheet.js';
import { meaningOfStatus } from './column-names.js';
import { warnOfStrayEtas, withoutRepeats } from './cross-check.js';
import { type Field, type Listing, vesselKey } from './fields.js';
import { preferredPlace } from './preferred-place.js';
import type { Listed, Reading } from './read-listings.js';
import { imoOf, type VesselList } from './vessel-list.js';
import { StayError, workOf } from './work-of-call.js';

/** What one row says about one call. */
export interface Entry {
  row?: number;
  /** Missing only for a bad row that does not say which call it is. */
  id?: string;
  /** The id holds the ETA's day, so a revision must be matched by vessel. */
  isIdDated: boolean;
  vessel?: string;
  etaMs?: number;
  state: 'listed' | 'cancelled' | 'bad';
  call?: AnnouncedCall;
  actuals: { arrived?: string; berthed?: string; departed?: string };
}

interface Context extends Reading {
  terminal?: Terminal;
  vessels?: VesselList;
}

const NO_WORK =
  'Name a column with --map moves=COLUMN or --map etd=COLUMN, or accept a default with --default-hours or --default-moves';

const timeOf = (ms: number | undefined) => (ms === undefined ? undefined : formatTime(ms));
const defined = <Value extends object>(value: Value) =>
  Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as Value;

export function vesselOfCall(vessel: AnnouncedCall['vessel']): string | undefined {
  return vessel?.name === undefined ? vessel?.imo?.toString() : vesselKey(vessel.name);
}

export function buildEntries({ listings, columns }: Listed, context: Context): Entry[] {
  if (listings.length > FILE_LIMITS.calls) throw tooLarge(FILE_LIMITS.calls, 'calls');
  const headerOf = (field?: Field) => columns.find((column) => column.field === field)?.header;
  const withoutWork: Entry[] = [];
  const entries = listings.map((listing) => {
    const entry = identify(listing, context);
    const bad = (message: string, field?: Field, option?: string) => {
      const subject = listing.row === undefined ? `call ${quote(entry.id ?? '')}: ` : '';
      context.problems.badRow(
        subject + message,
        defined({ row: listing.row, column: headerOf(field), option }),
      );
    };
    if (listing.isUnreadable) return entry;
    const fault = faultOf(listing, entry);
    if (fault) bad(...fault);
    else if (meaningOfStatus(listing.status) === 'cancelled') {
      entry.state = 'cancelled';
      context.problems.warn(
        'the call is marked as cancelled, so it is not planned',
        { row: listing.row },
        entry.id,
      );
    } else {
      try {
        entry.call = callOf(entry.id!, listing, context);
        if (entry.call) entry.state = 'listed';
        else withoutWork.push(entry);
      } catch (error) {
        if (!(error instanceof CellError || error instanceof InputError)) throw error;
        bad(error.message, error instanceof StayError ? 'etd' : undefined);
      }
    }
    return entry;
  });

  if (withoutWork.length > 0 && !entries.some(({ call }) => call)) {
    context.problems.refuse(
      `the file has neither moves nor an ETD, so the work is not known. ${NO_WORK}`,
      { option: 'defaults.hours' },
    );
  } else {
    for (const { row, id } of withoutWork) {
      context.problems.badRow(
        `${quote(id!)} has neither moves nor an ETD. ${NO_WORK}`,
        defined({ row, option: 'defaults.hours' }),
      );
    }
  }
  warnOfStrayEtas(entries, context.problems);
  return withoutRepeats(entries, context.problems);
}

function identify(listing: Listing, { local }: Context): Entry {
  const { row, call, vessel, voyage, eta, etd, arrived, berthed, departed } = listing;
  const name = vessel ?? imoOf(listing.imo) ?? listing.callSign;
  const day =
    eta === undefined ? undefined : local.clock.label(eta).slice(0, 10).replaceAll('-', '');
  const visit = voyage ?? (name && day);
  const madeUp =
    visit &&
    [name, visit]
      .join(' ')
      .toUpperCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-');
  const sailed = departed ?? (meaningOfStatus(listing.status) === 'departed' ? etd : undefined);
  return {
    row,
    id: call ?? madeUp,
    isIdDated: call === undefined && voyage === undefined,
    vessel: vesselOfCall({ name: vessel, imo: imoOf(listing.imo) }),
    etaMs: eta,
    state: 'bad',
    actuals: defined({
      arrived: timeOf(arrived),
      berthed: timeOf(berthed),
      departed: timeOf(sailed),
    }),
  };
}

function faultOf(
  { eta, status, vessel, call }: Listing,
  { id }: Entry,
): [string, Field] | undefined {
  if (id !== undefined && meaningOfStatus(status) === 'cancelled') return undefined;
  if (eta === undefined) return [`${quote(vessel ?? call ?? 'the row')} has no ETA`, 'eta'];
  if (id === undefined) return ['the row names neither a call nor a vessel', 'vessel'];
  return undefined;
}

function callOf(id: string, listing: Listing, context: Context): AnnouncedCall | undefined {
  const length = lengthOf(listing, listing.vessel ?? id, context);
  const work = workOf({ ...listing, length }, context.terminal, context);
  if (!work) return undefined;
  const imo = imoOf(listing.imo);
  if (listing.imo && !imo && !/^0+$/.test(listing.imo))
    context.problems.warn(
      'this is no IMO number, and is left out',
      { row: listing.row },
      quote(listing.imo),
    );
  const vessel = defined({
    name: listing.vessel,
    imo,
    lengthM: length,
    draftM: listing.draft || undefined,
    departureDraftM: listing.departureDraft || undefined,
  });
  const call = defined({
    id,
    vessel: Object.keys(vessel).length > 0 ? vessel : undefined,
    eta: timeOf(listing.eta),
    earliest: timeOf(listing.earliest),
    due: timeOf(listing.etd),
    penaltyAfter: timeOf(listing.penaltyAfter),
    deadline: timeOf(listing.deadline),
    work,
    preferred: preferredPlace(listing, context.terminal, context),
  });
  return parseInput(announcedCallSchema, call);
}

function lengthOf(
  listing: Listing,
  name: string,
  { vessels, mapping, terminal, problems }: Context,
): number | undefined {
  if (listing.length) return listing.length;
  const place = { row: listing.row, option: 'defaults.length' };
  const listed = vessels?.lengthsOf(listing) ?? [];
  if (listed.length > 1)
    problems.warn(
      'the vessel list gives several lengths, and the greatest is taken',
      { row: listing.row },
      name,
    );
  if (listed.length > 0) return listed[0];
  const usual = mapping.defaults?.length;
  if (usual)
    problems.warn(`the length is not known, so it is the default of ${usual} m`, place, name);
  else if (listing.hoursByBerth === undefined) {
    const outcome = terminal?.quays.some(({ berths }) => berths)
      ? 'the vessel takes one berth'
      : 'the vessel cannot use a continuous quay';
    problems.warn(
      `the length is not known, so ${outcome}. Give --vessels FILE or --default-length`,
      place,
      name,
    );
  }
  return usual;
}
