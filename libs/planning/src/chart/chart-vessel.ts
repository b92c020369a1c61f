import {
  type Assignment,
  type Call,
  type Change,
  HOUR_MS,
  MINUTE_MS,
  placeLabel,
  type Terminal,
} from '#contracts';
import { durationLabel, localTimeLabel } from '../time-labels.js';
import { windowTermsOf } from '../verify/window-terms.js';
import { type Stay, stayOf } from './stay.js';

/** What a vessel can be marked as, in the words of its description. */
const STATES = {
  berthed: 'alongside',
  arrived: 'arrived',
  offWindow: 'missed its window',
  pinned: 'pinned',
  warned: 'has a warning',
  changed: 'changed',
};
export type VesselState = keyof typeof STATES;

export interface ChartVessel extends Stay, Record<VesselState, boolean> {
  call: string;
  name: string;
  lengthM?: number;
  /** Its place in words, with its bollards. */
  place: string;
  eta: number;
  /** It starts a slot or more after its ETA. A shorter wait is only the rounding to the grid. */
  waits: boolean;
  lateFrom?: number;
  workEnd: number;
  onlyCranesChanged: boolean;
  /** Short lines to print under the name, the most important first. The last is its hours. */
  notes: string[];
  /** All that the drawing says, in words. */
  description: string;
}

export const nameOf = (id: string, call?: Call) => call?.vessel?.name?.trim() || id;

function craneNote({ cranes }: Assignment): string | undefined {
  const counts = cranes.map(({ ids }) => ids.length).filter((count) => count > 0);
  if (counts.length === 0) return undefined;
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return `${least === most ? most : `${least}–${most}`} ${most === 1 ? 'crane' : 'cranes'}`;
}

function hoursNote({ from, until }: Stay, zone: string): string {
  const end = localTimeLabel(until, zone, until - from < 24 * HOUR_MS ? 'clock' : 'weekday');
  return `${localTimeLabel(from, zone, 'clock')}–${end}`;
}

export function vesselOf(
  terminal: Terminal,
  assignment: Assignment,
  call: Call | undefined,
  { warned, arrived, change }: { warned: boolean; arrived: boolean; change?: Change },
): ChartVessel {
  const zone = terminal.timeZone;
  const lengthM = call?.vessel?.lengthM;
  const stay = stayOf(terminal, assignment, lengthM);
  const name = nameOf(assignment.call, call);
  const place = placeLabel(assignment, terminal, lengthM);
  const eta = call ? Date.parse(call.eta) : stay.from;
  const { due = Infinity, missedByMs = 0 } = call ? windowTermsOf(terminal, call) : {};
  const berthed = call?.berthed !== undefined;
  const states: Record<VesselState, boolean> = {
    berthed,
    arrived: arrived && !berthed,
    offWindow: missedByMs > 0,
    pinned: call?.pin !== undefined && !berthed,
    warned,
    changed: change !== undefined,
  };
  const waits = stay.from - eta >= terminal.slotMinutes * MINUTE_MS;
  const notes = [
    due < stay.until && `late ${durationLabel(stay.until - due)}`,
    waits && `${berthed ? 'waited' : 'waits'} ${durationLabel(stay.from - eta)}`,
    eta > stay.from && !berthed && `early ${durationLabel(eta - stay.from)}`,
    craneNote(assignment),
  ].filter((note) => typeof note === 'string');
  const times = `${localTimeLabel(stay.from, zone)} to ${localTimeLabel(stay.until, zone)}`;
  const held = (Object.keys(STATES) as VesselState[]).filter((state) => states[state]);
  return {
    ...stay,
    ...states,
    call: assignment.call,
    name,
    lengthM,
    place,
    eta,
    waits,
    onlyCranesChanged: change?.kind === 'cranes',
    lateFrom: due < stay.until ? due : undefined,
    workEnd: Date.parse(assignment.workEnd),
    notes: [...notes, hoursNote(stay, zone)],
    description: [name, place, times, ...notes, ...held.map((state) => STATES[state])].join(', '),
  };
}
