import {
  type Limit,
  MINUTE_MS,
  type PreviousAssignment,
  type Scenario,
  type Terminal,
  type Warning,
} from '#contracts';
import { type LimitSpan, limitSpans } from '../limit-spans.js';
import { firstSlotOf, type Period, sharedMs } from '../time.js';

/**
 * Limits are worked out slot by slot, so a mistyped year must not decide how many slots that is.
 */
const MOST_SLOTS_AHEAD = 1_000_000;
const MOST_SLOTS_BACK = 10_000;

interface Judged {
  warnings: Pick<Warning, 'code' | 'call'>[];
  assignments: { end: string }[];
}

/** What every rule needs to know besides the stay that it judges. */
export class Rulebook {
  readonly terminal: Terminal;
  readonly slotMs: number;
  /** The start of the first slot. */
  readonly origin: number;
  readonly previous: Map<string, PreviousAssignment>;
  readonly turnoverMs: number;
  readonly transferMs: number;
  /** When each limit is in force, from the earliest `lastWorked` to `limitsKnownUntil`. */
  readonly limitSpans: LimitSpan[];
  readonly limitsKnownUntil: number;
  private readonly warned: Set<string>;

  constructor(
    readonly scenario: Scenario,
    { warnings, assignments }: Judged,
  ) {
    this.terminal = scenario.terminal;
    this.slotMs = scenario.terminal.slotMinutes * MINUTE_MS;
    this.origin = firstSlotOf(scenario).from;
    this.previous = new Map(scenario.previous.toReversed().map((before) => [before.call, before]));
    this.warned = new Set(warnings.map(({ code, call }) => JSON.stringify([code, call])));
    this.turnoverMs = this.roundUp((this.terminal.turnoverMinutes ?? 0) * MINUTE_MS);
    this.transferMs = this.roundUp((this.terminal.craneTransferMinutes ?? 0) * MINUTE_MS);

    const firstWork = Math.min(
      ...(scenario.lastWorked ?? []).map(({ until }) => Date.parse(until)),
    );
    const lastEnd = Math.max(this.origin, ...assignments.map(({ end }) => Date.parse(end)));
    this.limitsKnownUntil = Math.min(
      lastEnd + this.slotMs,
      this.origin + MOST_SLOTS_AHEAD * this.slotMs,
    );
    this.limitSpans = limitSpans(scenario, {
      from: Math.max(Math.min(firstWork, this.origin), this.origin - MOST_SLOTS_BACK * this.slotMs),
      until: this.limitsKnownUntil,
    });
  }

  /** The spans that touch a period, of the limits that count a quay's cranes or movements. */
  limitsOn(on: Limit['on'], quay: string, period: Period): LimitSpan[] {
    return this.limitSpans.filter(
      (span) =>
        span.limit.on === on && (span.limit.quay ?? quay) === quay && sharedMs(span, period) > 0,
    );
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
