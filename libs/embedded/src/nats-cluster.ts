import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ClusterInfo, connect } from 'nats';
import { startNats } from './nats.js';
import { findFreePort, LOOPBACK } from './ports.js';

const ELECTION_LIMIT_MS = 90_000;

/** Three NATS nodes on this machine, for the tests and the benchmarks. */
export async function startNatsCluster(folder: string, program?: string) {
  const ports = [await findFreePort(), await findFreePort(), await findFreePort()];
  const routes = ports.map((port) => `"nats://${LOOPBACK}:${port}"`).join(', ');
  const names = ports.map((_, index) => `node-${index}`);
  const nodes = await Promise.all(
    names.map((name, index) => {
      // Without advertising, a client uses only the addresses that it is given, such as a proxy's.
      const config = `
        server_name: ${name}
        cluster {
          name: local, listen: "${LOOPBACK}:${ports[index]}", routes: [${routes}], no_advertise: true
        }`;
      return startNats({ folder: join(folder, name), config, program });
    }),
  );
  await untilStreamsCanBePlaced(nodes[0].url, nodes.length);
  return {
    nodes,
    url: nodes.map(({ url }) => url).join(','),
    /** From the info of a stream or a consumer. */
    leaderOf: ({ cluster }: { cluster?: ClusterInfo }) =>
      nodes[names.indexOf(cluster?.leader ?? '')],
    stop: (signal?: NodeJS.Signals) => Promise.all(nodes.map((node) => node.stop(signal))),
  };
}

async function untilStreamsCanBePlaced(url: string, replicas: number): Promise<void> {
  const connection = await connect({ servers: url });
  const { streams } = await connection.jetstreamManager({ checkAPI: false, timeout: 2000 });
  const deadlineMs = performance.now() + ELECTION_LIMIT_MS;
  try {
    for (;;) {
      try {
        await streams.add({ name: 'PROBE', num_replicas: replicas });
        return;
      } catch (error) {
        if (performance.now() > deadlineMs) throw error;
        await sleep(100);
      }
    }
  } finally {
    await connection.close();
  }
}
