export { startEmbedded, type EmbeddedOptions, type EmbeddedServers } from './embedded-servers.js';
export { startNats, type NatsOptions } from './nats.js';
export { findFreePort, requireFreePort } from './ports.js';
export { startPostgres, type PostgresOptions } from './postgres.js';
export { reachEmbeddedDatabase } from './reach-database.js';
export type { LocalServer } from './local-server.js';
export { isDiskFull, POSTGRES_ROOM_BYTES } from './disk.js';
export { startNatsCluster } from './nats-cluster.js';
