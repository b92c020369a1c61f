import { EventEmitter, once } from 'node:events';
import type { NatsConnection } from 'nats';
import type { PlanChanged } from '#contracts';

/** A bare NATS subscriber that notes when each plan reached it. */
export class PlanWatch {
  readonly arrivals: { terminal: string; atMs: number; throughEvent: number }[] = [];
  private readonly plans = new EventEmitter();

  constructor(nats: NatsConnection) {
    nats.subscribe('fairlead.out.*.plan.changed', {
      callback: (_error, message) => {
        const atMs = performance.now();
        const { data } = message.json<{ data: PlanChanged }>();
        const throughEvent = data.causes.reduce(
          (last, { sequence }) => Math.max(last, sequence),
          0,
        );
        this.arrivals.push({ terminal: data.terminal, atMs, throughEvent });
        for (const { id } of this.plans.eventNames().length > 0 ? data.causes : [])
          this.plans.emit(id, data);
      },
    });
  }

  async causedBy(eventId: string): Promise<PlanChanged> {
    const [plan] = await once(this.plans, eventId, { signal: AbortSignal.timeout(60_000) });
    return plan as PlanChanged;
  }

  /**
   * For each event, the time until the first plan that had taken it in. `sentAtMs[0]` is that of
   * the event `firstSequence`.
   */
  latenciesMs(terminal: string, firstSequence: number, sentAtMs: number[]): number[] {
    const latencies: number[] = [];
    for (const { atMs, throughEvent } of this.arrivals.filter(
      (arrival) => arrival.terminal === terminal,
    )) {
      const covered = Math.min(throughEvent - firstSequence + 1, sentAtMs.length);
      while (latencies.length < covered) latencies.push(atMs - sentAtMs[latencies.length]);
    }
    return latencies;
  }
}
