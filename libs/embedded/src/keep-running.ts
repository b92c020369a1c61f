import { setTimeout as sleep } from 'node:timers/promises';
import { isDiskFull } from './disk.js';
import type { LocalServer } from './local-server.js';

const LOOK_EVERY_MS = 1000;

export interface Keeper {
  dataDir: string;
  stopping: AbortSignal;
  notify(message: string): void;
}

/**
 * Starts the server again whenever it has ended or has stopped doing its work, until `stopping`.
 * It waits while the disk is full: a start would fail, and a server that runs can still be read.
 */
export async function keepRunning(server: LocalServer, keeper: Keeper): Promise<void> {
  const { dataDir, stopping: signal } = keeper;
  let lastSaid = '';
  const say = (message: string) => {
    if (message !== lastSaid) keeper.notify(message);
    lastSaid = message;
  };
  while (await sleep(LOOK_EVERY_MS, true, { signal }).catch(() => false)) {
    const trouble = await server.trouble();
    if (!trouble) {
      lastSaid = '';
    } else if (isDiskFull(dataDir)) {
      say(`${trouble} The disk of ${dataDir} is full; it starts again once there is room.`);
    } else if (!signal.aborted) {
      say(`${trouble} Starting it again.`);
      await server.stop();
      if (signal.aborted) return;
      await server.start().catch((error: Error) => signal.aborted || keeper.notify(error.message));
    }
  }
}
