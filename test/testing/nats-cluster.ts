import { join } from 'node:path';
import { connect } from 'nats';
import { findFreePort } from '#embedded';
import { until } from './until.js';

/** Three NATS nodes, once they have a leader. Each has `stop(signal?)` and `start()`. */
export async function startNatsCluster(folder, startNode) {
  const ports = [await findFreePort(), await findFreePort(), await findFreePort()];
  const routes = ports.map((port) => `"nats://127.0.0.1:${port}"`).join(', ');
  // Without advertising, a client uses only the addresses that it is given, such as a proxy's.
  const configOf = (port) => `
    server_name: node-${port}
    cluster { name: test, listen: "127.0.0.1:${port}", routes: [${routes}], no_advertise: true }`;
  const nodes = await Promise.all(
    ports.map((port, index) => startNode(join(folder, `node-${index}`), configOf(port))),
  );
  const probe = await connect({ servers: nodes[0].url });
  await until(async () => {
    const { streams } = await probe.jetstreamManager({ timeout: 2000 });
    await streams.add({ name: 'PROBE', subjects: ['probe'], num_replicas: nodes.length });
    return streams;
  }, 'the cluster to place a stream').finally(() => probe.close());
  return {
    nodes,
    url: nodes.map(({ url }) => url).join(','),
    /** The node that a stream's or a consumer's info names as its leader. */
    leaderOf: ({ cluster }) => nodes[ports.findIndex((port) => cluster.leader === `node-${port}`)],
    stop: (signal) => Promise.all(nodes.map((node) => node.stop(signal))),
  };
}
