import { afterAll, beforeAll } from 'vitest';
import { readSettings, startDaemon } from '#daemon';
import { httpClient } from './http-client.js';
import { useServers } from './servers.js';

/**
 * A daemon in this process, from the sources. `settings` are those of the daemon, such as `{
 * ackWaitMs: 500 }`.
 */
export async function startTestDaemon({ databaseUrl, natsUrl }, settings = {}, parts = {}) {
  const logLevel = process.env.FAIRLEAD_TEST_LOG ?? 'silent';
  const usual = {
    databaseUrl,
    natsUrl,
    httpPort: 0,
    solverThreads: 1,
    backgroundSeconds: 0,
    logLevel,
  };
  const daemon = await startDaemon(readSettings({}, { ...usual, ...settings }), parts);
  return { url: daemon.url, close: () => daemon.close(), ...httpClient(daemon.url) };
}

/**
 * Servers and a daemon for this file or `describe` block. The object is filled in before the first
 * test.
 */
export function useDaemon(settings = {}, serverOptions = {}) {
  const daemon = { servers: useServers(serverOptions) } as Awaited<
    ReturnType<typeof startTestDaemon>
  > & { servers };
  beforeAll(
    async () => void Object.assign(daemon, await startTestDaemon(daemon.servers, settings)),
  );
  afterAll(() => daemon.close?.());
  return daemon;
}
