import { InputError, quote } from '#contracts';
import { type OpenedFile, openFile } from '../table/open-file.js';
import { readSheets } from '../table/read-sheets.js';
import type { Book, Row, Sheet } from '../table/sheet.js';
import { nameKey } from './fields.js';
import { type Column, findHeader, type Header, isScheduleHeader } from './find-header.js';
import { readHeader } from './header-text.js';
import type { TableMapping } from './mapping.js';
import { type Problems, shortList } from './problems.js';

export type { Column };

export interface Table {
  format: Book['format'];
  sheet: Sheet;
  /** Every sheet that was looked at. */
  sheetNames: string[];
  /** The rows above the header. */
  titleRows: Row[];
  headerRow: Row;
  columns: Column[];
  rows: Row[];
}

/** Opens a schedule or a vessel list, and says so if its code page is a guess. */
export function openTableFile(
  bytes: Uint8Array,
  { encoding }: TableMapping,
  problems: Problems,
): OpenedFile {
  const file = openFile(bytes, encoding, (word) => {
    const { match } = readHeader(word);
    return match !== undefined && !match.isPartial;
  });
  if (file.kind !== 'workbook' && file.isEncodingGuessed) {
    const words = new Set(file.text.match(/[^\s,;|"<>]{0,20}[^\0-\x7f][^\s,;|"<>]{0,20}/g));
    const examples = shortList([...words].slice(0, 3).map(quote));
    problems.warn(
      `the encoding is a guess, ${file.encoding}, which gives ${examples}. If that is wrong, give --encoding, such as gb18030, shift_jis or windows-1254`,
      { option: 'encoding' },
    );
  }
  return file;
}

/** The first visible sheet with a schedule, or else the one whose header names the most fields. */
export function findTable(file: OpenedFile, mapping: TableMapping, problems: Problems): Table {
  const mapped = [
    ...Object.values(mapping.columns ?? {}).flatMap((names) => names ?? []),
    ...Object.keys(mapping.where ?? {}),
  ];
  const wanted = new Set(mapped.flatMap((name) => [name, ...name.split('+')]).map(nameKey));
  const headerOf = (rows: Row[]) => findHeader(rows, wanted, mapping.headerRow);
  const { format, sheets, hasStruckText } = readSheets(
    file,
    mapping.sheet,
    (rows) => headerOf(rows)?.score ?? 0,
  );

  const found = sheets.flatMap((sheet) => {
    const header = headerOf(sheet.rows);
    return header ? [{ sheet, header }] : [];
  });
  if (found.length === 0) {
    const { headerRow } = mapping;
    throw new InputError(
      headerRow ? `--header-row ${headerRow}: that row is empty` : 'the file has no rows',
    );
  }
  const schedules = found.filter(({ header }) => isScheduleHeader(header));
  const [{ sheet, header }, ...others] = (
    schedules.length > 0 && wanted.size === 0
      ? schedules
      : found.toSorted((a, b) => b.header.score - a.header.score)
  ).toSorted((a, b) => Number(a.sheet.hidden ?? false) - Number(b.sheet.hidden ?? false));
  for (const other of others) {
    if (!isScheduleHeader(other.header) && other.header.score !== header.score) continue;
    const message = `only the sheet "${sheet.name}" is read. Choose another with --sheet`;
    problems.warn(message, { option: 'sheet' }, other.sheet.name);
  }

  if (hasStruckText) {
    const message = `some text is struck out, and ${format.toUpperCase()} does not show which. If it cancels calls, save the file as XLSX`;
    problems.warn(message);
  }
  const titleRows = sheet.rows.slice(0, header.at);
  for (const { number } of titleRows.filter((row) => looksLikeCall(row, header)))
    problems.warn('this is above the header, and is not read', {
      row: number,
      option: 'headerRow',
    });
  return {
    format,
    sheet,
    sheetNames: sheets.flatMap(({ name }) => name ?? []),
    titleRows,
    headerRow: sheet.rows[header.at + header.height - 1],
    columns: header.columns,
    rows: sheet.rows.slice(header.at + header.height),
  };
}

function looksLikeCall({ cells }: Row, { columns }: Header): boolean {
  const isFull = cells.filter(Boolean).length >= Math.max(3, columns.length * 0.6);
  return isFull && cells.some((cell) => /\d[-/:.]\d/.test(String(cell)));
}
