/** A seeded generator (xorshift128), quick enough for the hot loops. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    let mixed = (seed ^ Math.imul(stream + 1, 0x632be5ab)) | 0;
    for (let word = 0; word < 4; word++) {
      mixed = (mixed + 0x9e3779b9) | 0;
      let bits = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
      this.state[word] = bits ^ (bits >>> 16);
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const { state } = this;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    const bits = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    state[3] = bits;
    return (bits >>> 2) * 2 ** -30;
  }

  /** An integer in [0, count). */
  below(count: number): number {
    return (this.next() * count) | 0;
  }

  /** An integer from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  shuffle(items: { [index: number]: number; length: number }, count = items.length): void {
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}
