import {
  type Assignment,
  type Call,
  type Change,
  HOUR_MS,
  MINUTE_MS,
  type Plan,
  type Quay,
  type Scenario,
  type Terminal,
} from '#contracts';
import { durationLabel, localTimeLabel, type TimeRange } from './local-time.js';

/** A stretch of quay for a stretch of time. */
export interface Stay extends TimeRange {
  quay: string;
  fromM: number;
  toM: number;
}

export interface ChartVessel extends Stay {
  call: string;
  name: string;
  lengthM?: number;
  eta: number;
  /** It starts a slot or more after its ETA. A shorter wait is only the rounding to the grid. */
  waits: boolean;
  lateFrom?: number;
  workEnd: number;
  berthed: boolean;
  pinned: boolean;
  warned: boolean;
  changed: boolean;
  onlyCranesChanged: boolean;
  /** Short lines to print under the name, the most important first. */
  notes: string[];
  /** All that the drawing says, in words. */
  description: string;
}

/** A scenario and its plan as numbers and labels, worked out once so that each frame of a zoom only scales them. */
export interface ChartModel {
  terminal: Terminal;
  vessels: ChartVessel[];
  /** Old places. One is `clear` when nothing else is drawn there, so that it has room for its name. */
  outlines: (Stay & { call: string; name: string; clear: boolean })[];
  closures: (Stay & { id: string })[];
  craneShifts: (TimeRange & { crane: string; vessel: ChartVessel })[];
  outages: (TimeRange & { crane: string; label: string })[];
  tideWindows: (TimeRange & { maxDraftM: number })[];
  extent: TimeRange;
}

type ShownPlan = Pick<Plan, 'assignments' | 'warnings'>;

/** The metres that a vessel keeps from others: its hull, or on a quay with berths, every berth that the hull touches. */
export function metresTaken(
  quay: Quay | undefined,
  positionM: number,
  lengthM = 1,
): { fromM: number; toM: number } {
  const taken =
    quay?.berths?.filter(({ fromM, toM }) => fromM < positionM + lengthM && toM > positionM) ?? [];
  return taken.length > 0
    ? { fromM: taken[0].fromM, toM: taken.at(-1)!.toM }
    : { fromM: positionM, toM: positionM + lengthM };
}

const nameOf = (id: string, call?: Call) => call?.vessel?.name?.trim() || id;

const overlap = (a: Stay, b: Stay) =>
  a.quay === b.quay && a.from < b.until && a.until > b.from && a.fromM < b.toM && a.toM > b.fromM;

function openRange({ from, until }: { from?: string; until?: string }): TimeRange {
  return { from: from ? Date.parse(from) : -Infinity, until: until ? Date.parse(until) : Infinity };
}

function stayOf(
  terminal: Terminal,
  { quay, positionM, start, end }: Assignment,
  call?: Call,
): Stay {
  const onQuay = terminal.quays.find(({ id }) => id === quay);
  return {
    quay,
    ...metresTaken(onQuay, positionM, call?.vessel?.lengthM),
    from: Date.parse(start),
    until: Date.parse(end),
  };
}

function craneNote({ cranes }: Assignment): string | undefined {
  const counts = cranes.map(({ ids }) => ids.length).filter((count) => count > 0);
  if (counts.length === 0) return undefined;
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return `${least === most ? most : `${least}–${most}`} ${most === 1 ? 'crane' : 'cranes'}`;
}

function vesselOf(
  terminal: Terminal,
  assignment: Assignment,
  call: Call | undefined,
  warned: boolean,
  change?: Change,
): ChartVessel {
  const changed = change !== undefined;
  const stay = stayOf(terminal, assignment, call);
  const name = nameOf(assignment.call, call);
  const eta = call ? Date.parse(call.eta) : stay.from;
  const lateFrom =
    call?.due && Date.parse(call.due) < stay.until ? Date.parse(call.due) : undefined;
  const flags = {
    berthed: call?.berthed !== undefined,
    pinned: call?.pin !== undefined && !call.berthed,
    warned,
    changed,
  };
  const waits = stay.from - eta >= terminal.slotMinutes * MINUTE_MS;
  const notes = [
    lateFrom !== undefined && `late ${durationLabel(stay.until - lateFrom)}`,
    waits && `${flags.berthed ? 'waited' : 'waits'} ${durationLabel(stay.from - eta)}`,
    eta > stay.from && !flags.berthed && `early ${durationLabel(eta - stay.from)}`,
    craneNote(assignment),
  ].filter((note) => typeof note === 'string');
  const label = (time: number, detail: 'clock' | 'weekday' | 'date') =>
    localTimeLabel(time, terminal.timeZone, detail);
  const hours = `${label(stay.from, 'clock')}–${label(stay.until, stay.until - stay.from < 24 * HOUR_MS ? 'clock' : 'weekday')}`;
  const place =
    assignment.berth === undefined
      ? `${stay.quay} at ${assignment.positionM} m`
      : `berth ${assignment.berth}`;
  const states = [
    flags.berthed && 'alongside',
    flags.pinned && 'pinned',
    warned && 'has a warning',
    changed && 'changed',
  ];
  return {
    ...stay,
    ...flags,
    call: assignment.call,
    name,
    lengthM: call?.vessel?.lengthM,
    eta,
    waits,
    onlyCranesChanged: change?.kind === 'cranes',
    lateFrom,
    workEnd: Date.parse(assignment.workEnd),
    notes: [...notes, hours],
    description: [
      name,
      place,
      `${label(stay.from, 'date')} to ${label(stay.until, 'date')}`,
      ...notes,
      ...states,
    ]
      .filter(Boolean)
      .join(', '),
  };
}

/** `changes` are marked, with an outline of each old place. `formerCalls` gives the lengths of vessels that have left the scenario. */
export function chartModel(
  scenario: Scenario,
  plan: ShownPlan,
  changes: Change[] = [],
  formerCalls: Iterable<Call> = [],
): ChartModel {
  const { terminal } = scenario;
  const calls = new Map([...formerCalls, ...scenario.calls].map((call) => [call.id, call]));
  const warned = new Set(plan.warnings.map(({ call }) => call));
  const changed = new Map(changes.map((change) => [change.call, change]));
  const craneShifts: ChartModel['craneShifts'] = [];
  const vessels = plan.assignments.map((assignment) => {
    const { call } = assignment;
    const vessel = vesselOf(
      terminal,
      assignment,
      calls.get(call),
      warned.has(call),
      changed.get(call),
    );
    const latest = new Map<string, TimeRange>();
    for (const shift of assignment.cranes) {
      for (const crane of shift.ids) {
        const next = { ...openRange(shift), crane, vessel };
        const last = latest.get(crane);
        if (last?.until === next.from) last.until = next.until;
        else {
          craneShifts.push(next);
          latest.set(crane, next);
        }
      }
    }
    return vessel;
  });
  const outlines = changes.flatMap(({ call, kind, before }) =>
    before && kind !== 'cranes'
      ? { call, name: nameOf(call, calls.get(call)), ...stayOf(terminal, before, calls.get(call)) }
      : [],
  );
  const drawn = [...vessels, ...outlines];
  const now = Date.parse(scenario.now);
  return {
    terminal,
    vessels: vessels.sort((a, b) => a.from - b.from || a.fromM - b.fromM),
    craneShifts,
    outlines: outlines.map((outline) => ({
      ...outline,
      clear: !drawn.some((other) => other !== outline && overlap(other, outline)),
    })),
    closures: scenario.closures.map((closure) => ({
      id: closure.id,
      quay: closure.quay,
      fromM: closure.fromM ?? 0,
      toM: closure.toM ?? Infinity,
      ...openRange(closure),
    })),
    outages: scenario.outages.map((outage) => ({
      crane: outage.crane,
      label: outage.blocksAtM === undefined ? 'Out of service' : `Stuck at ${outage.blocksAtM} m`,
      ...openRange(outage),
    })),
    tideWindows:
      terminal.tide?.windows.map((window) => ({
        ...openRange(window),
        maxDraftM: window.maxDraftM,
      })) ?? [],
    extent: {
      from: Math.max(now - 48 * HOUR_MS, Math.min(now, vessels[0]?.from ?? now)) - HOUR_MS,
      until:
        vessels.reduce((last, { until }) => Math.max(last, until), now + 12 * HOUR_MS) + HOUR_MS,
    },
  };
}
