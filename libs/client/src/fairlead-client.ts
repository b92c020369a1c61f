import type { Page, TerminalStatus } from '#contracts';
import { type ClientOptions, Connection } from './connection.js';
import { type PageOptions, TerminalClient } from './terminal-client.js';

/** A daemon, over HTTP. It needs only `fetch`, so it runs in Node and in a browser. */
export class FairleadClient {
  private readonly connection: Connection;

  constructor(options: ClientOptions = {}) {
    this.connection = new Connection(options);
  }

  terminals({ signal, ...query }: Omit<PageOptions, 'order'> = {}): Promise<Page<TerminalStatus>> {
    return this.connection.json('/terminals', { query, signal });
  }

  terminal(id: string): TerminalClient {
    return new TerminalClient(this.connection, id);
  }
}
