import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { findFreePort } from '#embedded';

/**
 * Stands between a daemon and one of its servers. `url` is the server's URL with the proxy's port.
 */
export async function startProxy(serverUrl) {
  const target = new URL(serverUrl);
  const sockets = new Set();
  let trap;

  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    let marked;
    let frozen = false;
    client.on('data', (bytes) => {
      if (frozen) return;
      if (trap && bytes.includes(trap.marker)) marked = trap;
      if (marked && marked === trap && bytes.includes('COMMIT')) {
        frozen = true;
        trap = undefined;
        if (!marked.letItCommit) return marked.spring();
        server.once('data', marked.spring);
      }
      server.write(bytes);
    });
    server.on('data', (bytes) => frozen || client.write(bytes));
    for (const [socket, other] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(socket);
      socket.on('error', () => {});
      socket.on('close', () => {
        sockets.delete(socket);
        other.destroySoon();
      });
    }
  });
  const port = await findFreePort();
  await once(proxy.listen(port, '127.0.0.1'), 'listening');

  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    url: serverUrl.replace(`:${target.port}`, `:${port}`),
    cut,
    /**
     * Freezes the Postgres transaction that mentions `marker`, just before its commit or just
     * after. The client hears nothing more.
     */
    freezeAtCommit(marker, { letItCommit }) {
      const state = { frozen: false };
      trap = { marker, letItCommit, spring: () => (state.frozen = true) };
      return state;
    },
    close() {
      proxy.close();
      cut();
    },
  };
}
