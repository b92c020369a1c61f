import 'reflect-metadata';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { JetStreamServer } from '#jetstream';
import type { SolverPool } from '#solver';
import { requireTokensBeyondLoopback } from './access/index.js';
import { ChangeStreams } from './api/change-streams.js';
import { DaemonModule } from './daemon.module.js';
import { Readiness } from './health/readiness.js';
import { configureHttp } from './http/index.js';
import { transportOn } from './intake/transport.js';
import { OutboxRelay } from './publishing/outbox-relay.js';
import { Scheduler } from './replanning/scheduler.js';
import { openResources, type Resources } from './runtime/resources.js';
import type { DaemonSettings } from './settings/index.js';

export interface Daemon {
  url: string;
  close(): Promise<void>;
}

/** Requests under way get this long to finish when the daemon stops. */
const REQUEST_GRACE_MS = 5000;

/**
 * Resolves once the daemon is ready. It closes `pool`, if one is given in place of its own, when it
 * stops.
 */
export async function startDaemon(
  settings: DaemonSettings,
  { pool }: { pool?: SolverPool } = {},
): Promise<Daemon> {
  requireTokensBeyondLoopback(settings);
  const resources = await openResources(settings, pool);
  const transport = transportOn(resources);
  try {
    const app = await assemble(resources, transport);
    await app.listen(settings.httpPort, settings.httpHost);
    await app.startAllMicroservices();
    app.get(Scheduler).start();
    app.get(OutboxRelay).start();
    const url = urlOf(app.getHttpServer().address() as AddressInfo);
    resources.log.write('info', 'ready', { url });
    let closing: Promise<void> | undefined;
    return { url, close: () => (closing ??= stopInStages(app, transport, resources)) };
  } catch (error) {
    await transport.close();
    await resources.close();
    throw error;
  }
}

async function assemble(
  resources: Resources,
  strategy: JetStreamServer,
): Promise<NestExpressApplication> {
  const options = { logger: resources.log.forNest(), bodyParser: false, abortOnError: false };
  const app = await NestFactory.create<NestExpressApplication>(DaemonModule.on(resources), options);
  configureHttp(app, resources);
  app.connectMicroservice({ strategy });
  return app;
}

/** Each stage finishes what it has in hand, and passes that on, before the next one stops. */
async function stopInStages(
  app: NestExpressApplication,
  transport: JetStreamServer,
  resources: Resources,
): Promise<void> {
  const stages: Record<string, () => unknown> = {
    readiness: () => (app.get(Readiness).stopping = true),
    intake: () => transport.close(),
    replanning: () => app.get(Scheduler).stop(),
    streams: () => app.get(ChangeStreams).stop(),
    requests: () => finishRequests(app.getHttpServer()),
    publishing: () => app.get(OutboxRelay).stop(),
    modules: () => app.close(),
    connections: () => resources.close(),
  };
  for (const [stage, stop] of Object.entries(stages)) {
    resources.log.write('debug', 'stopping', { stage });
    try {
      await stop();
    } catch (error) {
      resources.log.fault(`stopping ${stage}`, error);
    }
  }
  resources.log.write('info', 'stopped');
}

async function finishRequests(server: Server): Promise<void> {
  const dropIdle = setInterval(() => server.closeIdleConnections(), 50);
  const dropAll = setTimeout(() => server.closeAllConnections(), REQUEST_GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(dropIdle);
  clearTimeout(dropAll);
}

function urlOf({ address, port }: AddressInfo): string {
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[address] ?? address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
