import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Progress, STAGES } from './progress.js';

const SECONDS = [0.05, 0.1, 0.25, 0.5, 1, 1.25, 1.5, 2, 3, 5, 10, 30, 60];

/**
 * Counters and histograms tell what this replica did. Gauges of the whole installation are read at
 * each scrape.
 */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  readonly events = this.counter('events_total', 'Events stored, by outcome on arrival', 'outcome');
  readonly repeats = this.counter('event_repeats_total', 'Events that were stored already');
  readonly conflicts = this.counter('event_conflicts_total', 'Repeats that had other content');
  readonly versions = this.counter('versions_total', 'Plan versions made', 'run');
  readonly fallbacks = this.counter(
    'solver_fallbacks_total',
    'Solves that failed, hung or gave a bad plan, and were replaced by a simple one',
  );
  readonly replanFailures = this.counter(
    'replan_failures_total',
    'Replans that ended in an error, and will be tried again',
  );
  readonly published = this.counter(
    'published_total',
    'Outbox messages that left, by how',
    'result',
  );

  readonly latency = this.histogram(
    'event_to_plan_seconds',
    'From storing the oldest event of a replan to committing that replan',
  );
  readonly solveTime = this.histogram('solve_seconds', 'Time that a replan spent solving');

  readonly gap = this.gauge(
    'plan_gap_ratio',
    'Certified gap of the last version that this replica made',
    'terminal',
  );
  readonly planLag = this.gauge(
    'plan_lag_events',
    'Stored events that no replan has considered',
    'terminal',
  );
  readonly cannotPlan = this.gauge(
    'cannot_plan',
    'Whether replans of the terminal fail by its own fault',
    'terminal',
  );
  readonly held = this.gauge(
    'held_events',
    'Events that wait for their terminal or call',
    'terminal',
  );
  readonly intakeLag = this.gauge(
    'intake_lag_messages',
    'Messages in the inbound streams that are not acknowledged',
  );
  readonly outboxDepth = this.gauge('outbox_depth', 'Messages that wait to be published');
  readonly solverQueue = this.gauge(
    'solver_queue_depth',
    'Replans and previews that wait for a solver thread',
  );
  readonly streams = this.gauge('change_streams', 'Open streams of server-sent events');
  readonly up = this.gauge('server_up', 'Whether the server answered this scrape', 'server');

  constructor(progress: Progress) {
    new Gauge({
      name: 'fairlead_stalled',
      help: 'Whether the stage has work and has made no progress for too long',
      labelNames: ['stage'],
      registers: [this.registry],
      collect() {
        const stalled = progress.stalls().map(({ work }) => work);
        for (const stage of STAGES) this.set({ stage }, Number(stalled.includes(stage)));
      },
    });
    collectDefaultMetrics({ register: this.registry });
  }

  private counter(name: string, help: string, ...labelNames: string[]) {
    return new Counter({ name: `fairlead_${name}`, help, labelNames, registers: [this.registry] });
  }

  private gauge(name: string, help: string, ...labelNames: string[]) {
    return new Gauge({ name: `fairlead_${name}`, help, labelNames, registers: [this.registry] });
  }

  private histogram(name: string, help: string) {
    return new Histogram({
      name: `fairlead_${name}`,
      help,
      buckets: SECONDS,
      registers: [this.registry],
    });
  }
}
