import type { Access } from './grants.js';
import { hashToken, readTokens } from './tokens-file.js';

export const RELOAD_MS = 1000;

/** The tokens in force. An edit of the file applies within a second, without a restart. */
export class TokenRegistry {
  #byHash: Map<string, Access>;
  #readAt = performance.now();
  #lastFault?: string;

  constructor(
    private readonly file: string,
    private readonly warn: (message: string) => void,
  ) {
    this.#byHash = this.#read();
  }

  find(token: string): Access | undefined {
    if (performance.now() - this.#readAt >= RELOAD_MS) this.#reload();
    return this.#byHash.get(hashToken(token));
  }

  #read(): Map<string, Access> {
    return new Map(readTokens(this.file).map(({ sha256, ...access }) => [sha256, access]));
  }

  /** A slip in the file must not lock the night shift out, so the last good list stays. */
  #reload(): void {
    this.#readAt = performance.now();
    try {
      this.#byHash = this.#read();
      this.#lastFault = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (message !== this.#lastFault) this.warn(`The earlier tokens stay in force. ${message}`);
      this.#lastFault = message;
    }
  }
}
