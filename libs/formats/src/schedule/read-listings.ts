import { quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import { DATE_ORDER_NAMES } from '../cells/date-order.js';
import type { LocalClock } from '../cells/local-time.js';
import { QUANTITIES } from '../cells/read-number.js';
import type { OpenedFile } from '../table/file-kind.js';
import { DAY_MS, FILE_LIMITS, tooLarge } from '../table/sheet.js';
import { chooseColumns, type ColumnChoice } from './choose-columns.js';
import { type EtaWindow, isWithin } from './eta-window.js';
import { ACTUAL_FIELDS, type Field, FIELD_KINDS, type Listing, MOVE_PARTS } from './fields.js';
import { type Column, findTable, type Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import { type Problems, shortList } from './problems.js';
import { RowReader } from './row-reader.js';
import { isAligned, selectRows } from './select-rows.js';

export interface ColumnReading {
  header: string;
  field: Field | null;
  /** Its unit, zone or date order, or why it is not used. */
  note?: string;
  sample: string;
}

export interface Reading {
  mapping: ValidMapping;
  local: { clock: LocalClock; isAssumed: boolean; nowMs: number };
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

export function readListings(
  file: OpenedFile,
  { mapping, local, window, problems }: Reading,
): Listed {
  const table = findTable(file, mapping, problems);
  const choice = chooseColumns(table, mapping, problems);
  const reader = new RowReader(table, choice, mapping, local, problems);
  const listed: Listed = {
    listings: [],
    columns: table.columns.flatMap((column) =>
      describe(column, table, choice, reader, local.clock),
    ),
    filteredOut: 0,
    ...(table.sheet.name !== undefined && { sheet: table.sheet.name, sheets: table.sheetNames }),
    headerRow: table.headerRow.number,
  };
  if (!hasNeededColumns(table, choice, problems)) return listed;

  // With its time in another column, a row's ETA lies somewhere in the day that starts at the rough one.
  const slackMs = choice.get('eta')!.length > 1 ? DAY_MS : 0;
  const rows = selectRows(table, choice, mapping, problems).filter((row) => {
    const eta = reader.roughEta(row);
    return eta === undefined || isWithin(window, eta, slackMs);
  });
  if (rows.length > FILE_LIMITS.calls) throw tooLarge(FILE_LIMITS.calls, 'calls');
  for (const row of rows) {
    if (row.hidden)
      problems.warn('this is hidden in the workbook, and is read all the same', {
        row: row.number,
      });
    const listing = isAligned(row, table, choice, problems)
      ? reader.read(row)
      : { row: row.number, isUnreadable: true };
    if (listing.eta === undefined || isWithin(window, listing.eta)) listed.listings.push(listing);
  }
  const isFiltered =
    mapping.where !== undefined || mapping.from !== undefined || mapping.until !== undefined;
  return { ...listed, filteredOut: isFiltered ? table.rows.length - listed.listings.length : 0 };
}

function hasNeededColumns(table: Table, choice: ColumnChoice, problems: Problems): boolean {
  const headers = `Row ${table.headerRow.number} is taken for the header: ${shortList(
    table.columns.map(({ header }) => quote(header)),
    40,
  )}`;
  const isNamed = (['call', 'vessel', 'imo', 'callSign', 'voyage'] as const).some((field) =>
    choice.has(field),
  );
  if (!choice.has('eta'))
    problems.refuse(
      `no column is known to hold the ETA. Name it with --map eta=COLUMN. ${headers}`,
      { option: 'columns.eta' },
    );
  if (!isNamed)
    problems.refuse(
      'no column is known to name the vessel or the call. Name one with --map vessel=COLUMN',
      { option: 'columns.vessel' },
    );
  if (MOVE_PARTS.some((part) => choice.has(part))) {
    for (const part of (['discharge', 'load'] as const).filter((name) => !choice.has(name))) {
      problems.warn(
        `moves are summed without a column for ${part}. If there is one, name it with --map ${part}=COLUMN`,
        {
          option: `columns.${part}`,
        },
      );
    }
  }
  return choice.has('eta') && isNamed;
}

function describe(
  column: Column,
  table: Table,
  choice: ColumnChoice,
  reader: RowReader,
  clock: LocalClock,
): ColumnReading[] {
  const sample = String(
    table.rows.find(({ cells }) => !isBlank(cells[column.index]))?.cells[column.index] ?? '',
  ).slice(0, 80);
  const { header, match } = column;
  const uses = [...choice].filter(([, columns]) => columns.includes(column));
  if (uses.length === 0) {
    if (column.keys.length === 0 && sample === '') return [];
    const isReport = ACTUAL_FIELDS.some((field) => field === match?.field);
    return [
      {
        header,
        field: null,
        ...(isReport && { note: `--map ${match!.field}=${quote(header)} would report it` }),
        sample,
      },
    ];
  }
  return uses.map(([field, columns]) => {
    const kind = FIELD_KINDS[field];
    const notes: (string | false | undefined)[] = [];
    if (kind === 'time') {
      notes.push(columns.length > 1 && (columns[0] === column ? 'the date' : 'the time'));
      notes.push(
        /(z|\d:\d\d ?[+-]\d\d:?\d\d)$/i.test(sample)
          ? 'with its own offset'
          : (columns.find(({ timeZone }) => timeZone)?.timeZone ?? clock.name),
      );
      notes.push(
        columns[0] === column &&
          !/^\d{4}/.test(sample) &&
          reader.order &&
          DATE_ORDER_NAMES[reader.order],
      );
    } else if (kind !== 'text') {
      const { unit, units } = QUANTITIES[kind];
      notes.push(
        (units.get(column.unit ?? '') ?? 1) === 1
          ? ['m', 'hours'].includes(unit) && `in ${unit}`
          : `from ${column.unit} to ${unit}`,
      );
      notes.push((columns.length > 1 || MOVE_PARTS.some((part) => part === field)) && 'summed');
    }
    const note = notes.filter(Boolean).join(', ');
    return { header, field, ...(note && { note }), sample };
  });
}
