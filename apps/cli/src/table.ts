/** Users' text must not be able to move the cursor, recolour the terminal or reverse a line. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

const WIDE =
  /[\p{Script=Han}\u1100-\u115f\u3000-\u30ff\u3130-\u318f\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/gu;
const widthOf = (text: string) => [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;

export function numberLabel(amount: number): string {
  return amount.toLocaleString('en-US', { maximumFractionDigits: 2 });
}

export function countLabel(count: number, noun: string): string {
  return `${numberLabel(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Columns of numbers are aligned to the right, and columns with nothing in them are left out. */
export function tableLines(header: string[], rows: (string | number)[][]): string[] {
  const columns = header.flatMap((title, index) => {
    const values = rows.map((row) => row[index]);
    if (values.every((value) => value === '')) return [];
    const decimals = values.every((value) => typeof value !== 'number' || Number.isInteger(value))
      ? 0
      : 2;
    const cells = [
      title,
      ...values.map((value) =>
        typeof value === 'number' ? value.toFixed(decimals) : printable(value),
      ),
    ];
    const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0);
    const toRight = values.some((value) => typeof value === 'number');
    return [
      cells.map((cell) =>
        toRight
          ? ' '.repeat(width - widthOf(cell)) + cell
          : cell + ' '.repeat(width - widthOf(cell)),
      ),
    ];
  });
  return (columns[0] ?? []).map((_, row) =>
    columns
      .map((cells) => cells[row])
      .join('  ')
      .trimEnd(),
  );
}

export function printLines(lines: string[]): void {
  console.log(lines.map(printable).join('\n'));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
