import {
  type Assignment,
  type EventType,
  formatTime,
  HOUR_MS,
  MINUTE_MS,
  type Terminal,
} from '#contracts';
import { QUAY, START_MS, type Traffic, type TrueCall } from './traffic.js';

/** The terminal's operating system sends every vessel's count of moves this often. */
const COUNT_EVERY_MS = 2 * HOUR_MS;

export interface Report {
  type: EventType;
  data: { call?: string; id?: string; [field: string]: unknown };
}

/** What really happened to a call. */
export interface TrueStay {
  call: TrueCall;
  positionM: number;
  berthedMs: number;
  movesLeft: number;
  /** By the start of each slot. */
  cranes: Map<number, string[]>;
  doneMs?: number;
  sailedMs?: number;
}

/**
 * The people on the quay. They do as the plan says, except that they cannot berth a vessel that is
 * not there or has no room, use a crane that is stopped, or sail a vessel before its work is done.
 */
export class Quayside {
  readonly stays = new Map<string, TrueStay>();
  readonly slotMs: number;
  private reportedMs = -Infinity;

  constructor(
    private readonly traffic: Traffic,
    private readonly terminal: Terminal,
  ) {
    this.slotMs = terminal.slotMinutes * MINUTE_MS;
  }

  get isEmptyForGood(): boolean {
    return this.traffic.calls.every(({ announced }) => this.stays.get(announced.id)?.sailedMs);
  }

  /** Sails the vessels that are due, and reports all that has happened since the last slot. */
  beginSlot(nowMs: number, plan: Map<string, Assignment>): Report[] {
    const sinceMs = this.reportedMs;
    const isNew = (timeMs: number) => sinceMs < timeMs && timeMs <= nowMs;
    this.reportedMs = nowMs;
    return [
      ...this.traffic.calls.flatMap((call) => [...voyageReports(call, isNew)]),
      ...[...this.stays].flatMap(([id, stay]) => [...this.stayReports(stay, plan.get(id), nowMs)]),
      ...stoppageReports(this.traffic, isNew),
    ];
  }

  workSlot(nowMs: number, plan: Map<string, Assignment>): void {
    for (const call of this.traffic.calls) {
      const assignment = plan.get(call.announced.id);
      if (!assignment) continue;
      const stay = this.stays.get(assignment.call) ?? this.berth(call, assignment, nowMs);
      const isMoored = stay && nowMs >= stay.berthedMs + this.terminal.mooringMinutes * MINUTE_MS;
      if (isMoored && stay.doneMs === undefined) this.handle(stay, assignment, nowMs);
    }
  }

  private berth(call: TrueCall, { start, positionM }: Assignment, nowMs: number) {
    const turnoverMs = (this.terminal.turnoverMinutes ?? 0) * MINUTE_MS;
    const isInTheWay = (other: TrueStay) =>
      nowMs < (other.sailedMs ?? Infinity) + turnoverMs &&
      positionM < other.positionM + other.call.lengthM + QUAY.clearanceM &&
      other.positionM < positionM + call.lengthM + QUAY.clearanceM;
    if (nowMs < Math.max(Date.parse(start), call.arrivalMs)) return undefined;
    if ([...this.stays.values()].some(isInTheWay)) return undefined;
    const movesLeft = call.moves;
    const stay: TrueStay = { call, positionM, berthedMs: nowMs, movesLeft, cranes: new Map() };
    this.stays.set(call.announced.id, stay);
    return stay;
  }

  private handle(stay: TrueStay, assignment: Assignment, nowMs: number): void {
    const stopped = this.traffic.stoppages.filter(
      ({ fromMs, untilMs }) => fromMs <= nowMs && nowMs < untilMs,
    );
    const cranes = assignment.cranes
      .filter(({ from, until }) => Date.parse(from) <= nowMs && nowMs < Date.parse(until))
      .flatMap(({ ids }) => ids)
      .filter((id) => !stopped.some(({ crane = id }) => crane === id));
    stay.cranes.set(nowMs, cranes);
    const moves = movesInSlot(this.terminal, cranes.length) * stay.call.pace;
    stay.movesLeft = Math.max(0, stay.movesLeft - moves);
    if (stay.movesLeft === 0) stay.doneMs = nowMs + this.slotMs;
  }

  private *stayReports(stay: TrueStay, planned: Assignment | undefined, nowMs: number) {
    if (stay.sailedMs !== undefined) return;
    const { positionM, berthedMs, doneMs = Infinity } = stay;
    const call = stay.call.announced.id;
    const isPast = (time?: string) => time === undefined || Date.parse(time) <= nowMs;
    if (nowMs === berthedMs + this.slotMs) {
      const at = formatTime(berthedMs);
      yield report('vessel.berthed', { call, at, quay: QUAY.id, positionM });
    }
    if (nowMs >= doneMs + this.terminal.unmooringMinutes * MINUTE_MS && isPast(planned?.end)) {
      stay.sailedMs = nowMs;
      yield report('vessel.departed', { call, at: formatTime(nowMs) });
      return;
    }
    const isCountDue = (nowMs - START_MS) % COUNT_EVERY_MS === 0 || isPast(planned?.workEnd);
    if (nowMs === doneMs || (nowMs < doneMs && isCountDue)) {
      yield report('work.reported', { call, movesRemaining: Math.ceil(stay.movesLeft) });
    }
  }
}

export function movesInSlot(terminal: Terminal, cranes: number): number {
  const { craneInterference, movesPerCraneHour, slotMinutes } = terminal;
  return (cranes ** craneInterference * movesPerCraneHour * slotMinutes) / 60;
}

const report = (type: EventType, data: Report['data']): Report => ({ type, data });

function* voyageReports(call: TrueCall, isNew: (timeMs: number) => boolean) {
  const { id } = call.announced;
  if (isNew(call.announcedMs)) yield report('call.announced', call.announced);
  const revision = call.revisions.findLast(({ sentMs }) => isNew(sentMs));
  if (revision) yield report('vessel.delayed', { call: id, eta: formatTime(revision.etaMs) });
  if (isNew(call.arrivalMs)) {
    yield report('vessel.arrived', { call: id, at: formatTime(call.arrivalMs) });
  }
}

function* stoppageReports({ stoppages }: Traffic, isNew: (timeMs: number) => boolean) {
  for (const { id, crane, fromMs, untilMs, expectedUntilMs } of stoppages) {
    const until = formatTime(expectedUntilMs);
    if (isNew(fromMs)) {
      yield crane
        ? report('crane.failed', { id, crane, until })
        : report('limit.set', { id, on: 'cranes', count: 0, until });
    }
    if (isNew(untilMs) && !isNew(expectedUntilMs)) {
      yield crane ? report('crane.restored', { id, crane }) : report('limit.lifted', { id });
    }
  }
}
