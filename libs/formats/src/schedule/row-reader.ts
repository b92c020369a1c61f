import { quote } from '#contracts';
import { CellError, isBlank } from '../cells/cell-error.js';
import { DATE_ORDER_NAMES, type DateOrder, findDateOrder } from '../cells/date-order.js';
import { LocalClock } from '../cells/local-time.js';
import {
  type DecimalMark,
  findDecimalMark,
  QUANTITIES,
  type Quantity,
  readQuantity,
} from '../cells/read-number.js';
import { instantOf, timeOfDay, type TimeRules, writtenTimeOf } from '../cells/read-time.js';
import type { WrittenTime } from '../cells/time-spelling.js';
import type { Cell, Row } from '../table/sheet.js';
import type { ColumnChoice } from './choose-columns.js';
import { type Field, FIELD_KINDS, type Listing } from './fields.js';
import type { Column, Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import type { Problems } from './problems.js';

const MAX_CELL_CHARACTERS = 4000;
/** As a name, these may be meant. TBN is a vessel that is still to be nominated. */
const NAME_LIKE_BLANK = /^(nan?|nat|none|tbn|unknown)$/i;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|NOT CALCULATED|#+)$/;

/** Reads the chosen columns of a row, by the date order and decimal mark that the whole file shows. */
export class RowReader {
  readonly order: DateOrder | undefined;
  private readonly decimalMark: DecimalMark | undefined;
  private readonly marksByColumn = new Map<Column, DecimalMark | undefined>();
  private readonly clocks = new Map<Column, LocalClock>();
  private readonly spellings = new Map<Cell, WrittenTime | undefined>();

  constructor(
    private readonly table: Table,
    private readonly choice: ColumnChoice,
    private readonly mapping: Pick<ValidMapping, 'dateOrder' | 'dst' | 'decimal'>,
    private readonly local: { clock: LocalClock; isAssumed: boolean; nowMs: number },
    private readonly problems: Problems,
  ) {
    const columnsOf = (test: (kind: string) => boolean) =>
      [...choice].filter(([field]) => test(FIELD_KINDS[field])).map(([, columns]) => columns);
    const cellsOf = ({ index }: Column) => table.rows.map(({ cells }) => cells[index] ?? '');
    const numeric = columnsOf((kind) => kind in QUANTITIES).flat();
    for (const column of numeric) this.marksByColumn.set(column, findDecimalMark(cellsOf(column)));
    this.decimalMark = findDecimalMark(numeric.flatMap(cellsOf));

    const times = columnsOf((kind) => kind === 'time');
    for (const columns of times) {
      const zone = columns.find(({ timeZone }) => timeZone)?.timeZone;
      if (zone) this.clocks.set(columns[0], new LocalClock(zone));
    }
    const dates = times.map(([first]) => first);
    this.order =
      mapping.dateOrder ??
      dates.find(({ dateOrder }) => dateOrder)?.dateOrder ??
      this.findOrder(dates);
  }

  /** Reports each cell that cannot be read. */
  read(row: Row): Listing {
    const listing: Record<string, unknown> = { row: row.number };
    for (const [field, columns] of this.choice) {
      let column = columns[0];
      const cellAt = (at: Column) => {
        column = at;
        const cell = row.cells[at.index] ?? '';
        if (FORMULA_ERROR.test(String(cell)))
          throw new CellError(`the cell shows ${cell} where a value should be`);
        if (String(cell).length > MAX_CELL_CHARACTERS)
          throw new CellError(`${quote(cell)} is longer than ${MAX_CELL_CHARACTERS} characters`);
        const isName =
          (field === 'call' || field === 'vessel') && NAME_LIKE_BLANK.test(String(cell));
        return isBlank(cell) && !isName ? undefined : cell;
      };
      try {
        listing[field] = this.valueOf(field, columns, cellAt, row);
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        this.problems.badRow(error.message, {
          row: row.number,
          column: column.header,
          option: error.option,
        });
        listing.isUnreadable = true;
      }
    }
    return listing;
  }

  /** The day of a row's ETA, good enough to filter by. It reports nothing. */
  roughEta(row: Row): number | undefined {
    const column = this.choice.get('eta')![0];
    const cell = row.cells[column.index] ?? '';
    try {
      return instantOf(cell, this.spellingOf(cell), { ...this.timeRules(column), dst: 'earlier' });
    } catch {
      return undefined;
    }
  }

  private valueOf(
    field: Field,
    columns: Column[],
    cellAt: (column: Column) => Cell | undefined,
    row: Row,
  ): string | number | undefined {
    const kind = FIELD_KINDS[field];
    if (kind === 'time') return this.timeOf(columns, cellAt, row);
    const values = columns.flatMap((column) => {
      const cell = cellAt(column);
      if (cell === undefined) return [];
      return [kind === 'text' ? String(cell) : this.numberOf(cell, QUANTITIES[kind], column, row)];
    });
    if (values.length === 0) return undefined;
    return kind === 'text'
      ? values.join(' ')
      : (values as number[]).reduce((sum, value) => sum + value);
  }

  private numberOf(cell: Cell, quantity: Quantity, column: Column, row: Row): number {
    const found =
      this.marksByColumn.get(column) ?? (quantity.isCount ? undefined : this.decimalMark);
    const value = readQuantity(cell, quantity, {
      unit: column.unit,
      given: this.mapping.decimal,
      found,
    });
    if (!quantity.isCount || Number.isInteger(value)) return value;
    // A spreadsheet program that took 1.234 for a fraction has lost a factor of a thousand.
    if (value < 50) throw new CellError(`${quote(cell)} is not a whole number of ${quantity.unit}`);
    this.problems.warn(
      'this count is not a whole number',
      { row: row.number, column: column.header },
      quote(cell),
    );
    return value;
  }

  private timeOf(
    [dateColumn, timeColumn]: Column[],
    cellAt: (column: Column) => Cell | undefined,
    row: Row,
  ): number | undefined {
    const clockCell = timeColumn ? cellAt(timeColumn) : undefined;
    const clock = clockCell === undefined ? undefined : timeOfDay(clockCell);
    if (clockCell !== undefined && !clock)
      throw new CellError(`${quote(clockCell)} is not a time of day. Write it like 06:30`);
    const cell = cellAt(dateColumn);
    if (cell === undefined && clock)
      throw new CellError(`the time ${quote(clockCell!)} has no date`);
    if (cell === undefined) return undefined;
    if (!clock && !/^\d+$/.test(String(cell)) && timeOfDay(cell))
      throw new CellError(`${quote(cell)} is a time without a date`);

    const spelled = this.spellingOf(cell);
    const written = spelled && { ...spelled, ...clock };
    const instant = instantOf(cell, written, this.timeRules(dateColumn));
    const place = { row: row.number, column: dateColumn.header };
    const { date, clockMs, offsetMinutes } = written!;
    if (clockMs === undefined) this.problems.warn('a date without a time is read as 00:00', place);
    if ('numbers' in date ? date.numbers.length === 2 : date.year === undefined) {
      this.problems.warn(
        `a date without a year is taken to be the one nearest to ${new Date(this.local.nowMs).toISOString().slice(0, 10)}`,
        place,
      );
    }
    if (this.local.isAssumed && offsetMinutes === undefined && !this.clocks.has(dateColumn)) {
      this.problems.warn('times without a zone are read as UTC. Name the zone with --time-zone', {
        option: 'timeZone',
      });
    }
    return instant;
  }

  private timeRules(column: Column): TimeRules {
    return {
      clock: this.clocks.get(column) ?? this.local.clock,
      order: this.order,
      dst: this.mapping.dst,
      nowMs: this.local.nowMs,
    };
  }

  private spellingOf(cell: Cell): WrittenTime | undefined {
    if (!this.spellings.has(cell))
      this.spellings.set(cell, writtenTimeOf(cell, this.table.sheet.dayZeroMs));
    return this.spellings.get(cell);
  }

  private findOrder(columns: Column[]): DateOrder | undefined {
    const dated = this.table.rows.flatMap((row) =>
      columns.flatMap(({ index, header }) => {
        const cell = row.cells[index] ?? '';
        const date = this.spellingOf(cell)?.date;
        return date
          ? [{ date, cell, place: { row: row.number, column: header, option: 'dateOrder' } }]
          : [];
      }),
    );
    const finding = findDateOrder(dated, this.local.nowMs);
    if (!finding) return undefined;
    if ('order' in finding) {
      if (finding.isByCustom)
        this.problems.warn('dates with dots are read day first. If not, give --date-order mdy', {
          option: 'dateOrder',
        });
      // A spreadsheet program in another locale converts the dates that it can, swapping day and month, and leaves the rest as text.
      const converted = dated.filter(({ date }) => !('numbers' in date));
      if (converted.length > 0 && converted.every(({ date }) => 'day' in date && date.day <= 12)) {
        const message =
          'some dates are written another way, and none of those has a day above 12. Check that their day and month were not swapped';
        this.problems.warn(message, { ...converted[0].place, option: undefined });
      }
      return finding.order;
    }
    if ('ambiguous' in finding) {
      const readings = finding.orders.map((order) => DATE_ORDER_NAMES[order]).join(' or ');
      const flags = finding.orders.map((order) => `--date-order ${order}`).join(' or ');
      this.problems.refuse(
        `${quote(finding.ambiguous.cell)} is ambiguous: it can be ${readings}. Choose with ${flags}`,
        finding.ambiguous.place,
      );
    } else {
      const { dayFirst, monthFirst } = finding;
      const clash = `${quote(monthFirst.cell)} cannot be day first, but ${quote(dayFirst.cell)} in row ${dayFirst.place.row} cannot be month first`;
      this.problems.refuse(
        `${clash}. Correct one, or choose with --date-order dmy or --date-order mdy`,
        monthFirst.place,
      );
    }
    return undefined;
  }
}
