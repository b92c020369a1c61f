import { z } from 'zod';
import {
  type Call,
  type EventInput,
  formatTime,
  HOUR_MS,
  InputError,
  MINUTE_MS,
  parseInput,
  type Scenario,
} from '#contracts';
import { Random } from '../random/random.js';
import { openingEvents, type Report } from './opening-events.js';

const optionsSchema = z.strictObject({
  count: z.int().min(1).max(5000).default(20),
  seed: z.int().default(1),
  opening: z.boolean().default(false),
});

/** The share of cancellations, closures and crane failures. The rest, and any that cannot happen, are new ETAs. */
const SHARES = { cancellation: 0.05, closure: 0.1, failure: 0.2 };

/**
 * Events that disturb a scenario, in time order from its `now` to its last ETA: new ETAs, cancellations, short closures, and crane failures,
 * each with its later repair. A vessel is delayed or cancelled only before it arrives. With `opening`, the scenario's own events come first.
 */
export function generateDisruptions(
  scenario: Scenario,
  options: z.input<typeof optionsSchema> = {},
): EventInput[] {
  const { count, seed, opening } = parseInput(optionsSchema, options);
  const stream = new DisruptionStream(scenario, new Random(seed));
  for (const atMs of stream.drawTimes(count)) stream.disrupt(atMs);
  const disruptions = stream.reports
    .sort((a, b) => a.atMs - b.atMs)
    .map(({ atMs, report }, index) => ({
      id: `disruption-${seed}-${index + 1}`,
      time: formatTime(atMs),
      ...report,
    }));
  return [...(opening ? openingEvents(scenario) : []), ...disruptions];
}

class DisruptionStream {
  readonly reports: { atMs: number; report: Report }[] = [];
  private readonly etasMs = new Map<Call, number>();
  private readonly downUntilMs = new Map<string, number>();

  constructor(
    private readonly scenario: Scenario,
    private readonly random: Random,
  ) {
    if (scenario.calls.length === 0)
      throw new InputError(
        'the scenario has no calls to disrupt; add some, or generate a scenario first',
      );
    for (const call of scenario.calls)
      if (!call.berthed) this.etasMs.set(call, Date.parse(call.eta));
  }

  /** After `now`, so that each report is newer than the facts it replaces. */
  drawTimes(count: number): number[] {
    const nowMs = Date.parse(this.scenario.now);
    const minutes = Math.max(
      60,
      Math.floor((Math.max(nowMs, ...this.etasMs.values()) - nowMs) / MINUTE_MS) - 1,
    );
    return Array.from(
      { length: count },
      () => nowMs + this.random.between(1, minutes) * MINUTE_MS,
    ).sort((a, b) => a - b);
  }

  disrupt(atMs: number): void {
    const draw = this.random.next();
    const expected = [...this.etasMs]
      .filter(([, etaMs]) => etaMs > atMs)
      .sort((a, b) => a[1] - b[1]);
    if (draw < SHARES.failure && this.failCrane(atMs)) return;
    if (expected.length === 0 || draw > 1 - SHARES.closure) return this.closeQuay(atMs);
    // Most news is about the vessels that are nearest.
    const [call, etaMs] = expected[Math.floor(this.random.next() ** 2 * expected.length)];
    if (draw > 1 - SHARES.closure - SHARES.cancellation) {
      this.etasMs.delete(call);
      this.reports.push({ atMs, report: { type: 'call.cancelled', data: { call: call.id } } });
      return;
    }
    const newEtaMs = this.random.chance(0.15)
      ? Math.max(atMs, etaMs - this.hoursMs(1, 4))
      : etaMs + this.hoursMs(1, 12);
    this.etasMs.set(call, newEtaMs);
    this.reports.push({
      atMs,
      report: { type: 'vessel.delayed', data: { call: call.id, eta: formatTime(newEtaMs) } },
    });
  }

  private failCrane(atMs: number): boolean {
    const working = this.scenario.terminal.quays
      .flatMap(({ cranes = [] }) => cranes)
      .filter(({ id }) => !this.isDown(id, atMs));
    if (working.length === 0) return false;
    const crane = working[this.random.below(working.length)].id;
    const untilMs = atMs + this.hoursMs(2, 12);
    const id = `failure-${crane.slice(0, 200)}-${formatTime(atMs)}`;
    this.downUntilMs.set(crane, untilMs);
    this.reports.push(
      { atMs, report: { type: 'crane.failed', data: { id, crane } } },
      { atMs: untilMs, report: { type: 'crane.restored', data: { id, crane } } },
    );
    return true;
  }

  private isDown(crane: string, atMs: number): boolean {
    return (this.downUntilMs.get(crane) ?? -Infinity) >= atMs;
  }

  /** One berth, or a fifth of a continuous quay. */
  private closeQuay(atMs: number): void {
    const { random } = this;
    const { quays } = this.scenario.terminal;
    const { id: quay, berths, lengthM } = quays[random.below(quays.length)];
    const fifth = random.below(5);
    const { fromM, toM } = berths?.[random.below(berths.length)] ?? {
      fromM: (fifth * lengthM) / 5,
      toM: ((fifth + 1) * lengthM) / 5,
    };
    const fromMs = atMs + this.hoursMs(2, 24);
    const period = { from: formatTime(fromMs), until: formatTime(fromMs + this.hoursMs(2, 8)) };
    const id = `closure-${formatTime(atMs)}-${this.reports.length}`;
    this.reports.push({
      atMs,
      report: { type: 'quay.closed', data: { id, quay, fromM, toM, ...period } },
    });
  }

  private hoursMs(least: number, most: number): number {
    return this.random.between(least, most) * HOUR_MS;
  }
}
