import type { Extension } from './beam-node.js';

/** Trimming takes a sort, so it waits until the list is this many times its size. */
const TRIM_AT = 1.4;

/**
 * Keeps the extensions with the least score: only the best of those that are alike, and no
 * more than a few of any one node.
 */
export class Shortlist {
  /** Only an extension with less score is wanted. */
  limit = Infinity;
  /** Of the node in hand, by rising score. */
  readonly own: Extension[] = [];
  private readonly byKey = new Map<number, Extension>();
  private limitOfAll = Infinity;

  constructor(
    private readonly size: number,
    private readonly sizeForEach: number,
    private readonly keyOf: (extension: Extension) => number,
  ) {}

  add(extension: Extension): void {
    const { own } = this;
    let at = Math.min(own.length, this.sizeForEach - 1);
    for (; at > 0 && own[at - 1].score > extension.score; at--) own[at] = own[at - 1];
    own[at] = extension;
    if (own.length === this.sizeForEach) this.limit = own[own.length - 1].score;
  }

  /** Ends the node in hand. */
  next(): void {
    const { own, byKey } = this;
    for (const extension of own) {
      const key = this.keyOf(extension);
      if (extension.score < (byKey.get(key)?.score ?? Infinity)) byKey.set(key, extension);
    }
    own.length = 0;
    if (byKey.size >= TRIM_AT * this.size) this.trim();
    this.limit = this.limitOfAll;
  }

  /** By rising score. */
  best(): Extension[] {
    return [...this.byKey.values()].sort((a, b) => a.score - b.score).slice(0, this.size);
  }

  private trim(): void {
    const { byKey } = this;
    const scores = new Float64Array(byKey.size);
    let count = 0;
    byKey.forEach(({ score }) => (scores[count++] = score));
    const limit = (this.limitOfAll = scores.sort()[this.size - 1]);
    byKey.forEach(({ score }, key) => score > limit && byKey.delete(key));
  }
}
