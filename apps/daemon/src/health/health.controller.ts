import { Controller, Header, ServiceUnavailableException } from '@nestjs/common';
import { Registry } from 'prom-client';
import { z } from 'zod';
import { STREAMS } from '#contracts';
import { queueState } from '#jetstream';
import { listTerminals, outboxDepth, Store } from '#store';
import { Route } from '../http/index.js';
import { Broker, CONSUMER } from '../runtime/broker.js';
import { Metrics } from '../runtime/metrics.js';
import { failureOf, Readiness } from './readiness.js';

const answer = z.object({ status: z.string() });

@Controller()
export class HealthController {
  constructor(
    private readonly readiness: Readiness,
    private readonly metrics: Metrics,
    private readonly store: Store,
    private readonly broker: Broker,
  ) {}

  @Route('get', 'healthz', { role: 'probe', summary: 'The process is alive', gives: answer })
  getHealth() {
    return { status: 'alive' };
  }

  @Route('get', 'readyz', {
    role: 'probe',
    summary: 'The servers answer, and no work has stalled',
    gives: answer,
  })
  async getReadiness() {
    const obstacles = await this.readiness.obstacles();
    if (obstacles.length > 0) throw new ServiceUnavailableException(obstacles.join(' '));
    return { status: 'ready' };
  }

  @Route('get', 'metrics', {
    role: 'reader',
    summary: 'Prometheus metrics',
    gives: { 'text/plain': z.string() },
  })
  @Header('Content-Type', Registry.PROMETHEUS_CONTENT_TYPE)
  async getMetrics(): Promise<string> {
    const [postgresFailure, natsFailure] = await Promise.all([
      failureOf(this.measurePostgres()),
      failureOf(this.measureNats()),
    ]);
    this.metrics.up.set({ server: 'postgres' }, Number(!postgresFailure));
    this.metrics.up.set({ server: 'nats' }, Number(!natsFailure));
    return this.metrics.registry.metrics();
  }

  private async measurePostgres(): Promise<void> {
    this.metrics.outboxDepth.set(await outboxDepth(this.store.manager));
    for (const row of await listTerminals(this.store.manager)) {
      const labels = { terminal: row.id };
      this.metrics.planLag.set(labels, row.lastEvent - row.plannedThrough);
      this.metrics.held.set(labels, row.heldEvents);
      this.metrics.cannotPlan.set(labels, row.cannotPlan ? 1 : 0);
    }
  }

  private async measureNats(): Promise<void> {
    const queues = await Promise.all(
      [STREAMS.in, STREAMS.dcsaIn].map(({ name }) =>
        queueState(this.broker.manager, name, CONSUMER),
      ),
    );
    this.metrics.intakeLag.set(queues.reduce((sum, { waiting }) => sum + waiting, 0));
  }
}
