import { quote } from '#contracts';
import {
  countsRows,
  filledCells,
  holdsTimes,
  holdTheSame,
  isNumeric,
  withPartner,
} from './column-contents.js';
import {
  ACTUAL_FIELDS,
  type Field,
  FIELD_KINDS,
  FIELDS,
  isAmong,
  MINOR_FIELDS,
  MOVE_PARTS,
  PLACE_FIELDS,
  REVISED,
} from './fields.js';
import type { Column, Table } from './find-table.js';
import type { TableMapping } from './mapping.js';
import { columnsNamed, letterOf } from './named-columns.js';
import type { Problems } from './problems.js';
import { addStandIns } from './stand-in-columns.js';

/**
 * The columns of each field. Numbers are summed, a date and a time are put together, and texts are
 * joined.
 */
export type ColumnChoice = Map<Field, Column[]>;

/** "Carga" may hold the kind of cargo, and "Cranes" their names. */
const LOOSELY_NAMED = [...MOVE_PARTS, 'hours', 'maxCranes', 'position'] as const;
/** "Berth time" may be a duration, and "New berth" a place. */
const BERTHINGS = ['etb', 'revisedEtb'] as const;
/** An empty column ranks after every other. */
const EMPTY_RANK = 1e4;

/**
 * The columns that the mapping names, and for every other field those whose header and cells fit.
 */
export function chooseColumns(
  table: Table,
  mapping: TableMapping,
  problems: Problems,
  fields: readonly Field[] = FIELDS,
): ColumnChoice {
  const choice: ColumnChoice = new Map();
  const given = mapping.columns ?? {};
  for (const field of fields) {
    const named = (name: string) => columnsNamed(table, name, problems, `columns.${field}`);
    const columns = given[field]?.flatMap(named);
    if (columns?.length) choice.set(field, columns);
  }

  const taken = new Set([...choice.values()].flat());
  const free = table.columns.filter((column) => !taken.has(column));
  for (const field of fields.filter((name) => given[name] === undefined)) {
    if (isLeftOut(field, choice, given)) continue;
    const fitting = candidatesFor(field, free).filter((column) =>
      fits(column, field, table, problems),
    );
    const columns = fitting.length > 0 ? chooseAmong(fitting, field, table, problems) : [];
    if (columns.length > 0) choice.set(field, columns);
  }
  if (fields.includes('eta')) addStandIns(choice, free, given, table, problems);

  for (const [field, columns] of choice) {
    if (FIELD_KINDS[field] !== 'time') continue;
    if (columns.length === 1) choice.set(field, withPartner(columns[0], table));
    if (columns.length > 2) {
      const message = `${field} takes one column, or two as in --map ${field}=DATE+TIME`;
      problems.refuse(message, { option: `columns.${field}` });
    }
  }
  return choice;
}

function isLeftOut(field: Field, choice: ColumnChoice, given: TableMapping['columns']): boolean {
  // Without discharge or load beside it, "Shift" is the working shift.
  if (field === 'restow' && !choice.has('discharge') && !choice.has('load')) return true;
  // A total of moves already holds its parts.
  if (isAmong(MOVE_PARTS, field)) return choice.has('moves');
  if (field === 'moves') return MOVE_PARTS.some((part) => given?.[part]);
  // Whoever names the ETA's column wants that one.
  const [estimate] = Object.entries(REVISED).find(([, revised]) => revised === field) ?? [];
  return isAmong(ACTUAL_FIELDS, field) || given?.[estimate as Field] !== undefined;
}

function candidatesFor(field: Field, free: Column[]): Column[] {
  const named = free.filter(({ match }) => match?.field === field);
  const starts = (word: string) => (column: Column) => column.keys[0]?.startsWith(word);
  const has = (other: Field) => free.some(({ match }) => match?.field === other);
  // An exported plan has the preferred places beside the planned ones, and a note of our own.
  if (isAmong(PLACE_FIELDS, field) && free.filter(({ match }) => match).some(starts('preferred')))
    return named.filter(starts('preferred'));
  if (field === 'remarks' && free.some(starts('cranesassigned')))
    return named.filter(({ keys }) => keys[0] !== 'note');
  // Beside "Earliest", "Latest ETA" ends a range and revises nothing.
  if (has('earliest'))
    return named.filter((column) => field === 'deadline' || !starts('latest')(column));
  // "Empty moves" beside "Discharge" is a part of that.
  if (field === 'moves' && (has('discharge') || has('load')))
    return named.filter(({ match }) => !match!.part);
  return named;
}

/** Checks what a header says against what its column holds. */
function fits(column: Column, field: Field, table: Table, problems: Problems): boolean {
  const cells = filledCells(column, table);
  const decline = (why: string) => {
    const fix = `If it is, give --map ${field}=${letterOf(column)}`;
    problems.warn(`${why}, so it is not read as ${field}. ${fix}`, {
      column: column.header,
      option: `columns.${field}`,
    });
    return false;
  };
  if (column.match!.part === 'unknown') return cells.some(isNumeric);
  if (isAmong(BERTHINGS, field) && cells.length > 0 && !holdsTimes(column, table))
    return column.match!.stem.endsWith('berth') ? false : decline('it holds no times');
  if (isAmong(LOOSELY_NAMED, field) && cells.length >= 2 && !cells.some(isNumeric))
    return decline('it holds no numbers');
  const namesVessel = ({ match }: Column) => isAmong(['vessel', 'imo', 'callSign'], match?.field);
  const mayBeCounter =
    (field === 'call' && table.columns.some(namesVessel)) ||
    (field === 'position' && cells.length >= 2);
  const counts = mayBeCounter && countsRows(column, table);
  if (counts === 'perhaps') {
    const message = `this is read as ${field}, but may only number the rows. If so, give --map ${field}=`;
    problems.warn(message, { column: column.header, option: `columns.${field}` });
  }
  return counts !== 'surely' || decline('it only numbers the rows');
}

function chooseAmong(fitting: Column[], field: Field, table: Table, problems: Problems): Column[] {
  if (field === 'status' || field === 'remarks') return fitting;
  const wholes = fitting.filter(({ match }) => !match!.part);
  return wholes.length > 0
    ? [bestOf(wholes, field, table, problems)]
    : partsOf(fitting, field, problems);
}

/** Full and empty add up. Reefers may be counted in those already, and a lone "MT" is tonnes. */
function partsOf(parts: Column[], field: Field, problems: Problems): Column[] {
  if (parts.every(({ unit }) => unit === 'mt')) return [];
  const known = parts.filter(({ match }) => match!.part === 'known');
  const isLoneKind = field === 'moves' && parts.length === 1;
  const summed = isLoneKind ? [] : known.length > 0 ? known : parts;
  const fix = `To choose, give --map ${field}=${parts.map(letterOf).join('+')} or fewer`;
  for (const part of parts.filter((column) => isLoneKind || !known.includes(column))) {
    const outcome = summed.includes(part) ? 'is added' : 'is not added';
    const message = `it is not clear what this counts, and it ${outcome} to ${field}. ${fix}`;
    problems.warn(message, { option: `columns.${field}` }, quote(part.header));
  }
  return summed;
}

/**
 * Between equal names, a time that states its zone is safer, and a length in metres is not rounded
 * twice.
 */
function bestOf(candidates: Column[], field: Field, table: Table, problems: Problems): Column {
  const ranks = candidates.map(
    (column) =>
      column.match!.rank +
      (filledCells(column, table).length === 0 ? EMPTY_RANK : 0) -
      (column.timeZone ? 1e-3 : 0) +
      (column.unit?.startsWith('f') ? 1e-3 : 0),
  );
  const tied = candidates.filter((_, index) => ranks[index] === Math.min(...ranks));
  const isDateAndTime =
    tied.length === 2 &&
    FIELD_KINDS[field] === 'time' &&
    withPartner(tied[0], table)[1] === tied[1];
  if (isDateAndTime || holdTheSame(tied, table)) return tied[0];

  const names = tied.map(({ header }) => quote(header)).join(' and ');
  const letters = tied.map(letterOf).join(' or ');
  const message = `${names} could each be ${field}. Choose with --map ${field}=${letters}`;
  const isMinor = isAmong(MINOR_FIELDS, field) || tied[0].match!.makesNoId;
  if (isMinor) problems.warn(`${message}; the first is read`, { option: `columns.${field}` });
  else problems.refuse(message, { option: `columns.${field}` });
  return tied[0];
}
