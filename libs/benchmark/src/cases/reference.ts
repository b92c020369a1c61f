import Papa from 'papaparse';
import { InputError } from '#contracts';
import type { Reference } from '../results.js';

const COLUMNS = ['cost', 'bound', 'published'] as const;
const DELIMITERS = [',', ';', '\t', '|'];
const plain = (cell: string) => cell.trim().toLowerCase();

/**
 * Reads the columns `case` and `cost`, and `bound` and `published` if they are there. Lines above
 * the header are skipped.
 */
export function parseReference(text: string, path: string): Map<string, Reference> {
  for (const delimiter of DELIMITERS) {
    const { data: rows, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), {
      delimiter,
    });
    const headerAt = rows.findIndex((row) =>
      ['case', 'cost'].every((name) => row.map(plain).includes(name)),
    );
    if (headerAt < 0) continue;
    if (errors.length > 0)
      throw new InputError(
        `${path}: line ${(errors[0].row ?? 0) + 1}: ${errors[0].message}; check its quotes`,
      );
    return referencesIn(rows, headerAt, path);
  }
  throw new InputError(
    `${path}: no line names the columns; begin with "case,cost,bound,published"`,
  );
}

function referencesIn(rows: string[][], headerAt: number, path: string): Map<string, Reference> {
  const header = rows[headerAt].map(plain);
  const references = new Map<string, Reference>();
  for (const [at, row] of rows.entries()) {
    const name = row[header.indexOf('case')]?.trim();
    if (at <= headerAt || !name || plain(name) === 'case') continue;
    const where = `${path}: line ${at + 1}`;
    if (references.has(name))
      throw new InputError(`${where}: "${name}" is listed twice; keep one line`);
    if (row.slice(header.length).some((cell) => cell.trim())) {
      throw new InputError(
        `${where}: there are more values than columns; write numbers without commas, such as 1409.5`,
      );
    }
    const reference: Reference = {};
    for (const column of COLUMNS) {
      const cell = row[header.indexOf(column)]?.trim();
      if (!cell) continue;
      if (!/^\d+(\.\d+)?(e[+-]?\d+)?$/i.test(cell))
        throw new InputError(`${where}: ${column} is "${cell}"; write a number such as 1409.5`);
      reference[column] = Number(cell);
    }
    references.set(name, reference);
  }
  return references;
}
