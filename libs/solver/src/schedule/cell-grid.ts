/** One bit for each cell in each slot, set while a vessel lies there. */
export class CellGrid {
  readonly words: number;
  readonly bits: Int32Array;

  constructor(cellCount: number, horizon: number) {
    this.words = (cellCount >> 5) + 1;
    this.bits = new Int32Array(this.words * (horizon + 1));
  }

  take(cellFrom: number, cellTo: number, start: number, end: number): void {
    const { bits, words } = this;
    for (let word = cellFrom >> 5; word <= (cellTo - 1) >> 5; word++) {
      const mask = maskOf(word, cellFrom, cellTo);
      for (let at = start * words + word, stop = end * words; at < stop; at += words)
        bits[at] |= mask;
    }
  }

  release(cellFrom: number, cellTo: number, start: number, end: number): void {
    const { bits, words } = this;
    for (let word = cellFrom >> 5; word <= (cellTo - 1) >> 5; word++) {
      const mask = ~maskOf(word, cellFrom, cellTo);
      for (let at = start * words + word, stop = end * words; at < stop; at += words)
        bits[at] &= mask;
    }
  }

  /** The first slot from `start` in which one of the cells is taken, or `end` if they stay free. */
  freeUntil(cellFrom: number, cellTo: number, start: number, end: number): number {
    const { bits, words } = this;
    let until = end;
    for (let word = cellFrom >> 5; word <= (cellTo - 1) >> 5; word++) {
      const mask = maskOf(word, cellFrom, cellTo);
      for (let slot = start, at = start * words + word; slot < until; slot++, at += words)
        if ((bits[at] & mask) !== 0) until = slot;
    }
    return until;
  }

  /** Writes into `taken` the cells that are taken in any slot from `start` up to `end`. */
  takenDuring(taken: Int32Array, start: number, end: number): void {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) {
      let any = 0;
      for (let at = start * words + word, stop = end * words; at < stop; at += words)
        any |= bits[at];
      taken[word] = any;
    }
  }

  /** Whether some cell becomes free at `slot`. */
  opensAt(slot: number): boolean {
    const { bits, words } = this;
    for (let at = slot * words, stop = at + words; at < stop; at++)
      if ((bits[at - words] & ~bits[at]) !== 0) return true;
    return false;
  }
}

function maskOf(word: number, cellFrom: number, cellTo: number): number {
  const low = cellFrom - (word << 5);
  const high = cellTo - (word << 5);
  return (low > 0 ? -1 << low : -1) & (high < 32 ? ~(-1 << high) : -1);
}

/** The first cell from `cell` on whose bit differs from `skip` (0 or -1), or `limit`. */
export function nextCell(row: Int32Array, cell: number, skip: number, limit: number): number {
  let word = cell >> 5;
  let bits = (row[word] ^ skip) & (-1 << cell);
  while (bits === 0) {
    if (++word === row.length) return limit;
    bits = row[word] ^ skip;
  }
  const found = (word << 5) + 31 - Math.clz32(bits & -bits);
  return found < limit ? found : limit;
}
