import { columnLetters, type Row } from '../table/sheet.js';
import { FIELD_KINDS, isAmong, nameKey } from './fields.js';
import { type HeaderMeaning, NOT_MOVES, readHeader } from './header-text.js';

export interface Column extends HeaderMeaning {
  index: number;
  /** For a column without one, `@` and its letters. */
  header: string;
  /** The names by which a mapping can call it. */
  keys: string[];
  /** In a header of two rows, the key of the upper name, which it may share with its neighbours. */
  group?: string;
}

export interface Header {
  /** The index of its first row. */
  at: number;
  height: number;
  columns: Column[];
  /** How many fields it names. */
  score: number;
}

/** Among these first rows the best header wins. Further down, the first that will do. */
const ROWS_COMPARED = 50;
/** A saved web page can have its whole menu above the table. */
const ROWS_SEARCHED = 2000;
const CONTAINER_SIZE = /^(20|40|45)(?!\d)\D{0,12}$/;

export const isScheduleHeader = ({ score, columns }: Header) =>
  score >= 2 && columns.some(({ match }) => isAmong(['eta', 'etb', 'revisedEta'], match?.field));

/**
 * The row, or pair of rows, that names the most fields. `wanted` are the keys that a mapping names.
 */
export function findHeader(rows: Row[], wanted: Set<string>, given?: number): Header | undefined {
  const scored = (at: number, height: number, columns: Column[]): Header => {
    const named = columns.flatMap(({ match, keys, group = '', index }) =>
      [...keys, group].some((key) => wanted.has(key)) ? index : (match?.field ?? []),
    );
    return { at, height, columns, score: new Set(named).size };
  };
  const width = ({ at }: Header) => rows[at].cells.filter(Boolean).length;

  let best: Header | undefined;
  for (const [at, row] of rows.entries()) {
    if (given !== undefined && row.number !== given) continue;
    if (given === undefined && at >= ROWS_COMPARED) {
      if (at >= ROWS_SEARCHED || isScheduleHeader(best!) || (wanted.size > 0 && best!.score >= 2))
        break;
      if (row.cells.length < 2 || hasFigures(row)) continue;
    }
    const columns = row.cells.map((cell, index) => columnOf(index, [String(cell)]));
    const single = scored(at, 1, columns);
    if (!best || single.score > best.score || (best.score === 0 && width(single) > width(best)))
      best = single;
    if (!canBeSecondLine(row, rows[at + 1])) continue;
    const double = scored(at, 2, stackedColumns(row, rows[at + 1]));
    const isAsGood = best === single && double.score === single.score && single.score > 0;
    if (double.score > best.score || isAsGood) best = double;
  }
  return best;
}

const hasFigures = ({ cells }: Row) => cells.some((cell) => /\d[-/:.]\d|^\d+$/.test(String(cell)));

function canBeSecondLine(upper: Row, lower: Row | undefined): boolean {
  return (
    lower?.number === upper.number + 1 &&
    upper.cells.filter(Boolean).length > 1 &&
    lower.cells.every((cell) => !/\d/.test(String(cell)) || CONTAINER_SIZE.test(String(cell)))
  );
}

/** "Discharge" over "Full" and "Empty", "ETA" over "Date" and "Time", or "LOA" over "m". */
function stackedColumns(upper: Row, lower: Row): Column[] {
  let group = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, index) => {
    const [above, below] = [upper, lower].map(({ cells }) => String(cells[index] ?? ''));
    group = above || (below && group);
    if (below === '' || below === above) return columnOf(index, [above]);
    const column = columnOf(index, [`${group} ${below}`.trim(), below]);
    const { match } = readHeader(group);
    const isCount = match && FIELD_KINDS[match.field] === 'moves';
    if (isCount && !NOT_MOVES.test(column.unit ?? ''))
      column.match ??= { ...match, part: 'unknown' };
    return { ...column, group: nameKey(group) || undefined };
  });
}

function columnOf(index: number, names: string[]): Column {
  const meanings = names.map(readHeader);
  return {
    ...meanings[0],
    match: meanings.find(({ match }) => match)?.match,
    index,
    header: names[0] || `@${columnLetters(index)}`,
    keys: names.map((name) => nameKey(name.slice(0, 500))).filter(Boolean),
  };
}
