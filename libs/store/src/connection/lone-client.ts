import pg from 'pg';
import type { Dialer } from './dialer.js';

const ANSWER_MS = 10_000;

/** A connection outside the pool. */
export function connectClient(dialer: Dialer): Promise<pg.Client> {
  return dialer.dial(async (config) => {
    const client = new pg.Client({ ...config, query_timeout: ANSWER_MS });
    // A broken connection also fails the query under way, or the next.
    client.on('error', () => undefined);
    try {
      await client.connect();
      await dialer.prepare(client);
      return client;
    } catch (error) {
      client.end().catch(() => undefined);
      throw error;
    }
  });
}

/**
 * A pooler in transaction mode lends one session to many clients, who would all hold its locks. It
 * lends the session that was freed last, so two clients that ask in turn see the same process.
 */
export async function refuseSharedSessions(dialer: Dialer): Promise<void> {
  const clients: pg.Client[] = [];
  try {
    clients.push(await connectClient(dialer));
    clients.push(await connectClient(dialer));
    const processes = new Set<number>();
    for (const client of clients)
      processes.add(
        (await client.query<{ id: number }>('select pg_backend_pid() as id')).rows[0].id,
      );
    if (processes.size < clients.length)
      throw new Error(
        'It is a pooler in transaction mode, where locks do not work. Use session mode, or connect directly.',
      );
  } finally {
    await Promise.allSettled(clients.map((client) => client.end()));
  }
}
