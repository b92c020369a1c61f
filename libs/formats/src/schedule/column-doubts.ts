import { quote } from '#contracts';
import type { ColumnChoice } from './choose-columns.js';
import { filledCells, holdsTimes, holdTheSame, isNumeric } from './column-contents.js';
import { type Field, MOVE_PARTS } from './fields.js';
import type { Column, Table } from './find-table.js';
import { NOT_MOVES } from './header-text.js';
import type { TableMapping } from './mapping.js';
import { letterOf } from './named-columns.js';
import { type Problems, shortList } from './problems.js';

const NAMING_FIELDS = ['call', 'vessel', 'imo', 'callSign', 'voyage'] as const;

/** False, with the file refused, if no column gives the ETA or names the vessel. */
export function hasNeededColumns(table: Table, choice: ColumnChoice, problems: Problems): boolean {
  const isNamed = NAMING_FIELDS.some((field) => choice.has(field));
  if (!choice.has('eta')) {
    const headers = shortList(
      table.columns.map(({ header }) => quote(header)),
      40,
    );
    problems.refuse(
      `no column is known to hold the ETA. Name it with --map eta=COLUMN. Row ${table.headerRow.number} is taken for the header, unless --header-row names another: ${headers}`,
      { option: 'columns.eta' },
    );
  }
  if (!isNamed) {
    problems.refuse(
      'no column is known to name the vessel or the call. Name one with --map vessel=COLUMN',
      { option: 'columns.vessel' },
    );
  }
  return choice.has('eta') && isNamed;
}

/** Names the columns that are not read and might have changed the plan. */
export function warnOfUnusedColumns(
  table: Table,
  choice: ColumnChoice,
  { columns: given = {} }: TableMapping,
  problems: Problems,
): void {
  const used = new Set([...choice.values()].flat());
  const unused = table.columns.filter((column) => !used.has(column));
  const couldBe = (field: Field) =>
    unused.filter(({ match, mentions }) =>
      match ? match.field === field : mentions.includes(field),
    );

  for (const field of ['eta', 'etb', 'etd'] as const) {
    if (given[field] !== undefined) continue;
    const [chosen] = choice.get(field) ?? [];
    for (const other of couldBe(field).filter((column) => isRival(column, chosen, table))) {
      const instead = chosen ? `, and ${quote(chosen.header)} is read` : ', and is not read';
      problems.warn(
        `another column could be the ${field.toUpperCase()}${instead}. Choose with --map ${field}=COLUMN`,
        { option: `columns.${field}` },
        quote(other.header),
      );
    }
  }

  if (choice.has('moves') || given.moves !== undefined) return;
  const isSummed = MOVE_PARTS.some((part) => choice.has(part));
  for (const part of ['discharge', 'load'] as const) {
    if (given[part] !== undefined || choice.has(part)) continue;
    const counts = couldBe(part).filter(
      (column) => !NOT_MOVES.test(column.unit ?? '') && filledCells(column, table).some(isNumeric),
    );
    if (!isSummed && counts.length === 0) continue;
    const name = counts.map(letterOf).join('+') || 'COLUMN';
    problems.warn(
      `no column is read as the moves to ${part}. If there is one, name it with --map ${part}=${name}`,
      { option: `columns.${part}` },
      counts.map(({ header }) => quote(header)).join(', ') || undefined,
    );
  }
}

/** The same time in another zone, or its date or hour alone, is no rival. */
function isRival(other: Column, chosen: Column | undefined, table: Table): boolean {
  if (!holdsTimes(other, table)) return false;

  if (!chosen) return true;
  const isNamesake = other.match !== undefined && other.match.stem === chosen.match?.stem;
  const isSpelledWhole = [other, chosen].every(({ match }) => match && !match.isPartial);
  return !(isNamesake && isSpelledWhole) && !holdTheSame([chosen, other], table);
}
