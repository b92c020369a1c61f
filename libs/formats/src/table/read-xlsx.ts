import { posix } from 'node:path';
import { InputError } from '#contracts';
import {
  type Cell,
  EXCEL_DAY_ZERO_MS,
  FILE_LIMITS,
  type Row,
  type Sheet,
  TableBudget,
  tidyText,
  tooLarge,
} from './sheet.js';
import { type Attributes, walkXml } from './walk-xml.js';
import { type NumberStyle, readNumberStyles, serialAsText } from './xlsx-dates.js';
import { damagedWorkbook, ZipArchive } from './zip-archive.js';

const WORKBOOK = 'xl/workbook.xml';
const MAX_SHEETS = 500;
const EXCEL_COLUMNS = 16_384;
/** Stands for a formula whose result was not saved. Like Excel's own error values, it is never taken for an empty cell. */
const NOT_CALCULATED = '#NOT CALCULATED';

interface Workbook {
  strings: string[];
  styles: NumberStyle[];
  dayZeroMs: number;
  budget: TableBudget;
}

/** Every worksheet, or only the one named. */
export function readXlsx(bytes: Buffer, sheetName?: string): Sheet[] {
  const zip = new ZipArchive(bytes);
  if (!zip.has(WORKBOOK))
    throw new InputError('this archive is not an XLSX workbook. Save the schedule as XLSX or CSV');
  const parts = readParts(zip);
  const partOfType = (wanted: string) =>
    [...parts.values()].find(({ type, path }) => type === wanted && zip.has(path));
  const [strings, styles] = [partOfType('sharedStrings'), partOfType('styles')];
  const workbook: Workbook = {
    strings: strings ? readSharedStrings(zip.read(strings.path)) : [],
    styles: styles ? readNumberStyles(zip.read(styles.path)) : [],
    dayZeroMs: EXCEL_DAY_ZERO_MS,
    budget: new TableBudget(),
  };

  const listed: { name: string; hidden: boolean; path: string }[] = [];
  walkXml(zip.read(WORKBOOK), {
    open(element, { date1904, name = '', id = '', state = 'visible' }) {
      if (element === 'workbookPr' && isTrue(date1904)) workbook.dayZeroMs = Date.UTC(1904, 0, 1);
      const part = element === 'sheet' ? parts.get(id) : undefined;
      if (part?.type === 'worksheet')
        listed.push({ name, hidden: state !== 'visible', path: part.path });
      if (listed.length > MAX_SHEETS) throw tooLarge(MAX_SHEETS, 'sheets');
    },
  });
  const wanted = listed.filter(
    ({ name }) =>
      sheetName === undefined || tidyText(name).toLowerCase() === tidyText(sheetName).toLowerCase(),
  );
  if (listed.length === 0) throw damagedWorkbook();
  if (wanted.length === 0) {
    throw new InputError(
      `the workbook has no sheet "${sheetName}". It has ${listed.map(({ name }) => `"${name}"`).join(', ')}`,
    );
  }
  return wanted.map(({ path, ...sheet }) => ({
    ...sheet,
    rows: readRows(zip.read(path), workbook),
    dayZeroMs: workbook.dayZeroMs,
  }));
}

const isTrue = (value?: string) => value === '1' || value === 'true';
const cellText = (text: string) =>
  tidyText(
    text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  );

function readParts(zip: ZipArchive): Map<string, { type: string; path: string }> {
  const parts = new Map<string, { type: string; path: string }>();
  walkXml(zip.read('xl/_rels/workbook.xml.rels'), {
    open(_, { Id, Type = '', Target = '' }) {
      if (Id)
        parts.set(Id, { type: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) });
    },
  });
  return parts;
}

/** Gathers the text of a string or a cell, and leaves out formulas and the phonetic guides of East Asian text. */
class TextCollector {
  private text = '';
  private inValue = false;
  private inGuide = false;

  step(element: string, opens: boolean): void {
    if (element === 'rPh') this.inGuide = opens;
    this.inValue = opens && !this.inGuide && (element === 't' || element === 'v');
  }

  readonly add = (text: string): void => {
    if (this.inValue) this.text += text;
  };

  take(): string {
    const text = cellText(this.text);
    this.text = '';
    return text;
  }
}

function readSharedStrings(xml: Buffer): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  walkXml(xml, {
    open: (element) => collector.step(element, true),
    text: collector.add,
    close(element) {
      collector.step(element, false);
      if (element === 'si' && strings.push(collector.take()) > FILE_LIMITS.cells)
        throw tooLarge(FILE_LIMITS.cells, 'cells');
    },
  });
  return strings;
}

function readRows(xml: Buffer, workbook: Workbook): Row[] {
  const rows = new Map<number, Row>();
  const collector = new TextCollector();
  let row: Row = { number: 0, cells: [] };
  let column = -1;
  let cell: Attributes = {};
  let hasFormula = false;
  walkXml(xml, {
    open(element, attributes) {
      collector.step(element, true);
      if (element === 'row') {
        row = {
          number: Number(attributes.r) || row.number + 1,
          cells: [],
          hidden: isTrue(attributes.hidden),
        };
        column = -1;
      } else if (element === 'c') {
        [cell, hasFormula] = [attributes, false];
        column = attributes.r ? parseAddress(attributes.r).column : column + 1;
        if (column >= EXCEL_COLUMNS) throw damagedWorkbook();
      } else if (element === 'f') hasFormula = true;
      else if (element === 'mergeCell')
        fillMergedCells(rows, attributes.ref ?? '', workbook.budget);
    },
    text: collector.add,
    close(element) {
      collector.step(element, false);
      if (element !== 'c') return;
      const text = collector.take();
      const value =
        text === '' && hasFormula && cell.t !== 'str'
          ? NOT_CALCULATED
          : cellValue(text, cell, workbook);
      if (value === '') return;
      if (row.cells.length === 0) workbook.budget.addRow();
      setCell(row, column, value, workbook.budget);
      rows.set(row.number, row);
    },
  });
  return [...rows.values()];
}

function cellValue(
  text: string,
  { t: type = 'n', s: style }: Attributes,
  { strings, styles, dayZeroMs }: Workbook,
): Cell {
  if (text === '') return '';
  if (type === 'b') return isTrue(text) ? 'TRUE' : 'FALSE';
  if (type === 'd') return text.replace(/Z$/, '');
  if (type === 's') {
    const shared = strings.at(Number(text));
    if (shared === undefined) throw damagedWorkbook();
    return shared;
  }
  return type === 'n' && Number.isFinite(Number(text))
    ? serialAsText(Number(text), styles[Number(style ?? 0)] ?? 'number', dayZeroMs)
    : text;
}

function setCell({ cells }: Row, column: number, value: Cell, budget: TableBudget): void {
  budget.addCells(Math.max(1, column + 1 - cells.length), column + 1);
  while (cells.length < column) cells.push('');
  cells[column] = value;
}

/** A value merged down over several rows, such as a berth or a day, holds for each of them. */
function fillMergedCells(rows: Map<number, Row>, range: string, budget: TableBudget): void {
  const [first, last = first] = range.split(':').map(parseAddress);
  const value = rows.get(first.row)?.cells[first.column];
  for (let number = first.row + 1; value && number <= last.row; number++) {
    const row = rows.get(number);
    if (row) setCell(row, first.column, value, budget);
    else budget.addCells(1, 0);
  }
}

function parseAddress(address: string): { column: number; row: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/i.exec(address) ?? [];
  if (!letters) throw damagedWorkbook();
  return {
    column:
      [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) -
      1,
    row: Number(digits),
  };
}
