import { MINUTE_MS, placeLabel, type Quay } from '#contracts';
import {
  type ChartFrame,
  type ChartModel,
  type ChartVessel,
  localTimeLabel,
  metresTaken,
  type Stay,
} from '#planning';

/** Where a vessel would go if it were let go now. `fromM` is its position. */
export interface PinDraft extends Stay {
  vessel: ChartVessel;
}

export function pinLabel(
  { terminal }: ChartModel,
  { vessel, quay, fromM, from }: PinDraft,
): string {
  const place = placeLabel({ quay, positionM: fromM }, terminal, vessel.lengthM);
  return `${place}, ${localTimeLabel(from, terminal.timeZone, 'weekday')}`;
}

const slotMsOf = (model: ChartModel) => model.terminal.slotMinutes * MINUTE_MS;

function nearestPosition(quay: Quay, wantedM: number, lengthM = 0): number {
  if (!quay.berths) {
    const cell = Math.min(
      Math.round(wantedM / quay.gridM),
      Math.floor((quay.lengthM - lengthM) / quay.gridM),
    );
    return Math.max(0, cell) * quay.gridM;
  }
  const starts = quay.berths
    .map(({ fromM }) => fromM)
    .filter((fromM, index) => index === 0 || fromM + lengthM <= quay.lengthM);
  return starts.reduce((best, fromM) =>
    Math.abs(fromM - wantedM) < Math.abs(best - wantedM) ? fromM : best,
  );
}

function snap(
  model: ChartModel,
  vessel: ChartVessel,
  quay: Quay,
  wantedM: number,
  wantedStart: number,
  now: number,
): PinDraft {
  const slotMs = slotMsOf(model);
  const from = Math.max(Math.round(wantedStart / slotMs), Math.floor(now / slotMs)) * slotMs;
  const metres = metresTaken(quay, nearestPosition(quay, wantedM, vessel.lengthM), vessel.lengthM);
  return { vessel, quay: quay.id, ...metres, from, until: from + vessel.until - vessel.from };
}

/** The vessel moved by so many pixels, onto the grid of the quay that is then nearest. */
export function dragged(
  model: ChartModel,
  frame: ChartFrame,
  vessel: ChartVessel,
  dx: number,
  dy: number,
  now: number,
): PinDraft {
  const home = frame.bands.get(vessel.quay)!;
  const top = home.top + vessel.fromM * home.pxPerM + dy;
  const middle = top + ((vessel.toM - vessel.fromM) * home.pxPerM) / 2;
  const bands = [...frame.bands.values()];
  const band = bands.findLast((each) => each.top - 10 <= middle) ?? bands[0];
  return snap(
    model,
    vessel,
    band.quay,
    (top - band.top) / band.pxPerM,
    vessel.from + dx / frame.pxPerMs,
    now,
  );
}

/**
 * The draft moved by slots and by places: grid cells or berths. A step off the end of a quay leads
 * to the next one.
 */
export function nudged(
  model: ChartModel,
  draft: PinDraft,
  slots: number,
  places: number,
  now: number,
): PinDraft {
  const { quays } = model.terminal;
  const index = quays.findIndex(({ id }) => id === draft.quay);
  const { berths, gridM } = quays[index];
  const berth = berths?.findIndex(({ fromM }) => fromM === draft.fromM) ?? 0;
  const wantedM = berths
    ? (berths[berth + places]?.fromM ?? draft.fromM)
    : draft.fromM + places * gridM;
  const next = snap(
    model,
    draft.vessel,
    quays[index],
    wantedM,
    draft.from + slots * slotMsOf(model),
    now,
  );
  const beyond = places !== 0 && next.fromM === draft.fromM && quays[index + places];
  return beyond
    ? snap(model, draft.vessel, beyond, places > 0 ? 0 : beyond.lengthM, draft.from, now)
    : next;
}

export const hasMoved = ({ vessel, quay, fromM, from }: PinDraft) =>
  quay !== vessel.quay || fromM !== vessel.fromM || from !== vessel.from;
