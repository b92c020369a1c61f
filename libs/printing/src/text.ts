/** Users' text must not be able to move the cursor, recolour the terminal or reverse a line. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

export function numberLabel(amount: number): string {
  return amount.toLocaleString('en-US', { maximumFractionDigits: 2 });
}

export function countLabel(count: number, noun: string): string {
  return `${numberLabel(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function printLines(lines: string[]): void {
  console.log(lines.map(printable).join('\n'));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
