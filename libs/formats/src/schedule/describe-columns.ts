import { quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import { DATE_ORDER_NAMES, type DateOrder } from '../cells/date-order.js';
import { columnLetters } from '../table/sheet.js';
import type { ColumnChoice } from './choose-columns.js';
import { ACTUAL_FIELDS, type Field, FIELD_KINDS, isAmong, MOVE_PARTS } from './fields.js';
import type { Column, Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import { quantityOf } from './row-reader.js';
import type { LocalTime } from './time-reader.js';

export interface ColumnReading {
  header: string;
  /** As a spreadsheet program shows it. A mapping can call the column `@` and this. */
  letter: string;
  field: Field | null;
  /** Its unit, zone or date order, or why it is not used. */
  note?: string;
  sample: string;
}

const HAS_OFFSET = /(z|\d:\d\d ?[+-]\d\d:?\d\d)$/i;

/** How each column was read, for the user to check. */
export function describeColumns(
  table: Table,
  choice: ColumnChoice,
  order: DateOrder | undefined,
  { mapping, local }: { mapping: ValidMapping; local: LocalTime },
): ColumnReading[] {
  const timeNotes = (column: Column, columns: Column[], sample: string) => [
    columns.length > 1 && (columns[0] === column ? 'the date' : 'the time'),
    HAS_OFFSET.test(sample)
      ? 'with its own offset'
      : (columns.find(({ timeZone }) => timeZone)?.timeZone ?? local.clock.name),
    columns[0] === column && !/^\d{4}|^\d\d?:/.test(sample) && order && DATE_ORDER_NAMES[order],
  ];
  const numberNotes = (column: Column, columns: Column[], field: Field) => {
    const { unit, units } = quantityOf(field)!;
    const written = mapping.units?.[field] ?? column.unit ?? '';
    const isConverted = (units.get(written) ?? 1) !== 1;
    return [
      isConverted ? `from ${written} to ${unit}` : ['m', 'hours'].includes(unit) && `in ${unit}`,
      (columns.length > 1 || isAmong(MOVE_PARTS, field)) && 'summed',
    ];
  };

  return table.columns.flatMap((column): ColumnReading[] => {
    const { header, match, index } = column;
    const letter = columnLetters(index);
    const first = table.rows.find(({ cells }) => !isBlank(cells[index]));
    const sample = String(first?.cells[index] ?? '').slice(0, 80);
    const uses = [...choice].filter(([, columns]) => columns.includes(column));
    if (uses.length === 0) {
      if (column.keys.length === 0 && sample === '') return [];
      const isReport = isAmong(ACTUAL_FIELDS, match?.field);
      const note = isReport && `--map ${match!.field}=${quote(header)} would report it`;
      return [{ header, letter, field: null, ...(note && { note }), sample }];
    }
    return uses.map(([field, columns]) => {
      const kind = FIELD_KINDS[field];
      const notes =
        kind === 'time'
          ? timeNotes(column, columns, sample)
          : kind === 'text'
            ? []
            : numberNotes(column, columns, field);
      const note = notes.filter(Boolean).join(', ');
      return { header, letter, field, ...(note && { note }), sample };
    });
  });
}
