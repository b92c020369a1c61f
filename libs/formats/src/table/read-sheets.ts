import { InputError, quote } from '#contracts';
import type { OpenedFile } from './open-file.js';
import { readCsv } from './read-csv.js';
import { readHtml } from './read-html.js';
import { readWorkbook } from './read-workbook.js';
import { type Book, type Row, tidyText } from './sheet.js';

/** Every sheet of a file, or only the one named. `scoreOf` is as for `readCsv`. */
export function readSheets(
  file: OpenedFile,
  sheetName: string | undefined,
  scoreOf: (rows: Row[]) => number,
): Book {
  if (file.kind === 'csv') return { format: 'csv', sheets: [readCsv(file.text, scoreOf)] };
  if (file.kind === 'json' || file.kind === 'edifact')
    throw new InputError('the file is not a table. Save it as a spreadsheet or as CSV');
  if (file.kind === 'workbook') return readWorkbook(file.bytes, (all) => chosen(all, sheetName));
  if (file.kind === 'xml') return readWorkbook(file.text, (all) => chosen(all, sheetName));
  const tables = readHtml(file.text);
  const names = chosen(
    tables.map(({ name }) => name!),
    sheetName,
  );
  return { format: 'html', sheets: tables.filter(({ name }) => names.includes(name!)) };
}

function chosen(names: string[], wanted: string | undefined): string[] {
  if (wanted === undefined) return names;
  const spelled = (name: string) => tidyText(name).toLowerCase();
  const found = names.filter((name) => spelled(name) === spelled(wanted));
  if (found.length > 0) return found;
  throw new InputError(
    `the file has no sheet ${quote(wanted)}. Give --sheet one of ${names.map(quote).join(', ')}`,
  );
}
