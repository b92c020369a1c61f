import {
  MINUTE_MS,
  type PreviousAssignment,
  type Scenario,
  type Terminal,
  type Warning,
} from '#contracts';
import { firstSlotOf } from '../time.js';

/** What every rule needs to know besides the visit that it judges. */
export class Rulebook {
  readonly terminal: Terminal;
  readonly slotMs: number;
  /** The start of the first slot. */
  readonly origin: number;
  readonly previous: Map<string, PreviousAssignment>;
  private readonly warned: Set<string>;

  constructor(
    readonly scenario: Scenario,
    warnings: Pick<Warning, 'code' | 'call'>[],
  ) {
    this.terminal = scenario.terminal;
    this.slotMs = scenario.terminal.slotMinutes * MINUTE_MS;
    this.origin = firstSlotOf(scenario).from;
    this.previous = new Map(scenario.previous.toReversed().map((before) => [before.call, before]));
    this.warned = new Set(warnings.map(({ code, call }) => JSON.stringify([code, call])));
  }

  warns(code: string, call: string): boolean {
    return this.warned.has(JSON.stringify([code, call]));
  }

  onBoundary(time: number): boolean {
    return time % this.slotMs === 0;
  }

  roundUp(durationMs: number): number {
    return Math.ceil(durationMs / this.slotMs - 1e-9) * this.slotMs;
  }

  tideAllows(draftM: number, time: number): boolean {
    const { tide } = this.terminal;
    if (tide === undefined || draftM <= tide.anyTimeDraftM) return true;
    return tide.windows.some(
      ({ from, until, maxDraftM }) =>
        draftM <= maxDraftM && Date.parse(from) <= time && time <= Date.parse(until),
    );
  }
}
