import { printable } from './text.js';

type Cell = string | number;

/** These take two cells of a terminal window, and combining marks take none. */
const WIDE =
  /[\p{Script=Han}\u1100-\u115f\u3000-\u30ff\u3130-\u318f\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/gu;
const widthOf = (text: string) => [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;

/** Pads the cells of a column to one width. */
function aligned(cells: string[], side: 'left' | 'right', leastWidth = 0): string[] {
  const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), leastWidth);
  return cells.map((cell) => {
    const padding = ' '.repeat(width - widthOf(cell));
    return side === 'right' ? padding + cell : cell + padding;
  });
}

const joined = (columns: string[][], gap: string) =>
  (columns[0] ?? []).map((_, row) => columns.map((cells) => cells[row]).join(gap));

/** Columns of numbers are aligned to the right, and columns with nothing in them are left out. */
export function tableLines(header: string[], rows: Cell[][]): string[] {
  const columns = header.flatMap((title, index) => {
    const values = rows.map((row) => row[index]);
    if (values.every((value) => value === '')) return [];
    const numbers = values.filter((value) => typeof value === 'number');
    const decimals = numbers.every(Number.isInteger) ? 0 : 2;
    const cells = values.map((value) =>
      typeof value === 'number' ? value.toFixed(decimals) : printable(value),
    );
    return [aligned([title, ...cells], numbers.length > 0 ? 'right' : 'left')];
  });
  return joined(columns, '  ').map((line) => line.trimEnd());
}

export type Column<Row> = [heading: string, cell: (row: Row) => Cell | undefined];

/** Markdown wants three characters in the rule under a heading. */
const LEAST_RULE = 3;

/** A Markdown table that also lines up on a terminal. The first `textColumns` are aligned left. */
export function markdownTable<Row>(rows: Row[], columns: Column<Row>[], textColumns = 1): string {
  const padded = columns.map(([title, cellOf], index) => {
    const side = index < textColumns ? 'left' : 'right';
    const texts = rows.map((row) => printable(String(cellOf(row) ?? '-')).replaceAll('|', '\\|'));
    const [heading, ...cells] = aligned([title, ...texts], side, LEAST_RULE);
    const rule = '-'.repeat(widthOf(heading) - 1) + (side === 'right' ? ':' : '-');
    return [heading, rule, ...cells];
  });
  return joined(padded, ' | ')
    .map((line) => `| ${line} |`)
    .join('\n');
}
