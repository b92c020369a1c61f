import type { Access, Page, TerminalStatus } from '#contracts';
import { type ClientOptions, Connection, type RequestOptions } from './connection.js';
import { TerminalClient } from './terminal-client.js';
import type { PageOptions } from './terminal-reader.js';

/** A daemon, over HTTP. It needs only `fetch`, so it runs in Node and in a browser. */
export class FairleadClient {
  private readonly connection: Connection;

  constructor(options: ClientOptions = {}) {
    this.connection = new Connection(options);
  }

  /** Retired terminals are left out, unless `retired` is true. */
  terminals({ signal, ...query }: Omit<PageOptions, 'order'> & { retired?: boolean } = {}): Promise<
    Page<TerminalStatus>
  > {
    return this.connection.json('/terminals', { query, signal });
  }

  /** What the token may do. */
  access({ signal }: RequestOptions = {}): Promise<Access> {
    return this.connection.json('/access', { signal });
  }

  terminal(id: string): TerminalClient {
    return new TerminalClient(this.connection, id);
  }
}
