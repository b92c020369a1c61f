import { printable } from './text.js';

const ERASE_LINE = '\r\x1b[K';
const USUAL_COLUMNS = 80;

/**
 * One line that is redrawn in a terminal window. Anywhere else, each report is a line of its own.
 */
export class ProgressLine {
  private isShown = false;

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  get isRedrawn(): boolean {
    return Boolean(this.stream.isTTY);
  }

  show(text: string): void {
    const line = printable(text);
    // A line that wraps cannot be erased.
    const room = (this.stream.columns || USUAL_COLUMNS) - 1;
    this.stream.write(this.isRedrawn ? ERASE_LINE + line.slice(0, room) : `${line}\n`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown && this.isRedrawn) this.stream.write(ERASE_LINE);
    this.isShown = false;
  }
}
