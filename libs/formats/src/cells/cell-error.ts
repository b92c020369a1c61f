import type { Cell } from '../table/sheet.js';

/** A cell cannot be read. Whoever catches this knows the row and the column. */
export class CellError extends Error {
  constructor(
    message: string,
    /** The mapping's key that would settle it. */
    readonly option?: string,
  ) {
    super(message);
  }
}

/** Empty, or one of the ways of writing "not known". */
export function isBlank(cell: Cell | undefined): boolean {
  return (
    cell === undefined ||
    (typeof cell === 'string' &&
      /^(|[-–—?]+|n\/a|n\.a\.|na|nan|nat|null|none|tb[acdn]|t\.b\.[acdn]\.?|unknown)$/i.test(cell))
  );
}
