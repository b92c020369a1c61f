import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

function tryListening(port: number, host: string): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).once('error', resolve);
    server.listen(port, host, () => server.close(() => resolve(undefined)));
  });
}

/**
 * Below the range that the system gives to outgoing connections, so the port is still free when a
 * server restarts on it.
 */
export async function findFreePort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = randomInt(15_000, 32_000);
    if (!(await tryListening(port, LOOPBACK))) return port;
  }
  throw new Error(`Cannot listen on any port of ${LOOPBACK}.`);
}

export async function requireFreePort(
  port: number,
  advice: string,
  host = LOOPBACK,
): Promise<void> {
  const error = await tryListening(port, host);
  if (error?.code === 'EADDRINUSE') throw new Error(`Port ${port} on ${host} is taken. ${advice}`);
  if (error) throw new Error(`Cannot listen on port ${port} of ${host} (${error.code}). ${advice}`);
}
