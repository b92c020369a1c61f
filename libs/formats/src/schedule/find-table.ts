import { InputError } from '#contracts';
import type { OpenedFile } from '../table/file-kind.js';
import { readCsv } from '../table/read-csv.js';
import { readXlsx } from '../table/read-xlsx.js';
import { columnLetters, type Row, type Sheet } from '../table/sheet.js';
import { nameKey } from './fields.js';
import { type HeaderMeaning, readHeader } from './header-text.js';
import type { TableMapping } from './mapping.js';
import type { Problems } from './problems.js';

export interface Column extends HeaderMeaning {
  index: number;
  /** For a column without one, `@` and its letters. */
  header: string;
  /** The names by which a mapping can call it. */
  keys: string[];
}

export interface Table {
  sheet: Sheet;
  /** Every sheet that was looked at. */
  sheetNames: string[];
  headerRow: Row;
  columns: Column[];
  rows: Row[];
  /** In a text file, a cell beyond the header shows that the row has shifted. */
  isDelimited: boolean;
}

interface Header {
  at: number;
  height: number;
  columns: Column[];
  score: number;
}

const ROWS_SEARCHED = 50;

/** The header is the row, or pair of rows, that names the most fields. */
export function findTable(file: OpenedFile, mapping: TableMapping, problems: Problems): Table {
  const mapped = [
    ...Object.values(mapping.columns ?? {}).flatMap((names) => names ?? []),
    ...Object.keys(mapping.where ?? {}),
  ];
  const wanted = new Set(mapped.flatMap((name) => [name, ...name.split('+')]).map(nameKey));
  const sheets =
    file.kind === 'workbook'
      ? readXlsx(file.bytes, mapping.sheet)
      : [readCsv(file.text, (rows) => findHeader(rows, wanted)?.score ?? 0)];

  const found = sheets.flatMap((sheet) => {
    const header = findHeader(sheet.rows, wanted);
    return header ? [{ sheet, header }] : [];
  });
  if (found.length === 0) throw new InputError('the file has no rows');
  const isSchedule = ({ header }: (typeof found)[number]) =>
    header.score >= 2 && header.columns.some(({ match }) => match?.field === 'eta');
  const schedules = found.filter(isSchedule);
  const [{ sheet, header }, ...others] =
    schedules.length > 0 && wanted.size === 0
      ? schedules.toSorted((a, b) => Number(a.sheet.hidden) - Number(b.sheet.hidden))
      : found.toSorted(
          (a, b) =>
            Number(a.sheet.hidden) - Number(b.sheet.hidden) || b.header.score - a.header.score,
        );
  for (const other of others.filter(
    (candidate) => isSchedule(candidate) || candidate.header.score === header.score,
  )) {
    problems.warn(
      `only the sheet "${sheet.name}" is read. Choose another with --sheet`,
      { option: 'sheet' },
      other.sheet.name,
    );
  }
  for (const { number, cells } of sheet.rows.slice(0, header.at)) {
    if (
      cells.filter(Boolean).length >= Math.max(3, header.columns.length * 0.6) &&
      cells.some((cell) => /\d[-/:.]\d/.test(String(cell)))
    ) {
      problems.warn('this is above the header, and is not read', { row: number });
    }
  }
  return {
    sheet,
    sheetNames: sheets.flatMap(({ name }) => name ?? []),
    headerRow: sheet.rows[header.at + header.height - 1],
    columns: header.columns,
    rows: sheet.rows.slice(header.at + header.height),
    isDelimited: file.kind !== 'workbook',
  };
}

function findHeader(rows: Row[], wanted: Set<string>): Header | undefined {
  const scored = (at: number, height: number, columns: Column[]): Header => {
    const named = columns.map(({ match, keys, index }) =>
      keys.some((key) => wanted.has(key)) ? index : match?.field,
    );
    return { at, height, columns, score: new Set(named.filter((name) => name !== undefined)).size };
  };
  let best: Header | undefined;
  const width = ({ at }: Header) => rows[at].cells.filter(Boolean).length;
  for (let at = 0; at < Math.min(rows.length, ROWS_SEARCHED); at++) {
    const single = scored(
      at,
      1,
      rows[at].cells.map((cell, index) => columnOf(index, [String(cell)])),
    );
    if (!best || single.score > best.score || (best.score === 0 && width(single) > width(best)))
      best = single;
    if (!canBeSecondLine(rows[at], rows[at + 1])) continue;
    const double = scored(at, 2, stackedColumns(rows[at], rows[at + 1]));
    if (
      double.score > best.score ||
      (best === single && double.score === single.score && single.score > 0)
    )
      best = double;
  }
  return best;
}

function canBeSecondLine(upper: Row, lower: Row | undefined): boolean {
  return (
    lower?.number === upper.number + 1 &&
    upper.cells.filter(Boolean).length > 1 &&
    !lower.cells.some((cell) => /\d/.test(String(cell)))
  );
}

/** "Moves" over "Discharge" and "Load", "ETA" over "Date" and "Time", or "LOA" over "m". */
function stackedColumns(upper: Row, lower: Row): Column[] {
  let group = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, index) => {
    const [above, below] = [upper, lower].map(({ cells }) => String(cells[index] ?? ''));
    group = above || (below && group);
    return columnOf(
      index,
      below === '' || below === above ? [above] : [`${group} ${below}`.trim(), below],
    );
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
