import { HOUR_MS } from '#contracts';
import type { OpenedFile } from '../table/open-file.js';
import { type Book, DAY_MS, FILE_LIMITS, type Row, tooLarge } from '../table/sheet.js';
import { chooseColumns, type ColumnChoice } from './choose-columns.js';
import { withPartner } from './column-contents.js';
import { hasNeededColumns, warnOfUnusedColumns } from './column-doubts.js';
import { type ColumnReading, describeColumns } from './describe-columns.js';
import { type EtaWindow, isWithin } from './eta-window.js';
import { type Listing, REVISED } from './fields.js';
import { findTable, type Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import { letterOf } from './named-columns.js';
import { Problems } from './problems.js';
import { RowReader } from './row-reader.js';
import { RowStanding } from './row-standing.js';
import { isAligned, selectRows } from './select-rows.js';
import { withoutCancelMark } from './statuses.js';
import type { LocalTime } from './time-reader.js';

export interface Reading {
  mapping: ValidMapping;
  local: LocalTime;
  window: EtaWindow;
  problems: Problems;
}

export interface Listed {
  listings: Listing[];
  columns: ColumnReading[];
  /** How many rows the filter and the window left out. */
  filteredOut: number;
  sheet?: string;
  sheets?: string[];
  headerRow?: number;
}

export const tooManyCalls = () =>
  tooLarge(FILE_LIMITS.calls, 'calls', 'Choose some with --from and --until, or with --where');

/** A sheet in order of time that falls back this far has passed midnight. */
const MIDNIGHT_DROP_MS = 12 * HOUR_MS;

export function readListings(file: OpenedFile, reading: Reading): Listed & Pick<Book, 'format'> {
  const { mapping, local, problems } = reading;
  const table = findTable(file, mapping, problems);
  const choice = chooseColumns(table, mapping, problems);
  const reader = new RowReader(table, choice, mapping, local, problems);
  const isReadable = hasNeededColumns(table, choice, problems);
  if (isReadable) warnOfUnusedColumns(table, choice, mapping, problems);
  const listings = isReadable ? readRows(table, choice, reader, reading) : [];
  if (reader.times.isDaySheet()) carryPastMidnight(listings, reading);
  dropCutOffs(listings, choice, reading);

  const isFiltered = (mapping.where ?? mapping.from ?? mapping.until) !== undefined;
  return {
    format: table.format,
    listings,
    columns: describeColumns(table, choice, reader.times.order, reading),
    filteredOut: isFiltered && isReadable ? table.rows.length - listings.length : 0,
    ...(table.sheet.name !== undefined && { sheet: table.sheet.name, sheets: table.sheetNames }),
    headerRow: table.headerRow.number,
  };
}

function readRows(
  table: Table,
  choice: ColumnChoice,
  reader: RowReader,
  reading: Reading,
): Listing[] {
  const { mapping, local, window, problems } = reading;
  // What is wrong with a row that is not planned needs no mending.
  const unheard = new Problems();
  const isHeading = (row: Row) => reader.times.isHeading(row);
  const rows = selectRows(table, choice, mapping, problems, isHeading).filter((row) => {
    const { eta, revisedEta = eta } = reader.read(row, unheard, ['eta', 'revisedEta']);
    return revisedEta === undefined || isWithin(window, revisedEta);
  });
  if (rows.length > FILE_LIMITS.calls) throw tooManyCalls();

  const standing = new RowStanding(table, choice, mapping, problems);
  const departureOf = unmappedDepartures(table, choice, reading);
  const isVoyageOnlyCarried =
    mapping.columns?.voyage === undefined && choice.get('voyage')?.[0].match?.makesNoId;
  return rows.map((row): Listing => {
    if (row.hidden)
      problems.warn('this row is hidden, and is read all the same', { row: row.number });
    if (!isAligned(row, table, choice, problems)) return { row: row.number, isUnreadable: true };
    if (standing.isCancelled(row)) {
      const listing = withRevisions(reader.read(row, unheard));
      for (const name of ['call', 'vessel', 'voyage'] as const)
        listing[name] &&= (withoutCancelMark(listing[name]) ?? listing[name]) || undefined;
      return { ...listing, isVoyageOnlyCarried, isUnreadable: false, standing: 'cancelled' };
    }
    const listing = { ...withRevisions(reader.read(row)), isVoyageOnlyCarried };
    const hasSailed = standing.hasSailed(row, listing, local.nowMs);
    const departed = listing.departed ?? departureOf(row, hasSailed);
    return hasSailed ? { ...listing, departed, standing: 'sailed' } : listing;
  });
}

function withRevisions(listing: Listing): Listing {
  const revised = { ...listing };
  for (const field of ['eta', 'etb', 'etd'] as const)
    revised[field] = listing[REVISED[field]] ?? listing[field];
  // A new ETA past the old ETD leaves the length of the stay as the only sign of the work.
  const { eta, etb = eta, etd, revisedEta = -Infinity, revisedEtd } = listing;
  if (revisedEtd === undefined && etd !== undefined && etb! < etd && etd <= revisedEta)
    revised.hours ??= (etd - etb!) / HOUR_MS;
  return { ...revised, eta: revised.eta ?? revised.etb };
}

/** An actual departure is read only when it is mapped, but it dates one that the status reports. */
function unmappedDepartures(table: Table, choice: ColumnChoice, reading: Reading) {
  const { mapping, local, problems } = reading;
  const column = table.columns.find(({ match }) => match?.field === 'departed');
  const isUsed = [...choice.values()].some((columns) => columns.includes(column!));
  if (!column || isUsed || mapping.columns?.departed !== undefined) return () => undefined;
  const columns: ColumnChoice = new Map([
    ['eta', choice.get('eta')!],
    ['departed', withPartner(column, table)],
  ]);
  const reader = new RowReader(table, columns, mapping, local, new Problems());
  return (row: Row, hasSailed: boolean) => {
    const { departed } = reader.read(row);
    if (departed !== undefined && !hasSailed) {
      problems.warn(
        `the vessel may have sailed, and is planned all the same. To report it, give --map departed=${letterOf(column)}`,
        { row: row.number, column: column.header, option: 'columns.departed' },
      );
    }
    return departed;
  };
}

/** On one day's sheet that runs 06:00, 18:00, 01:30, the last is the next morning. */
function carryPastMidnight(listings: Listing[], { problems }: Reading): void {
  const timed = listings.filter(({ eta }) => eta !== undefined);
  const drops = timed.flatMap(({ eta }, at) => (at > 0 && eta! < timed[at - 1].eta! ? at : []));
  const [at] = drops;
  if (drops.length !== 1 || at < 2 || timed.at(-1)!.eta! >= timed[0].eta!) return;
  if (timed[at - 1].eta! - timed[at].eta! < MIDNIGHT_DROP_MS) return;
  for (const listing of timed.slice(at)) {
    for (const field of ['eta', 'etb', 'etd'] as const) listing[field] &&= listing[field] + DAY_MS;
    const message =
      'the times run past midnight, so this is taken for the next day. If not, sort the rows by time';
    problems.warn(message, { row: listing.row });
  }
}

/**
 * Ports head the closing time for cargo "Deadline". As a time to sail by, it would leave calls
 * unplaced.
 */
function dropCutOffs(
  listings: Listing[],
  choice: ColumnChoice,
  { mapping, problems }: Reading,
): void {
  const dated = listings.filter(({ deadline, eta }) => deadline !== undefined && eta !== undefined);
  const beforeArrival = dated.filter(({ deadline, eta }) => deadline! <= eta!);
  const beforeSailing = dated.filter(
    ({ deadline, eta, etd = eta }) => deadline! <= eta! || deadline! < etd!,
  );
  const column = choice.get('deadline')?.[0];
  const place = { column: column?.header, option: 'columns.deadline' };
  const isCutOff = beforeArrival.length > 0 && beforeSailing.length >= dated.length / 2;
  if (isCutOff && mapping.columns?.deadline === undefined) {
    for (const listing of listings) delete listing.deadline;
    choice.delete('deadline');
    const fix = `If it is the time to sail by, give --map deadline=${letterOf(column!)}`;
    problems.warn(
      `this deadline is before the ETA, so it is taken for the cargo cut-off and not read. ${fix}`,
      place,
    );
    return;
  }
  for (const listing of beforeArrival) {
    delete listing.deadline;
    const message = 'no vessel can sail by a deadline before its ETA, so this one is not read';
    problems.warn(message, { ...place, row: listing.row });
  }
}
