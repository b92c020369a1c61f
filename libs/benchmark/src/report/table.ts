export type Column<Row> = [heading: string, cell: (row: Row) => string | number | undefined];

/** A Markdown table that also lines up on a terminal. The first `textColumns` are aligned left. */
export function markdownTable<Row>(rows: Row[], columns: Column<Row>[], textColumns = 1): string {
  const cells = [
    columns.map(([heading]) => heading),
    ...rows.map((row) =>
      columns.map(([, cell]) =>
        String(cell(row) ?? '-')
          .replace(/\p{Cc}/gu, ' ')
          .replaceAll('|', '\\|'),
      ),
    ),
  ];
  const widths = columns.map((_, at) => Math.max(3, ...cells.map((row) => row[at].length)));
  const rule = widths.map((width, at) =>
    at < textColumns ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`,
  );
  const pad = (cell: string, at: number) =>
    at < textColumns ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return [cells[0], rule, ...cells.slice(1)]
    .map((row) => `| ${row.map(pad).join(' | ')} |`)
    .join('\n');
}

const ifKnown = (format: (value: number) => string) => (value: number | undefined) =>
  value === undefined ? undefined : format(value);

export const formatCost = ifKnown((cost) =>
  cost.toLocaleString('en', { maximumFractionDigits: 1 }),
);
export const formatShare = ifKnown((share) => `${(share * 100).toFixed(2)}%`);
export const formatSeconds = ifKnown((seconds) => seconds.toFixed(seconds < 1 ? 3 : 2));
export const formatTimes = ifKnown((times) =>
  times.toLocaleString('en', { maximumFractionDigits: times < 10 ? 2 : 0 }),
);
