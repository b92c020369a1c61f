import { quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import type { Row } from '../table/sheet.js';
import { keysOf } from '../vocabulary/languages.js';
import type { ColumnChoice } from './choose-columns.js';
import { columnsNamed } from './named-columns.js';
import { nameKey } from './fields.js';
import type { Table } from './find-table.js';
import type { TableMapping } from './mapping.js';
import { type Problems, shortList } from './problems.js';

const TOTAL =
  /^((grand|sub) ?-?)?(totals?|totale|totaal|sum|summe|suma|gesamt|합계|총계|소계|合计)(:| *\d*| (moves|calls|vessels).*)$/i;
const TOTAL_WORDS = keysOf(({ counts }) => counts.total);
const REMARK =
  /^[#*]|^(notes?|remarks?|source|generated|printed|exported|updated|end of|page|week|(mon|tues|wednes|thurs|fri|satur|sun)day)\b|: |(\S+ ){5}/i;

/**
 * The rows that list a call and pass the filter. Headings go quietly; totals and notes with a
 * warning.
 */
export function selectRows(
  table: Table,
  choice: ColumnChoice,
  mapping: TableMapping,
  problems: Problems,
  isHeading: (row: Row) => boolean,
): Row[] {
  const headerCells = table.headerRow.cells.filter(Boolean).join('\n');
  const naming = [...(choice.get('call') ?? []), ...(choice.get('vessel') ?? [])].map(
    ({ index }) => index,
  );
  const eta = choice.get('eta')?.[0].index ?? -1;

  const listing = table.rows.filter((row) => {
    const { number, cells } = row;
    if (isHeading(row)) return false;
    const filled = cells.filter((cell) => !isBlank(cell));
    if (filled.length === 0 || cells.filter(Boolean).join('\n') === headerCells) return false;
    const first = String(filled[0]);
    const saysTotal = TOTAL.test(first) || TOTAL_WORDS.includes(nameKey(first));
    const isTotal = saysTotal && !/\d/.test(String(cells[eta] ?? ''));
    const isAlone =
      filled.length === 1 &&
      cells.indexOf(filled[0]) !== eta &&
      !naming.includes(cells.indexOf(filled[0]));
    const isNote = isAlone || (filled.length === 1 && REMARK.test(first.slice(0, 200)));
    if (isTotal || isNote)
      problems.warn(
        'this is taken for a total or a note, and left out',
        { row: number },
        quote(first),
      );
    return !isTotal && !isNote;
  });

  return Object.entries(mapping.where ?? {}).reduce((rows, [name, { is, not, contains }]) => {
    const [column] = columnsNamed(table, name, problems, 'where');
    if (!column) return rows;
    const [allowed, barred, parts] = [is, not, contains].map((values) => values?.map(nameKey));
    const valueIn = ({ cells }: Row) => String(cells[column.index] ?? '');
    const kept = rows.filter((row) => {
      const key = nameKey(valueIn(row));
      return (
        allowed?.includes(key) !== false &&
        !barred?.includes(key) &&
        parts?.some((part) => key.includes(part)) !== false
      );
    });
    if (kept.length === 0 && rows.length > 0) {
      const values = shortList([...new Set(rows.map(valueIn))].map(quote), 12);
      problems.refuse(`the filter keeps no row. The column holds ${values}`, {
        column: column.header,
        option: 'where',
      });
    }
    return kept;
  }, listing);
}

/**
 * False, with a bad row reported, if a separator too many or too few has put the cells under the
 * wrong headers.
 */
export function isAligned(
  { number, cells }: Row,
  table: Table,
  choice: ColumnChoice,
  problems: Problems,
): boolean {
  if (table.format !== 'csv' || cells.length === table.columns.length) return true;
  const counts = `the row has ${cells.length} cells and the header has ${table.columns.length}`;
  if (cells.slice(table.columns.length).some(Boolean)) {
    problems.badRow(`${counts}. Put quotation marks around a cell that holds the separator`, {
      row: number,
    });
    return false;
  }
  const read = [...choice].flatMap(([field, columns]) => (field === 'remarks' ? [] : columns));
  if (read.some(({ index }) => index >= cells.length)) {
    problems.warn('the row has fewer cells than the header. The last ones are taken to be empty', {
      row: number,
    });
  }
  return true;
}
