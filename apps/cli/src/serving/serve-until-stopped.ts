import { once } from 'node:events';
import { resolve } from 'node:path';
import {
  readTokens,
  requireTokensBeyondLoopback,
  secretHider,
  type Settings,
  startDaemon,
  withoutCredentials,
} from '#daemon';
import { requireFreePort, startEmbedded } from '#embedded';
import { stopSignal } from './stop-signal.js';

export interface Serving {
  url: string;
  natsUrl: string;
  stopping: AbortSignal;
}

/**
 * Starts the servers and then the daemon, runs `meanwhile`, and on a signal stops them in the
 * opposite order.
 */
export async function serveUntilStopped(
  settings: Settings,
  meanwhile?: (serving: Serving) => Promise<void>,
): Promise<void> {
  requireTokensBeyondLoopback(settings);
  if (settings.tokensFile) readTokens(settings.tokensFile);
  // A log that cannot be written, as on a full disk, must not end the daemon.
  process.stderr.on('error', () => undefined);
  const stopping = stopSignal();
  const stopped = once(stopping, 'abort').then(() => undefined);

  const { databaseUrl, natsUrl, stop } = await startEmbedded({
    ...settings,
    notify: console.error,
  });
  try {
    await requireFreePort(settings.httpPort, 'Choose another with --http-port.', settings.httpHost);
    const embedded = { postgres: !settings.databaseUrl, nats: !settings.natsUrl };
    const daemon = stopping.aborted
      ? undefined
      : await Promise.race([startDaemon({ ...settings, databaseUrl, natsUrl, embedded }), stopped]);
    if (!daemon) {
      // A daemon that is still waiting for its servers has no way to be closed.
      await stop();
      process.exit(0);
    }
    try {
      console.log(banner(settings, daemon.url, natsUrl));
      await Promise.race([
        meanwhile?.({ url: daemon.url, natsUrl, stopping }).then(() => stopped) ?? stopped,
        stopped,
      ]);
    } finally {
      setTimeout(giveUp, settings.shutdownSeconds * 1000, settings.shutdownSeconds).unref();
      await daemon.close();
    }
  } catch (error) {
    if (error instanceof Error)
      error.message = secretHider({ databaseUrl, natsUrl })(error.message);
    throw error;
  } finally {
    await stop();
  }
}

function banner({ databaseUrl, dataDir }: Settings, url: string, natsUrl: string): string {
  return [
    'Fairlead is running. Ctrl-C stops it.',
    `  Console   ${url}`,
    `  API       ${url}/docs`,
    `  NATS      ${withoutCredentials(natsUrl)}`,
    `  Data      ${databaseUrl ? withoutCredentials(databaseUrl) : resolve(dataDir)}`,
  ].join('\n');
}

function giveUp(seconds: number): never {
  console.error(
    `fairlead: the shutdown was not over after ${seconds} s, so it was cut short. The next start takes up what is left.`,
  );
  process.exit(1);
}
