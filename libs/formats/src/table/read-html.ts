import { Parser } from 'htmlparser2';
import { InputError } from '#contracts';
import {
  EXCEL_DAY_ZERO_MS,
  FILE_LIMITS,
  type Row,
  type Sheet,
  TableBudget,
  tidyText,
  tooLarge,
} from './sheet.js';

type Attributes = Record<string, string | undefined>;

const UNSEEN = new Set(['script', 'style', 'title', 'select']);
const STRUCK = new Set(['s', 'strike', 'del']);
const BREAKS_LINE = /^(br|p|div|li|h\d|caption)$/;
/** Of the text above a table, the last lines may be its title. */
const TITLE_LINES = 3;

/** Each table of a web page, as a sheet named by its number. Many systems save one as `.xls`. */
export function readHtml(html: string): Sheet[] {
  const budget = new TableBudget();
  const tables: HtmlTable[] = [];
  const openTables: HtmlTable[] = [];
  const marks = [{ isUnseen: false, isStruck: false }];
  let above = '';
  const addText = (text: string) => {
    const { isUnseen, isStruck } = marks.at(-1)!;
    if (isUnseen) return;
    if (openTables.length > 0) openTables.at(-1)!.addText(text, isStruck);
    else above += text;
  };

  new Parser({
    onopentag(name, attributes) {
      const outer = marks.at(-1)!;
      const strikes = STRUCK.has(name) || /line-through/i.test(attributes.style ?? '');
      marks.push({
        isUnseen: outer.isUnseen || UNSEEN.has(name),
        isStruck: outer.isStruck || strikes,
      });
      if (name === 'table') {
        const table = new HtmlTable(above, budget);
        above = '';
        openTables.push(table);
        if (tables.push(table) > FILE_LIMITS.sheets) throw tooLarge(FILE_LIMITS.sheets, 'tables');
      } else if (name === 'tr') openTables.at(-1)?.startRow(attributes);
      else if (name === 'td' || name === 'th') openTables.at(-1)?.startCell(attributes);
      else if (BREAKS_LINE.test(name)) addText('\n');
    },
    ontext: addText,
    onclosetag(name) {
      if (marks.length > 1) marks.pop();
      if (name === 'table') openTables.pop()?.endCell();
    },
  }).end(html);

  if (tables.length === 0)
    throw new InputError('the file is a web page or XML without a table. Save it as XLSX or CSV');
  return tables.map((table, index) => ({
    name: `Table ${index + 1}`,
    title: table.title(),
    rows: table.rows.filter(({ cells }) => cells.length > 0),
    dayZeroMs: EXCEL_DAY_ZERO_MS,
  }));
}

class HtmlTable {
  readonly rows: Row[] = [];
  private column = 0;
  private cell?: { column: number; text: string; isStruck: boolean; lastRow: number };
  /** By column, the cells of earlier rows that span further down. */
  private readonly spans = new Map<number, { text: string; lastRow: number }>();

  constructor(
    private above: string,
    private readonly budget: TableBudget,
  ) {}

  title(): string {
    return this.above.split('\n').map(tidyText).filter(Boolean).slice(-TITLE_LINES).join(' ');
  }

  startRow({ style = '', hidden }: Attributes): void {
    this.endCell();
    const isHidden = hidden !== undefined || /display\s*:\s*none/i.test(style);
    const row: Row = { number: this.rows.length + 1, cells: [], hidden: isHidden };
    this.rows.push(row);
    this.column = 0;
    for (const [column, { text, lastRow }] of this.spans) {
      if (lastRow < row.number) this.spans.delete(column);
      else if (text === '') this.budget.addCells(1, 0);
      else this.budget.setCell(row, column, text);
    }
  }

  startCell({ colspan, rowspan }: Attributes): void {
    if (this.rows.length === 0) this.startRow({});
    this.endCell();
    while (this.spans.has(this.column)) this.column++;
    const lastRow = this.rows.length + countOf(rowspan) - 1;
    this.cell = { column: this.column, text: '', isStruck: false, lastRow };
    const end = this.column + countOf(colspan);
    this.budget.addCells(0, end);
    for (; this.column < end; this.column++)
      if (lastRow > this.rows.length) this.spans.set(this.column, { text: '', lastRow });
  }

  addText(text: string, isStruck: boolean): void {
    if (!this.cell) return void (this.above += text);
    this.cell.text += text;
    this.cell.isStruck ||= isStruck && text.trim() !== '';
  }

  endCell(): void {
    if (!this.cell) return;
    const { column, isStruck, lastRow } = this.cell;
    const text = tidyText(this.cell.text);
    const row = this.rows.at(-1)!;
    this.cell = undefined;
    if (text === '') return;
    this.budget.setCell(row, column, text);
    if (isStruck) (row.struck ??= []).push(column);
    if (lastRow > row.number) this.spans.set(column, { text, lastRow });
  }
}

const countOf = (span = '') => Math.max(1, parseInt(span) || 1);
