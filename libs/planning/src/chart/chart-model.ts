import {
  type Assignment,
  type Call,
  type Change,
  HOUR_MS,
  MINUTE_MS,
  type Plan,
  type SailedStay,
  type Scenario,
  type Terminal,
} from '#contracts';
import { sailedCallOf } from '../situation/turnover.js';
import { periodOf } from '../time.js';
import { type ChartVessel, nameOf, vesselOf } from './chart-vessel.js';
import { type LimitRow, limitRowsOf } from './limit-rows.js';
import type { TimeRange } from './local-time.js';
import { overlap, type Stay, stayOf } from './stay.js';

type NamedStay = Stay & { call: string; name: string };
type CraneStint = TimeRange & { crane: string; vessel: ChartVessel };

/**
 * A scenario and its plan as numbers and labels, worked out once so that each frame of a zoom only
 * scales them.
 */
export interface ChartModel {
  terminal: Terminal;
  vessels: ChartVessel[];
  sailed: NamedStay[];
  /**
   * Old places. One is `clear` when nothing else is drawn there, so that it has room for its name.
   */
  outlines: (NamedStay & { clear: boolean })[];
  closures: (Stay & { id: string })[];
  /** Where the quay stays empty behind a vessel. */
  turnovers: Stay[];
  craneStints: CraneStint[];
  outages: (TimeRange & { crane: string; label: string })[];
  limitRows: LimitRow[];
  tideWindows: (TimeRange & { maxDraftM: number })[];
  extent: TimeRange;
}

/** What a chart can show that a scenario and its plan do not hold. */
interface Extras {
  /** These are marked, with an outline of each old place. */
  changes?: Change[];
  /** Gives the lengths of vessels that have left the scenario. */
  formerCalls?: Iterable<Call>;
  /** The calls that have arrived and wait to berth. */
  arrived?: Set<string>;
  sailed?: SailedStay[];
}

function stintsOf({ cranes }: Assignment, vessel: ChartVessel): CraneStint[] {
  const stints: CraneStint[] = [];
  const latest = new Map<string, CraneStint>();
  for (const shift of cranes) {
    const { from, until } = periodOf(shift);
    for (const crane of shift.ids) {
      if (latest.get(crane)?.until !== from) {
        latest.set(crane, { from, until, crane, vessel });
        stints.push(latest.get(crane)!);
      }
      latest.get(crane)!.until = until;
    }
  }
  return stints;
}

function turnoversBehind({ turnoverMinutes = 0, slotMinutes }: Terminal, stays: Stay[]): Stay[] {
  const lastsMs = Math.ceil(turnoverMinutes / slotMinutes) * slotMinutes * MINUTE_MS;
  if (lastsMs === 0) return [];
  return stays.map(({ quay, fromM, toM, until }) => ({
    ...{ quay, fromM, toM },
    ...{ from: until, until: until + lastsMs },
  }));
}

function extentOf(now: number, vessels: Stay[]): TimeRange {
  const first = vessels.reduce((earliest, { from }) => Math.min(earliest, from), now);
  const last = vessels.reduce((latest, { until }) => Math.max(latest, until), now + 12 * HOUR_MS);
  return { from: Math.max(now - 48 * HOUR_MS, first) - HOUR_MS, until: last + HOUR_MS };
}

export function chartModel(
  scenario: Scenario,
  plan: Pick<Plan, 'assignments' | 'warnings'>,
  { changes = [], formerCalls = [], arrived, sailed = [] }: Extras = {},
): ChartModel {
  const { terminal } = scenario;
  const calls = new Map([...formerCalls, ...scenario.calls].map((call) => [call.id, call]));
  const warned = new Set(plan.warnings.map(({ call }) => call));
  const changed = new Map(changes.map((change) => [change.call, change]));
  const vessels = plan.assignments.map((assignment) =>
    vesselOf(terminal, assignment, calls.get(assignment.call), {
      warned: warned.has(assignment.call),
      arrived: arrived?.has(assignment.call) ?? false,
      change: changed.get(assignment.call),
    }),
  );
  // In an old version, or in the preview of an undo, such a vessel may still be in the plan.
  const gone = sailed
    .map((stay) => ({
      call: stay.call,
      name: stay.vessel ?? stay.call,
      ...stayOf(terminal, stay, stay.lengthM),
    }))
    .filter((stay) => !vessels.some(({ call, from }) => call === stay.call && from < stay.until));
  const outlines = changes.flatMap(({ call: id, kind, before }) => {
    const hasSailed = kind === 'removed' && gone.some(({ call }) => call === id);
    if (!before || kind === 'cranes' || hasSailed) return [];
    const call = calls.get(id);
    return { call: id, name: nameOf(id, call), ...stayOf(terminal, before, call?.vessel?.lengthM) };
  });
  const drawn = [...vessels, ...outlines];
  const closures = scenario.closures.map((closure) => {
    const { id, quay, fromM = 0, toM = Infinity } = closure;
    return { id, quay, fromM, toM, ...periodOf(closure), isTurnover: !!sailedCallOf(closure) };
  });
  const extent = extentOf(Date.parse(scenario.now), vessels);
  return {
    terminal,
    craneStints: plan.assignments.flatMap((each, index) => stintsOf(each, vessels[index])),
    vessels: vessels.toSorted((a, b) => a.from - b.from || a.fromM - b.fromM),
    sailed: gone,
    outlines: outlines.map((outline) => ({
      ...outline,
      clear: !drawn.some((other) => other !== outline && overlap(other, outline)),
    })),
    closures: closures.filter(({ isTurnover }) => !isTurnover),
    turnovers: [
      ...closures.filter(({ isTurnover }) => isTurnover),
      ...turnoversBehind(terminal, vessels),
    ],
    outages: scenario.outages.map((outage) => ({
      crane: outage.crane,
      label: outage.blocksAtM === undefined ? 'Out of service' : `Stuck at ${outage.blocksAtM} m`,
      ...periodOf(outage),
    })),
    limitRows: limitRowsOf(scenario, extent),
    tideWindows: (terminal.tide?.windows ?? []).map((window) => ({
      ...periodOf(window),
      maxDraftM: window.maxDraftM,
    })),
    extent,
  };
}
