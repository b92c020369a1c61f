import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { type Observable, Subject } from 'rxjs';
import type { EntityManager } from 'typeorm';
import { Dialer } from './connection/dialer.js';
import { connectClient, refuseSharedSessions } from './connection/lone-client.js';

/** Events were stored, a version was added, or the outbox has messages. */
export type Topic = 'events' | 'version' | 'outbox';

export interface Notice {
  topic: Topic;
  terminal: string;
}

export interface Lock {
  /** The connection dropped, so another replica may hold the lock by now. */
  lost: AbortSignal;
  release(): Promise<void>;
}

const CHANNEL = 'fairlead';
const HEARTBEAT_MS = 500;
/**
 * Postgres ends the session of a replica that is frozen or cut off for this long, which frees its
 * locks.
 */
const SILENCE_MS = 3000;

/** Every replica hears this once the transaction commits. */
export async function notify(
  manager: EntityManager,
  terminal: string,
  topics: Topic[],
): Promise<void> {
  await manager.query(`select pg_notify($1, topic || ' ' || $2) from unnest($3::text[]) topic`, [
    CHANNEL,
    terminal,
    topics,
  ]);
}

interface Connection {
  client: pg.Client;
  /**
   * A session may take its own lock twice, so Postgres does not keep two users in this process
   * apart.
   */
  locks: Map<string, AbortController>;
  queue: Promise<unknown>;
}

/**
 * A replica's one lasting connection: it holds the advisory locks and hears notices. Notices can be
 * missed, so listeners also poll.
 */
export class Session {
  private readonly heard = new Subject<Notice>();
  private readonly closing = new AbortController();
  private connection?: Connection;
  private running?: Promise<void>;
  readonly notices: Observable<Notice> = this.heard.asObservable();

  private constructor(
    private readonly dialer: Dialer,
    private readonly onFault: (error: unknown) => void,
  ) {}

  static async open(url: string, onFault: (error: unknown) => void): Promise<Session> {
    const dialer = new Dialer(url, { name: 'fairlead locks', writes: true });
    await refuseSharedSessions(dialer);
    const session = new Session(dialer, onFault);
    await session.connect();
    session.running = session.keepAlive();
    return session;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.running;
    if (this.connection) this.drop(this.connection);
    this.heard.complete();
  }

  /** Gives nothing if the lock is held, here or by another replica, or if the database is away. */
  async tryLock(name: string): Promise<Lock | undefined> {
    const { connection } = this;
    if (!connection || connection.locks.has(name)) return undefined;
    const lost = new AbortController();
    connection.locks.set(name, lost);
    const call = (action: string) =>
      this.ask(connection, `select ${action}(hashtextextended($1, 0)) as done`, [
        `${CHANNEL} ${name}`,
      ]);
    if (await call('pg_try_advisory_lock')) {
      const release = async () => {
        connection.locks.delete(name);
        await call('pg_advisory_unlock');
      };
      return { lost: lost.signal, release };
    }
    connection.locks.delete(name);
    return undefined;
  }

  private async keepAlive(): Promise<void> {
    const { signal } = this.closing;
    while (await sleep(HEARTBEAT_MS, true, { signal }).catch(() => false)) {
      if (this.connection) await this.ask(this.connection, 'select true as done');
      else await this.connect().catch(this.onFault);
    }
  }

  private async connect(): Promise<void> {
    const client = await connectClient(this.dialer);
    const connection: Connection = { client, locks: new Map(), queue: Promise.resolve() };
    client.on('error', (error) => this.drop(connection, error));
    client.on('notification', ({ payload = '' }) => {
      const [topic, terminal] = payload.split(' ');
      this.heard.next({ topic: topic as Topic, terminal });
    });
    try {
      await client.query(`set idle_session_timeout = ${SILENCE_MS}; listen ${CHANNEL}`);
    } catch (error) {
      this.drop(connection);
      throw error;
    }
    this.connection = connection;
  }

  /** After any failure it is unknown which locks the session holds, so the session ends. */
  private ask(connection: Connection, sql: string, values: string[] = []): Promise<boolean> {
    const answer = connection.queue.then(async () => {
      if (this.connection !== connection) return false;
      try {
        return (await connection.client.query<{ done: boolean }>(sql, values)).rows[0].done;
      } catch (error) {
        this.drop(connection, error);
        return false;
      }
    });
    connection.queue = answer;
    return answer;
  }

  private drop(connection: Connection, error?: unknown): void {
    if (this.connection === connection) {
      this.connection = undefined;
      if (error) this.onFault(error);
    }
    for (const lost of connection.locks.values()) lost.abort();
    connection.client.end().catch(() => undefined);
  }
}
