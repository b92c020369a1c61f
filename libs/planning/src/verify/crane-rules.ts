import { formatTime, type Quay } from '#contracts';
import { cutAtEdges, type Period, periodOf } from '../time.js';
import { sharedM, type Stretch } from '../mooring.js';
import type { PlannedStay } from '../planned-stay.js';
import type { Rulebook } from './rulebook.js';

export const LEAST_REACH_M = 30;

/** One crane on one vessel. */
interface Duty extends Period {
  crane: string;
  onRail: number;
  stay: PlannedStay;
}

interface Stoppage extends Period {
  onRail: number;
  blocksAtM?: number;
}

function reachOf(quay: Quay, onRail: number, stoppages: Stoppage[]): Stretch {
  const reach = {
    fromM: quay.cranes?.[onRail].fromM ?? 0,
    toM: quay.cranes?.[onRail].toM ?? quay.lengthM,
  };
  for (const { onRail: stuck, blocksAtM } of stoppages) {
    if (blocksAtM !== undefined && stuck < onRail) reach.fromM = Math.max(reach.fromM, blocksAtM);
    if (blocksAtM !== undefined && stuck > onRail) reach.toM = Math.min(reach.toM, blocksAtM);
  }
  return reach;
}

/** The faults of one moment, with `duties` in rail order. */
function* railFaults(quay: Quay, duties: Duty[], stoppages: Stoppage[]): Generator<string> {
  const served = new Set<PlannedStay>();
  for (const [index, { crane, onRail, stay }] of duties.entries()) {
    const { id } = stay.call;
    const neighbour = duties[index - 1] as Duty | undefined;
    if (stoppages.some((stoppage) => stoppage.onRail === onRail))
      yield `${id}: crane ${crane} is out of service`;
    else if (sharedM(reachOf(quay, onRail, stoppages), stay.hull) < LEAST_REACH_M)
      yield `${id}: crane ${crane} does not reach ${LEAST_REACH_M} m of its hull`;
    if (neighbour?.onRail === onRail) {
      yield `${id}: crane ${crane} also serves ${neighbour.stay.call.id}`;
    } else if (
      neighbour &&
      neighbour.stay !== stay &&
      (served.has(stay) || neighbour.stay.hull.fromM > stay.hull.fromM)
    ) {
      yield `${id}: crane ${crane} would have to pass ${neighbour.crane}, on ${neighbour.stay.call.id}`;
    }
    served.add(stay);
  }
}

/** Each fault is told once, with the first time at which it shows. */
export function* craneFaults(rules: Rulebook, quay: Quay, stays: PlannedStay[]): Generator<string> {
  const rail = quay.cranes?.map(({ id }) => id) ?? [];
  const duties: Duty[] = [];
  for (const stay of stays.filter((each) => each.quay === quay)) {
    for (const shift of stay.assignment.cranes) {
      for (const crane of shift.ids) {
        if (rail.includes(crane))
          duties.push({ ...periodOf(shift), crane, onRail: rail.indexOf(crane), stay });
        else yield `${stay.call.id}: crane ${crane} is not on quay ${quay.id}`;
      }
    }
  }
  const stoppages = rules.scenario.outages.flatMap((outage): Stoppage[] => {
    const { from, until } = periodOf(outage);
    if (!rail.includes(outage.crane) || until <= from) return [];
    const slots = {
      from: Math.floor(from / rules.slotMs) * rules.slotMs,
      until: Math.ceil(until / rules.slotMs) * rules.slotMs,
    };
    return [{ ...slots, onRail: rail.indexOf(outage.crane), blocksAtM: outage.blocksAtM }];
  });

  const told = new Set<string>();
  const waiting = duties.toSorted((a, b) => b.from - a.from);
  let underWay: Duty[] = [];
  for (const { from } of cutAtEdges({ from: -Infinity, until: Infinity }, [
    ...duties,
    ...stoppages,
  ])) {
    while (waiting.length > 0 && waiting[waiting.length - 1].from <= from)
      underWay.push(waiting.pop() as Duty);
    underWay = underWay.filter(({ until }) => until > from).sort((a, b) => a.onRail - b.onRail);
    const stopped = stoppages.filter((stoppage) => stoppage.from <= from && from < stoppage.until);
    for (const fault of railFaults(quay, underWay, stopped)) {
      if (!told.has(fault)) yield `${fault} at ${formatTime(from)}`;
      told.add(fault);
    }
  }
}

/** A crane stands idle between two calls, the one that it last worked included. */
export function* transferFaults(rules: Rulebook, stays: PlannedStay[]): Generator<string> {
  if (rules.transferMs === 0) return;
  const last = new Map(
    rules.scenario.lastWorked?.map(({ crane, call, until }) => [
      crane,
      { call, until: Date.parse(until) },
    ]),
  );
  const shifts = stays
    .flatMap(({ call, assignment }) =>
      assignment.cranes.map((shift) => ({ ...periodOf(shift), ids: shift.ids, call: call.id })),
    )
    .filter(({ from, until }) => from < until)
    .sort((a, b) => a.from - b.from);
  for (const shift of shifts) {
    for (const crane of shift.ids) {
      const before = last.get(crane);
      if (before && before.call !== shift.call && shift.from - before.until < rules.transferMs)
        yield `${shift.call}: crane ${crane} begins at ${formatTime(shift.from)}, within the transfer time after it leaves ${before.call}`;
      last.set(crane, shift);
    }
  }
}
