import { closest } from 'fastest-levenshtein';
import { quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import { timeOfDay, writtenTimeOf } from '../cells/read-time.js';
import { columnLetters } from '../table/sheet.js';
import { DATE_WORDS, TIME_WORDS } from './column-names.js';
import {
  ACTUAL_FIELDS,
  type Field,
  FIELD_KINDS,
  FIELDS,
  MOVE_PARTS,
  nameKey,
  PLACE_FIELDS,
} from './fields.js';
import type { Column, Table } from './find-table.js';
import type { TableMapping } from './mapping.js';
import { type Problems, shortList } from './problems.js';

/** The columns of each field. Numbers are summed, a date and a time are put together, and texts are joined. */
export type ColumnChoice = Map<Field, Column[]>;

const LOOSELY_NAMED = [...MOVE_PARTS, 'hours', 'maxCranes', 'position'] as const;
const SAMPLE_ROWS = 200;

export function chooseColumns(
  table: Table,
  mapping: TableMapping,
  problems: Problems,
  fields: readonly Field[] = FIELDS,
): ColumnChoice {
  const choice: ColumnChoice = new Map();
  const given = mapping.columns ?? {};
  for (const field of fields) {
    const columns = given[field]?.flatMap((name) =>
      columnsNamed(table, name, problems, `columns.${field}`),
    );
    if (columns?.length) choice.set(field, columns);
  }

  const taken = new Set([...choice.values()].flat());
  const free = table.columns.filter((column) => !taken.has(column));
  for (const field of fields.filter((name) => given[name] === undefined)) {
    const isPreference = ({ keys }: Column) => keys[0].startsWith('preferred');
    const onlyPreferences =
      isAmong(PLACE_FIELDS, field) && free.some((column) => column.match && isPreference(column));
    const candidates = free.filter(
      (column) => column.match?.field === field && (!onlyPreferences || isPreference(column)),
    );
    if (isLeftOut(field, choice)) continue;
    if (field === 'moves' && MOVE_PARTS.some((part) => given[part])) continue;
    const fitting = candidates.filter(
      (column) => !holdsOtherThings(column, field, table, problems),
    );
    if (fitting.length > 0) choice.set(field, [bestOf(fitting, field, table, problems)]);
  }

  for (const [field, columns] of choice) {
    if (FIELD_KINDS[field] === 'time' && columns.length === 1)
      choice.set(field, withPartner(columns[0], table));
    if (FIELD_KINDS[field] === 'time' && columns.length > 2) {
      problems.refuse(`${field} takes one column, or a date and a time`, {
        option: `columns.${field}`,
      });
    }
  }
  return choice;
}

const isAmong = (fields: readonly Field[], field: Field) => fields.includes(field);

/** "Carga" may hold the kind of cargo, and "Cranes" their names. */
function holdsOtherThings(
  { index, header }: Column,
  field: Field,
  { rows }: Table,
  problems: Problems,
): boolean {
  if (!isAmong(LOOSELY_NAMED, field)) return false;
  const filled = rows.map(({ cells }) => cells[index]).filter((cell) => !isBlank(cell));
  if (filled.length < 2 || filled.some((cell) => /^[-+#\d.,]/.test(String(cell)))) return false;
  problems.warn(`it holds no numbers, so it is not read as ${field}`, { column: header });
  return true;
}

/** A total of moves already holds its parts. Without discharge or load beside it, "Shift" is the working shift. */
function isLeftOut(field: Field, choice: ColumnChoice): boolean {
  if (field === 'restow' && !choice.has('discharge') && !choice.has('load')) return true;
  return isAmong(ACTUAL_FIELDS, field) || (isAmong(MOVE_PARTS, field) && choice.has('moves'));
}

/** A name is a header, `@` and a column's letters, or several of those with `+` between them. */
export function columnsNamed(
  table: Table,
  name: string,
  problems: Problems,
  option: string,
): Column[] {
  const find = (wanted: string) => {
    const tests = [
      ({ header, index }: Column) =>
        header === wanted.trim() || `@${columnLetters(index)}` === wanted.trim().toUpperCase(),
      ({ keys }: Column) => keys.includes(nameKey(wanted)),
    ];
    return tests.map((test) => table.columns.filter(test)).find(({ length }) => length > 0) ?? [];
  };
  return (find(name).length > 0 ? [name] : name.split('+')).flatMap((part) => {
    const found = find(part);
    const headers = table.columns.map(({ header }) => header);
    if (found.length === 0) {
      const hint = `Did you mean ${quote(closest(part, headers))}? The file has ${shortList(headers.map(quote), 40)}`;
      problems.refuse(`there is no column ${quote(part)}. ${hint}`, { option });
    } else if (!holdTheSame(found, table)) {
      problems.refuse(
        `several columns are called ${quote(part)}. Name one by its letter: ${byLetter(found)}`,
        { option },
      );
    }
    return found.slice(0, 1);
  });
}

const byLetter = (columns: Column[]) =>
  columns.map(({ index }) => `@${columnLetters(index)}`).join(' or ');
const holdTheSame = (columns: Column[], { rows }: Table) =>
  columns
    .slice(1)
    .every(({ index }) =>
      rows.every(({ cells }) => (cells[index] ?? '') === (cells[columns[0].index] ?? '')),
    );

/** Between equal names, a time that states its zone is safer, and a length in metres is not rounded twice. */
function bestOf(candidates: Column[], field: Field, table: Table, problems: Problems): Column {
  const isEmpty = ({ index }: Column) => table.rows.every(({ cells }) => isBlank(cells[index]));
  const ranked = candidates
    .map((column) => ({
      column,
      rank:
        column.match!.rank +
        (isEmpty(column) ? 1e4 : 0) -
        (column.timeZone ? 1e-3 : 0) +
        (/^f/.test(column.unit ?? '') ? 1e-3 : 0),
    }))
    .sort((a, b) => a.rank - b.rank);
  const tied = ranked.filter(({ rank }) => rank === ranked[0].rank).map(({ column }) => column);
  const isDateAndTime =
    tied.length === 2 &&
    FIELD_KINDS[field] === 'time' &&
    withPartner(tied[0], table)[1] === tied[1];
  if (!isDateAndTime && !holdTheSame(tied, table)) {
    const names = tied.map(({ header }) => quote(header)).join(' and ');
    problems.refuse(
      `${names} could each be ${field}. Choose with --map ${field}=${byLetter(tied)}`,
      { option: `columns.${field}` },
    );
  }
  return tied[0];
}

/** Finds the time that goes with a column of dates, or the date that goes with a column of times. */
function withPartner(column: Column, table: Table): Column[] {
  const sample = ({ index }: Column) =>
    table.rows
      .slice(0, SAMPLE_ROWS)
      .map(({ cells }) => cells[index])
      .filter((cell) => !isBlank(cell));
  const mostly = (candidate: Column, test: (cell: string | number) => unknown) =>
    sample(candidate).filter(test).length > sample(candidate).length / 2;
  const holdsTimes = (candidate: Column) => mostly(candidate, timeOfDay);
  const holdsDates = (candidate: Column) =>
    mostly(candidate, (cell) => {
      const written = writtenTimeOf(cell, table.sheet.dayZeroMs);
      return written && !written.clockMs && !timeOfDay(cell);
    });

  const namesakes = table.columns.filter(
    (other) => other !== column && other.match && other.match.stem === column.match?.stem,
  );
  const plainlyCalled = (words: string[]) => (other?: Column) =>
    other !== undefined && (other.keys.length === 0 || words.includes(other.keys[0]));
  if (holdsDates(column)) {
    const time = [
      ...namesakes,
      ...[table.columns[column.index + 1]].filter(plainlyCalled(TIME_WORDS)),
    ].find(holdsTimes);
    return time ? [column, time] : [column];
  }
  if (!holdsTimes(column)) return [column];
  const date = [
    ...namesakes,
    ...table.columns.slice(0, column.index).reverse().filter(plainlyCalled(DATE_WORDS)),
  ].find(holdsDates);
  return date ? [date, column] : [column];
}
