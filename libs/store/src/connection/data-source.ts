import type { Socket } from 'node:net';
import pg, { type ClientConfig, type PoolClient } from 'pg';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { Dialer, type Purpose } from './dialer.js';
import { diskFullError } from './errors.js';

/** With the lock connection, 13 for each replica. */
const POOL_SIZE = 12;
/** A server that has become a standby, and has kept its connections, is left within this time. */
const LIFETIME_SECONDS_AMONG_SEVERAL = 20;

export interface PoolOptions {
  /**
   * A connection in use that is silent for this long is broken off. By default it is waited for.
   */
  silenceMs?: number;
  /** For a server on this machine. One that has stopped for want of room cannot say so itself. */
  isDiskFull?: () => boolean;
}

export function openDataSource(
  databaseUrl: string,
  options: Purpose & PoolOptions,
  schema: Pick<DataSourceOptions, 'entities' | 'migrations'>,
): Promise<DataSource> {
  const dialer = new Dialer(databaseUrl, options);
  class Pool extends Pools {
    constructor() {
      super(dialer, options);
    }
  }
  return new DataSource({
    type: 'postgres',
    driver: { Pool },
    installExtensions: false,
    ...schema,
  }).initialize();
}

/** What TypeORM needs of a `pg.Pool`, over one real pool for each way to connect. */
class Pools {
  private readonly pools = new Map<ClientConfig, pg.Pool>();

  constructor(
    private readonly dialer: Dialer,
    private readonly options: PoolOptions,
  ) {}

  connect(done: (error: unknown, client?: PoolClient, release?: PoolClient['release']) => void) {
    this.dialer
      .dial((config) => this.poolFor(config).connect())
      .then(
        (client) => done(undefined, client, client.release),
        (error: unknown) => done(this.options.isDiskFull?.() ? diskFullError(error) : error),
      );
  }

  end(done: (error?: unknown) => void): void {
    Promise.all([...this.pools.values()].map((pool) => pool.end())).then(() => done(), done);
  }

  /** TypeORM listens for the errors of idle connections, which `poolFor` deals with. */
  on(): void {}

  private poolFor(config: ClientConfig): pg.Pool {
    const known = this.pools.get(config);
    if (known) return known;
    const pool = new pg.Pool({
      ...config,
      max: POOL_SIZE,
      maxLifetimeSeconds: this.dialer.hasSeveralServers ? LIFETIME_SECONDS_AMONG_SEVERAL : 0,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool does await it
      onConnect: async (client) => {
        this.breakOffSilence(client);
        await this.dialer.prepare(client);
        allowSilence(client);
      },
    });
    // A connection that breaks while idle is replaced, and one that breaks in use fails its query.
    pool.on('error', () => undefined);
    pool.on('acquire', (client) => this.breakOffSilence(client));
    pool.on('release', (_error, client) => allowSilence(client));
    this.pools.set(config, pool);
    return pool;
  }

  /**
   * TCP takes many minutes to give up on a server that has vanished. The driver's own query timeout
   * would put the stuck connection back in the pool.
   */
  private breakOffSilence(client: pg.ClientBase): void {
    const { silenceMs } = this.options;
    if (silenceMs) socketOf(client).setTimeout(silenceMs).once('timeout', destroy);
  }
}

function allowSilence(client: pg.ClientBase): void {
  socketOf(client).setTimeout(0).off('timeout', destroy);
}

const socketOf = (client: unknown) =>
  (client as { connection: { stream: Socket } }).connection.stream;

function destroy(this: Socket): void {
  this.destroy();
}
