import { type Change, HOUR_MS, MINUTE_MS, type Terminal } from '#contracts';
import { movesInSlot, type TrueStay } from './quayside.js';
import type { TrueCall } from './traffic.js';

/** The score's own weight, so that no setting under test can change what is measured. */
export const OFF_POSITION_PER_100_M = 0.5;

/** A change this soon before berthing upsets pilots and gangs that are already ordered. */
const SHORT_NOTICE_MS = 12 * HOUR_MS;
const SHORT_STINT_MS = 2 * HOUR_MS;
const DAY_MS = 24 * HOUR_MS;

/** A plan as it was published, and the calls that had sent news of their own just before. */
export interface Publication {
  atMs: number;
  changes: Change[];
  withNews: Set<string | undefined>;
}

export const FIGURE_LABELS = {
  avoidableCost: 'avoidable cost',
  waitHours: 'hours that a call waits for a berth',
  changes: 'changes that a call goes through',
  craneChanges: 'of those, only its cranes',
  knockOns: 'new place or start with no news of its own',
  lateKnockOns: 'of those, within 12 h of berthing',
  placeKeptPercent: 'place kept from the day before, %',
  startErrorHours: 'hours between the start told the day before and the true one',
  stints: 'crane stints on a call',
  shortStints: 'of those, under 2 h and before the work is done',
  instantTransfers: 'cranes that changed vessel in no time',
  replans: 'replans',
  searches: 'of those, with a search',
};

export type Figures = Partial<Record<keyof typeof FIGURE_LABELS, number>>;

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

/** What the calls would cost if each had the quay to itself. */
export function costAlone(terminal: Terminal, calls: TrueCall[]): number {
  const slotMs = terminal.slotMinutes * MINUTE_MS;
  const slotsOf = (minutes: number) => Math.ceil(minutes / terminal.slotMinutes);
  const idleSlots = slotsOf(terminal.mooringMinutes) + slotsOf(terminal.unmooringMinutes);
  return sum(
    calls.map(({ arrivalMs, moves, maxCranes, pace, weight }) => {
      const workSlots = Math.ceil(moves / (movesInSlot(terminal, maxCranes) * pace));
      const sailsMs = (Math.ceil(arrivalMs / slotMs) + workSlots + idleSlots) * slotMs;
      return (weight * (sailsMs - arrivalMs)) / HOUR_MS;
    }),
  );
}

export function costFigures(terminal: Terminal, stays: TrueStay[]): Figures {
  const paid = stays.map(
    ({ call, sailedMs, positionM }) =>
      (call.weight * (sailedMs! - call.arrivalMs)) / HOUR_MS +
      (OFF_POSITION_PER_100_M * Math.abs(positionM - call.preferredM)) / 100,
  );
  const calls = stays.map(({ call }) => call);
  const waitedMs = sum(stays.map(({ call, berthedMs }) => berthedMs - call.arrivalMs));
  return {
    avoidableCost: sum(paid) - costAlone(terminal, calls),
    waitHours: waitedMs / HOUR_MS / stays.length,
  };
}

/** A call's first assignment and its leaving the plan once it has sailed are no changes. */
export function calmFigures(publications: Publication[], stays: TrueStay[]): Figures {
  const all = publications.flatMap(({ changes, ...publication }) =>
    changes.map((change) => ({ ...change, ...publication })),
  );
  const ofCall = (stay: TrueStay) => all.filter(({ call }) => call === stay.call.announced.id);
  const changes = stays.flatMap((stay) =>
    ofCall(stay).filter(({ atMs }, index) => index > 0 && atMs < stay.sailedMs!),
  );
  const knockOns = changes.filter(
    ({ call, before, after, withNews }) =>
      !withNews.has(call) &&
      (before?.positionM !== after?.positionM || before?.start !== after?.start),
  );
  const late = knockOns.filter(
    ({ before, atMs }) => before && Date.parse(before.start) < atMs + SHORT_NOTICE_MS,
  );
  const promises = stays.flatMap((stay) => {
    const told = ofCall(stay).findLast(({ atMs }) => atMs <= stay.berthedMs - DAY_MS)?.after;
    if (!told) return [];
    const errorMs = Math.abs(Date.parse(told.start) - stay.berthedMs);
    return { kept: told.positionM === stay.positionM, errorMs };
  });
  return {
    changes: changes.length / stays.length,
    craneChanges: changes.filter(({ kind }) => kind === 'cranes').length / stays.length,
    knockOns: knockOns.length / stays.length,
    lateKnockOns: late.length / stays.length,
    ...(promises.length > 0 && {
      placeKeptPercent: (100 * promises.filter(({ kept }) => kept).length) / promises.length,
      startErrorHours: sum(promises.map(({ errorMs }) => errorMs)) / HOUR_MS / promises.length,
    }),
  };
}

/**
 * A stint is one crane's unbroken time on one vessel. A slot in which all cranes rest ends none.
 */
export function craneFigures({ slotMinutes }: Terminal, stays: TrueStay[]): Figures {
  const slotMs = slotMinutes * MINUTE_MS;
  const atWork = (timeMs: number) => stays.flatMap(({ cranes }) => cranes.get(timeMs) ?? []);
  const stints = stays.flatMap(({ cranes }) => {
    const slots = [...cranes].filter(([timeMs]) => atWork(timeMs).length > 0);
    return slots.flatMap(([timeMs, ids], at) =>
      ids
        .filter((id) => !slots[at - 1]?.[1].includes(id))
        .map((id) => {
          const slotsUntilLeft = slots.slice(at).findIndex(([, later]) => !later.includes(id));
          return {
            isShort: slotsUntilLeft > 0 && slotsUntilLeft * slotMs < SHORT_STINT_MS,
            isInstant: atWork(timeMs - slotMs).includes(id),
          };
        }),
    );
  });
  return {
    stints: stints.length / stays.length,
    shortStints: stints.filter(({ isShort }) => isShort).length / stays.length,
    instantTransfers: stints.filter(({ isInstant }) => isInstant).length,
  };
}
