/** Ends the audit of a terminal: whatever follows a wrong row cannot be trusted. */
export class WrongRow extends Error {
  constructor(
    readonly table: string,
    /** Such as `event 17`. */
    readonly row: string,
    message: string,
  ) {
    super(message);
  }
}

const sameHash = (a: Buffer | null, b: Buffer | null) => (a && b ? a.equals(b) : a === b);

/** Follows one of a terminal's two hash chains. */
export class Chain {
  length = 0;
  private head: Buffer | null = null;

  constructor(
    private readonly table: string,
    private readonly noun: string,
  ) {}

  link(number: number, hash: Buffer, hashAfter: (previous: Buffer | null) => Buffer): void {
    if (number !== this.length + 1) throw this.wrong(this.length + 1, 'it is missing');
    if (!sameHash(hash, hashAfter(this.head)))
      throw this.wrong(number, 'it does not match its hash: it was changed after it was stored');
    [this.length, this.head] = [number, hash];
  }

  /**
   * Rows cut off the end leave a sound chain, which only the terminal's own record of its head can
   * expose.
   */
  end(length: number, head: Buffer | null): string | null {
    if (this.length < length)
      throw this.wrong(this.length + 1, `it is missing: the terminal has had ${length}`);
    if (this.length > length)
      throw this.wrong(length + 1, `it should not be there: the terminal has had only ${length}`);
    if (!sameHash(this.head, head))
      throw this.wrong(
        length,
        "its hash is not the one in the terminal's row: the chain was rewritten",
      );
    return head && head.toString('hex');
  }

  wrong(number: number, message: string): WrongRow {
    return new WrongRow(this.table, `${this.noun} ${number}`, message);
  }
}
