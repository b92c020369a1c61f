import type { Report, Value } from './report.js';

/** A spreadsheet program would run such a cell. The reader takes the apostrophe off again. */
const STARTS_LIKE_FORMULA = /^'*\s*[=+\-@＝＋－＠]|^[\t\r]/;

/**
 * UTF-8 with a byte order mark, without which Excel garbles it. Times are local, with their offset.
 */
export async function* writeCsv({ columns, rows, clock }: Report): AsyncGenerator<Uint8Array> {
  const cell = (value: Value) => {
    if (value instanceof Date) return clock.format(value.getTime());
    if (typeof value !== 'string') return String(value ?? '');
    const text = STARTS_LIKE_FORMULA.test(value) ? `'${value}` : value;
    // Excel splits at semicolons in some locales, which would start a new cell inside the text.
    const guarded = text.replace(/([;\t])(?=[=+\-@])/g, '$1 ');
    return /[",;\t\r\n]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
  const line = (values: Value[]) => `${values.map(cell).join(',')}\r\n`;
  yield Buffer.from(`\uFEFF${line(columns.map(({ header }) => header))}`);
  for await (const batch of rows) yield Buffer.from(batch.map(line).join(''));
}
