import Papa from 'papaparse';
import { InputError } from '#contracts';
import { EXCEL_DAY_ZERO_MS, type Row, type Sheet, TableBudget, tidyText } from './sheet.js';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 65_536;

/**
 * `scoreOf` says how much a reading of the first rows looks like the table that is wanted. Counting
 * separators is not enough: beside decimal commas, a file with semicolons splits just as evenly at
 * its commas.
 */
export function readCsv(text: string, scoreOf: (rows: Row[]) => number): Sheet {
  const hint = /^"?sep=(.)"?[^\S\r\n]*(?=[\r\n])/i.exec(text);
  const body = text
    .slice(hint?.[0].length)
    .replace(/\r\n?/g, '\n')
    .replace(/\cZ\s*$/, '');
  const delimiter = hint?.[1] ?? likeliestDelimiter(body.slice(0, SAMPLE_CHARACTERS), scoreOf);

  const rows: Row[] = [];
  const budget = new TableBudget();
  let number = 0;
  Papa.parse<string[]>(withoutPaddedQuotes(body, delimiter), {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }) {
      number++;
      if (errors.length > 0) {
        throw new InputError(
          `row ${number} has a quotation mark that is not closed where its cell ends. Inside a quoted cell, write "" for "`,
        );
      }
      budget.addCells(data.length, data.length);
      const cells = data.map(readCell);
      if (cells.every((cell) => cell === '')) return;
      budget.addRow();
      rows.push({ number, cells });
    },
  });
  return { rows, dayZeroMs: EXCEL_DAY_ZERO_MS };
}

function likeliestDelimiter(sample: string, scoreOf: (rows: Row[]) => number): string {
  const readings = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(withoutPaddedQuotes(sample, delimiter), {
      delimiter,
      newline: '\n',
    });
    const rows = data
      .map((cells, index) => ({ number: index + 1, cells: cells.map(readCell) }))
      .filter(({ cells }) => cells.some(Boolean));
    return {
      delimiter,
      score: scoreOf(rows),
      splitRows: rows.filter(({ cells }) => cells.length > 1).length,
    };
  });
  return readings.sort((a, b) => b.score - a.score || b.splitRows - a.splitRows)[0].delimiter;
}

/**
 * In `a, "b, c"` the parser would take the quotation marks for text and split at the inner comma.
 */
function withoutPaddedQuotes(text: string, delimiter: string): string {
  if (!/[ \u00a0]"/.test(text)) return text;
  const separator = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  const quotedCell = new RegExp(
    `(?<=^|${separator})[ \\u00a0]{0,64}((?:"[^"]*"){1,200})[ \\u00a0]{0,64}(?=${separator}|$)`,
    'gmu',
  );
  return text.replace(quotedCell, '$1');
}

/**
 * Undoes the two ways of keeping a cell as text in a spreadsheet program: `="007"`, and an
 * apostrophe before a formula sign.
 */
function readCell(text: string): string {
  return tidyText(text)
    .replace(/^="([^"]*)"$/, '$1')
    .replace(/^'(?='*\s*[=+\-@＝＋－＠])/, '');
}
