import { HOUR_MS, InputError, quote } from '#contracts';
import { CellError, isBlank } from '../cells/cell-error.js';
import {
  type DecimalMark,
  findDecimalMark,
  QUANTITIES,
  type Quantity,
  readQuantity,
} from '../cells/read-number.js';
import type { Cell, Row } from '../table/sheet.js';
import type { ColumnChoice } from './choose-columns.js';
import {
  type Field,
  FIELD_KINDS,
  FIELDS,
  isAmong,
  type Listing,
  MINOR_FIELDS,
  MOVE_PARTS,
} from './fields.js';
import type { Column, Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import type { Problems } from './problems.js';
import { type Earlier, type LocalTime, PlaceholderError, TimeReader } from './time-reader.js';

type CellAt = (column: Column) => Cell | undefined;
type Rules = Pick<ValidMapping, 'dateOrder' | 'dst' | 'day' | 'decimal' | 'units'>;

const MAX_CELL_CHARACTERS = 4000;
/** As a name, these may be meant. TBN is a vessel that is still to be nominated. */
const NAME_LIKE_BLANK = /^(nan?|nat|none|tbn|unknown)$/i;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|NOT CALCULATED|#+)$/;
/** Where a count is expected, a dash means none, and TBA means that there will be some. */
const COUNT_TO_COME = /[a-z?]/i;
/** A smaller count with a fraction is 1.234 that a spreadsheet program took for a decimal. */
const LEAST_ROUGH_COUNT = 50;

/** How far a clock time may lie before the row's earlier time and still be on the same day. */
const SLACK_HOURS: Partial<Record<Field, number>> = {
  etd: 0,
  revisedEtd: 0,
  departed: 0,
  etb: 3,
  revisedEtb: 3,
  berthed: 12,
  revisedEta: 12,
  arrived: 12,
};
const SAILINGS = ['etd', 'revisedEtd', 'departed'] as const;

/**
 * Reads the chosen columns of a row, by the date order and decimal mark that the whole file shows.
 */
export class RowReader {
  readonly times: TimeReader;
  private readonly fields: Field[];
  private readonly decimalMark: DecimalMark | undefined;
  private readonly marksByColumn = new Map<Column, DecimalMark | undefined>();

  constructor(
    table: Table,
    private readonly choice: ColumnChoice,
    private readonly mapping: Rules,
    local: LocalTime,
    private readonly problems: Problems,
  ) {
    checkUnits(mapping);
    this.fields = FIELDS.filter((field) => choice.has(field));
    const columnsOf = (test: (kind: string) => boolean) =>
      this.fields.filter((field) => test(FIELD_KINDS[field])).map((field) => choice.get(field)!);
    const cellsOf = ({ index }: Column) => table.rows.map(({ cells }) => cells[index] ?? '');
    const numeric = columnsOf((kind) => kind in QUANTITIES).flat();
    for (const column of numeric) this.marksByColumn.set(column, findDecimalMark(cellsOf(column)));
    this.decimalMark = findDecimalMark(numeric.flatMap(cellsOf));
    const times = columnsOf((kind) => kind === 'time');
    this.times = new TimeReader(table, times, mapping, local, problems);
  }

  /** Reports each cell that cannot be read. */
  read(row: Row, problems = this.problems, fields = this.fields): Listing {
    const listing: Listing = { row: row.number };
    for (const field of fields.filter((name) => this.choice.has(name))) {
      let column = this.choice.get(field)![0];
      const cellAt = (at: Column) => cellOf(row, (column = at), field);
      try {
        Object.assign(listing, { [field]: this.valueOf(field, cellAt, row, listing, problems) });
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        const place = { row: row.number, column: column.header, option: error.option };
        if (error instanceof PlaceholderError) {
          problems.warn('a date that stands for "not known" is not read', place);
          listing.isUndated ||= field === 'eta';
        } else if (isAmong(MINOR_FIELDS, field)) {
          const message = `this cannot be read as ${field}, and is left out`;
          problems.warn(message, place, quote(row.cells[column.index] ?? ''));
        } else if (!(listing.isUnreadable && error.option === 'day')) {
          problems.badRow(error.message, place);
          listing.isUnreadable = true;
        }
      }
    }
    return listing;
  }

  private valueOf(field: Field, cellAt: CellAt, row: Row, listing: Listing, problems: Problems) {
    const kind = FIELD_KINDS[field];
    const columns = this.choice.get(field)!;
    if (kind === 'time') {
      const weekly = field === 'proForma' && this.times.weekly(cellAt(columns[0]), listing.eta);
      return (
        weekly || this.times.read(columns, cellAt, row, problems, this.earlier(field, listing))
      );
    }
    if (kind === 'text') {
      const texts = columns.flatMap((column) => cellAt(column) ?? []);
      return texts.length > 0 ? texts.join(field === 'remarks' ? '; ' : ' ') : undefined;
    }
    const isSum = columns.length > 1 || isAmong(MOVE_PARTS, field);
    const numbers = columns.flatMap((column) => {
      const cell = cellAt(column);
      const place = { row: row.number, column: column.header };
      if (cell !== undefined) return this.numberOf(cell, field, column, place, problems);
      const written = String(row.cells[column.index] ?? '');
      if (isSum && COUNT_TO_COME.test(written)) {
        const message =
          'this part of the sum is not a number and counts as 0, so the work may be too little. Fill it in, or name a total with --map moves=COLUMN';
        problems.warn(message, { ...place, option: 'columns.moves' }, quote(written));
      }
      return [];
    });
    return numbers.length > 0 ? numbers.reduce((sum, value) => sum + value) : undefined;
  }

  private earlier(field: Field, { eta, etb }: Listing): Earlier | undefined {
    if (field === 'eta' || eta === undefined) return undefined;
    return {
      instantMs: isAmong(SAILINGS, field) ? Math.max(eta, etb ?? eta) : eta,
      arrivalMs: eta,
      dateColumn: this.choice.get('eta')![0],
      slackMs: (SLACK_HOURS[field] ?? Infinity) * HOUR_MS,
    };
  }

  private numberOf(
    cell: Cell,
    field: Field,
    column: Column,
    place: { row: number; column: string },
    problems: Problems,
  ): number {
    const quantity = quantityOf(field)!;
    const value = readQuantity(cell, quantity, {
      unit: this.mapping.units?.[field] ?? column.unit,
      given: this.mapping.decimal,
      found: this.marksByColumn.get(column) ?? (quantity.isCount ? undefined : this.decimalMark),
    });
    if (!quantity.isCount || Number.isInteger(value)) return value;
    if (value < LEAST_ROUGH_COUNT)
      throw new CellError(`${quote(cell)} is not a whole number of ${quantity.unit}`);
    problems.warn('this count is not a whole number', place, quote(cell));
    return value;
  }
}

export const quantityOf = (field: Field) =>
  (QUANTITIES as Record<string, Quantity | undefined>)[FIELD_KINDS[field]];

function checkUnits({ units = {} }: Rules): void {
  for (const [field, unit] of Object.entries(units)) {
    const known = [...(quantityOf(field as Field)?.units.keys() ?? [])];
    if (known.includes(unit)) continue;
    const fix = known.length > 0 ? `Give one of ${known.join(' ')}` : 'It has none';
    throw new InputError(`--unit: ${quote(unit)} is not a unit of ${field}. ${fix}`);
  }
}

/** Undefined for a blank. */
function cellOf({ cells }: Row, { index }: Column, field: Field): Cell | undefined {
  const cell = cells[index] ?? '';
  const text = String(cell);
  if (FORMULA_ERROR.test(text))
    throw new CellError(`the cell shows ${cell} where a value should be`);
  if (text.length > MAX_CELL_CHARACTERS)
    throw new CellError(`${quote(cell)} is longer than ${MAX_CELL_CHARACTERS} characters`);
  const isName = (field === 'call' || field === 'vessel') && NAME_LIKE_BLANK.test(text);
  return isBlank(cell) && !isName ? undefined : cell;
}
