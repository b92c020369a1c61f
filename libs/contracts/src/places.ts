import type { InputFault } from './input-error.js';
import type { Quay } from './quay.js';
import { quote, suggest } from './suggest.js';
import type { Terminal } from './terminal.js';
import { formatTime, MINUTE_MS } from './values.js';

/** A place as it is given: a `berth` or a `bollard` can stand for `quay` and `positionM`. */
export interface PlaceInput {
  quay?: string;
  positionM?: number;
  berth?: string;
  bollard?: string;
}

export interface Pin {
  quay?: string;
  positionM?: number;
  start?: string;
}

type Part = 'quay' | 'berth' | 'crane';

function idsOf({ quays }: Terminal, part: Part): string[] {
  const parts =
    part === 'quay'
      ? quays
      : quays.flatMap<{ id: string }>(
          (quay) => (part === 'berth' ? quay.berths : quay.cranes) ?? [],
        );
  return parts.map(({ id }) => id);
}

/** One fault if the terminal has no such quay, berth or crane. */
export function referenceFaults(
  terminal: Terminal,
  part: Part,
  id: string | undefined,
  path: string,
): InputFault[] {
  if (id === undefined) return [];
  const ids = idsOf(terminal, part);
  return ids.includes(id)
    ? []
    : [{ path, message: `the terminal has no ${part} ${quote(id)}; ${suggest(id, ids)}` }];
}

export function placeFaults(
  terminal: Terminal,
  place: PlaceInput | undefined,
  path: string,
): InputFault[] {
  if (!place) return [];
  const unknown = [
    ...referenceFaults(terminal, 'quay', place.quay, `${path}.quay`),
    ...referenceFaults(terminal, 'berth', place.berth, `${path}.berth`),
  ];
  if (unknown.length === 0 && place.bollard !== undefined)
    return bollardFaults(terminal, place, place.bollard, path);
  if (unknown.length > 0 || place.berth === undefined) return unknown;
  const found = berthNamed(terminal, place.berth);
  const { quay = found?.quay, positionM = found?.fromM ?? 0 } = place;
  if (!found || (quay === found.quay && found.fromM <= positionM && positionM < found.toM))
    return [];
  const where = `from ${found.fromM} to ${found.toM} m on quay ${quote(found.quay)}`;
  return [
    {
      path,
      message: `berth ${quote(place.berth)} is ${where}; give the berth, or the quay and position`,
    },
  ];
}

/** Each quay may number its bollards from 1, so a name can fit several. */
function bollardsOn({ quays }: Terminal, quay: string | undefined) {
  return quays
    .filter(({ id }) => id === (quay ?? id))
    .flatMap(({ id, bollards = [] }) => bollards.map((bollard) => ({ ...bollard, quay: id })));
}

function bollardFaults(
  terminal: Terminal,
  place: PlaceInput,
  name: string,
  path: string,
): InputFault[] {
  const fault = (message: string) => [{ path: `${path}.bollard`, message }];
  if ((place.berth ?? place.positionM) !== undefined) {
    return fault(`${quote(name)} stands for a position; leave out berth and positionM`);
  }
  const bollards = bollardsOn(terminal, place.quay);
  const named = bollards.filter(({ id }) => id === name);
  if (named.length > 1)
    return fault(`several quays have a bollard ${quote(name)}; give the quay too`);
  if (named.length === 1) return [];
  const owner = place.quay === undefined ? 'the terminal' : `quay ${quote(place.quay)}`;
  return fault(
    `${owner} has no bollard ${quote(name)}; ${suggest(
      name,
      bollards.map(({ id }) => id),
    )}`,
  );
}

function berthNamed({ quays }: Terminal, name: string | undefined) {
  if (name === undefined) return undefined;
  return quays
    .flatMap(({ id, berths = [] }) =>
      berths.filter((berth) => berth.id === name).map((berth) => ({ ...berth, quay: id })),
    )
    .at(0);
}

/**
 * The quay and position that a place stands for. A position alone is on the only quay, if there is
 * only one.
 */
export function spellOut(
  terminal: Terminal,
  { berth, bollard, quay, positionM }: PlaceInput,
): Omit<PlaceInput, 'berth' | 'bollard'> {
  const mark = bollard && bollardsOn(terminal, quay).find(({ id }) => id === bollard);
  if (mark) return { quay: mark.quay, positionM: mark.atM };
  const found = berthNamed(terminal, berth);
  if (found) return { quay: found.quay, positionM: positionM ?? found.fromM };
  if (positionM === undefined) return quay === undefined ? {} : { quay };
  const onQuay = quay ?? (terminal.quays.length === 1 ? terminal.quays[0].id : undefined);
  return onQuay === undefined ? { positionM } : { quay: onQuay, positionM };
}

function nearestPosition(
  { berths, gridM, lengthM }: Quay,
  positionM: number,
  hullM: number,
): number {
  if (positionM >= lengthM) return positionM;
  if (berths)
    return berths
      .map(({ fromM }) => fromM)
      .reduce((best, at) => (Math.abs(at - positionM) < Math.abs(best - positionM) ? at : best));
  const step = Math.round(positionM / gridM);
  const pushedOff = step * gridM + hullM > lengthM && positionM + hullM <= lengthM;
  return Number(((pushedOff ? step - 1 : step) * gridM).toFixed(6));
}

/**
 * Moves a pin to the nearest position and slot boundary, but never by rounding alone off the quay
 * or to before the vessel can arrive.
 */
export function snapPin(
  terminal: Terminal,
  pin: PlaceInput & Pin,
  call: { eta: string; earliest?: string; vessel?: { lengthM?: number } },
): Pin {
  const snapped: Pin = spellOut(terminal, pin);
  const quay = terminal.quays.find(({ id }) => id === snapped.quay);
  if (quay && snapped.positionM !== undefined)
    snapped.positionM = nearestPosition(quay, snapped.positionM, call.vessel?.lengthM ?? 0);
  if (pin.start === undefined) return snapped;
  const slotMs = terminal.slotMinutes * MINUTE_MS;
  const asked = Date.parse(pin.start);
  const ready = Date.parse(call.earliest ?? call.eta);
  const nearest = Math.round(asked / slotMs) * slotMs;
  if (nearest === asked) return { ...snapped, start: pin.start };
  return {
    ...snapped,
    start: formatTime(nearest < ready && ready <= asked ? nearest + slotMs : nearest),
  };
}
