import type { ClientBase, ClientConfig } from 'pg';
import { serversOf, tlsAttempts } from './database-url.js';
import {
  applySettings,
  READ_ONLY_QUERY,
  requireWritable,
  type SessionSettings,
} from './session-settings.js';

const CONNECT_SECONDS = 10;
/** Shorter, so that the next server is tried while a request still waits. */
const CONNECT_SECONDS_AMONG_SEVERAL = 4;
const NOT_IN_PG_HBA = '28000';

export interface Purpose {
  /** Shown in `pg_stat_activity`. */
  name: string;
  /** Among several servers, one that is read-only is then passed over. */
  writes: boolean;
  settings?: SessionSettings;
}

/** Finds which of a URL's servers takes a connection, and whether with TLS. */
export class Dialer {
  readonly hasSeveralServers: boolean;
  /** For each server, the ways to reach it. Whatever worked last comes first. */
  private servers: ClientConfig[][];

  constructor(
    databaseUrl: string,
    private readonly purpose: Purpose,
  ) {
    const servers = serversOf(databaseUrl);
    this.hasSeveralServers = servers.length > 1;
    const seconds =
      Number(servers[0].searchParams.get('connect_timeout')) ||
      (this.hasSeveralServers ? CONNECT_SECONDS_AMONG_SEVERAL : CONNECT_SECONDS);
    this.servers = servers.map((server) =>
      tlsAttempts(server).map((connectionString) => ({
        connectionString,
        application_name: purpose.name,
        connectionTimeoutMillis: seconds * 1000,
        keepAlive: true,
        keepAliveInitialDelayMillis: 5000,
      })),
    );
  }

  /** `connect` must `prepare` each new connection. */
  async dial<Connected>(connect: (config: ClientConfig) => Promise<Connected>): Promise<Connected> {
    const failures: Error[] = [];
    for (const attempts of this.servers) {
      for (const attempt of attempts) {
        try {
          const connected = await connect(attempt);
          this.remember(attempts, attempt);
          return connected;
        } catch (error) {
          failures.push(error as Error);
          if (!wantsOtherTlsMode(error as Error)) break;
        }
      }
    }
    throw summaryOf(failures);
  }

  async prepare(client: ClientBase): Promise<void> {
    await applySettings(client, this.purpose.settings);
    if (this.purpose.writes && this.hasSeveralServers)
      requireWritable((await client.query(READ_ONLY_QUERY)).rows);
  }

  private remember(attempts: ClientConfig[], attempt: ClientConfig): void {
    const index = this.servers.findIndex((server) => server.includes(attempt));
    const others = this.servers.filter((_, at) => at !== index);
    this.servers = [[attempt, ...attempts.filter((each) => each !== attempt)], ...others];
  }
}

const offersNoTls = ({ message }: Error) => message.includes('does not support SSL');

function wantsOtherTlsMode(error: Error & { code?: string }): boolean {
  // PgBouncer gives every refusal the same code.
  return offersNoTls(error) || error.code === NOT_IN_PG_HBA || /SSL required/.test(error.message);
}

/** Keeps the code of the first failure, by which callers tell an outage. */
function summaryOf(failures: Error[]): Error {
  const telling = failures.filter((failure) => !offersNoTls(failure));
  const [first = failures[0]] = telling;
  if (telling.length > 1)
    first.message = [
      ...new Set(telling.map(({ message, code }: NodeJS.ErrnoException) => message || code)),
    ].join('; ');
  return first;
}
