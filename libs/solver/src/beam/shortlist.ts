import type { Extension } from './opening.js';

/** Keeps the extensions with the least regret: only the best of those that are alike, and no more than a few of any one opening. */
export class Shortlist {
  /** Only an extension with less regret is wanted. */
  limit = Infinity;
  /** Of the opening in hand, by rising regret. */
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
    for (; at > 0 && own[at - 1].regret > extension.regret; at--) own[at] = own[at - 1];
    own[at] = extension;
    if (own.length === this.sizeForEach) this.limit = own[own.length - 1].regret;
  }

  /** Ends the opening in hand. */
  next(): void {
    const { own, byKey } = this;
    for (const extension of own) {
      const key = this.keyOf(extension);
      if (extension.regret < (byKey.get(key)?.regret ?? Infinity)) byKey.set(key, extension);
    }
    own.length = 0;
    if (byKey.size >= 1.4 * this.size) this.trim();
    this.limit = this.limitOfAll;
  }

  /** By rising regret. */
  best(): Extension[] {
    return [...this.byKey.values()].sort((a, b) => a.regret - b.regret).slice(0, this.size);
  }

  private trim(): void {
    const { byKey } = this;
    const regrets = new Float64Array(byKey.size);
    let count = 0;
    byKey.forEach(({ regret }) => (regrets[count++] = regret));
    const limit = (this.limitOfAll = regrets.sort()[this.size - 1]);
    byKey.forEach(({ regret }, key) => regret > limit && byKey.delete(key));
  }
}
