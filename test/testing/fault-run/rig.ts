import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from 'nats';
import { findFreePort } from '#embedded';
import { httpClient } from '../http-client.js';
import { spawnFairlead } from '../processes.js';
import { startServers } from '../servers.js';
import { startProxy } from '../tcp-proxy.js';
import { until } from '../until.js';

/**
 * A daemon process behind proxies to its servers, with a handle on everything that can be broken.
 * `preloads` are files of this folder.
 */
export async function startRig({ preloads, cluster }) {
  const servers = await startServers({ cluster });
  const natsUrls = servers.natsUrl.split(',');
  const postgresProxy = await startProxy(servers.databaseUrl);
  const natsProxies = await Promise.all(natsUrls.map(startProxy));
  const workerOrders = join(servers.folder, 'worker-orders');
  mkdirSync(workerOrders);
  const port = await findFreePort();
  const url = `http://127.0.0.1:${port}`;
  const env = {
    FAIRLEAD_DATABASE_URL: postgresProxy.url,
    FAIRLEAD_NATS_URL: natsProxies.map(({ url }) => url).join(','),
    FAIRLEAD_STREAM_REPLICAS: String(natsUrls.length),
    FAIRLEAD_HTTP_PORT: String(port),
    FAIRLEAD_SOLVER_THREADS: '1',
    FAIRLEAD_BACKGROUND_SECONDS: '0',
    FAIRLEAD_ACK_WAIT_MS: '1000',
    WORKER_ORDERS: workerOrders,
    NODE_OPTIONS: preloads
      .map((file) => `--import=${new URL(file, import.meta.url).href}`)
      .join(' '),
  };
  const nats = await connect({
    servers: natsUrls,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 100,
  });
  let daemon = spawnFairlead(['serve'], { env });

  return {
    servers,
    postgresProxy,
    natsProxies,
    workerOrders,
    nats,
    url,
    api: httpClient(url),
    /** Only the fault run may end the daemon: it has to ride out everything else by itself. */
    async ready() {
      await until(
        async () => daemon.ended || (await fetch(`${url}/readyz`)).ok,
        'the daemon to be ready',
      );
      if (daemon.ended)
        throw new Error(`The daemon ended by itself:\n${daemon.stderr.slice(-4000)}`);
    },
    /** `meanwhile` runs while the daemon is down. */
    async killAndRestart(meanwhile = async () => {}) {
      if (daemon.ended) await this.ready();
      await daemon.stop('SIGKILL');
      await meanwhile();
      daemon = spawnFairlead(['serve'], { env });
    },
    async stop() {
      await Promise.all([daemon.stop('SIGKILL'), nats.close()]);
      for (const proxy of [postgresProxy, ...natsProxies]) proxy.close();
      await servers.stop();
    },
  };
}
