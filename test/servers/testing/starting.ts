import { onTestFinished } from 'vitest';
import { joinBus } from '../../daemon/testing/bus.js';
import { startTestDaemon } from '../../testing/daemon.js';

// What these start ends with the test.

export async function daemonOn(servers, settings = {}) {
  const daemon = await startTestDaemon(servers, settings);
  onTestFinished(daemon.close);
  return daemon;
}

export async function busOn(servers) {
  const bus = await joinBus(servers);
  onTestFinished(bus.close);
  return bus;
}
