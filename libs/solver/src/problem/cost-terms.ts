import type { Call, PreviousAssignment, Quay, Terminal, WeightName } from '#contracts';
import { berthSteps, offPositionM } from './place-terms.js';
import type { Footprint } from './quay-layout.js';
import type { SlotClock } from './slot-clock.js';

/** A charge that bends at `mark`, which is in slots and can be a fraction. No part is negative. */
export interface Ramp {
  mark: number;
  /** For each slot before the mark, and for each after it. */
  before?: number;
  after?: number;
  /** Once, for being after the mark at all. */
  step?: number;
}

/**
 * What a weight is multiplied by, in the shapes that the search and the bound can both work with.
 */
export interface Charges {
  start?: Ramp[];
  /** Without `before`: the kernels rely on sailing later never costing less. */
  end?: Ramp[];
  atPlace?: (quay: Quay, footprint: Footprint) => number;
  perSlotAt?: (quay: Quay, footprint: Footprint) => number;
  /** If the place or the start differs from the previous plan's. */
  moved?: number;
  perCraneSlot?: number;
  perStint?: number;
  /**
   * If it has the place and times of the previous plan, but other cranes. The bound leaves this and
   * the next out, which can only lower it.
   */
  onlyCranesChanged?: number;
  sailsSooner?: number;
}

/** What the terms read of one call. Times are in slots. */
export interface TermInput {
  call: Call;
  terminal: Terminal;
  clock: SlotClock;
  /** The length of a slot. */
  hours: number;
  eta: number;
  previous: PreviousAssignment | undefined;
  /** The share of its costs of time that it pays: less than 1 if it has missed its window. */
  share: number;
  /** Milliseconds by which its `due` and `penaltyAfter` fall later for that. */
  slipMs: number;
}

type Term = (input: TermInput) => Charges | undefined;
type Before = PreviousAssignment & { startSlot: number; hoursAhead: number };

/** By this long before a call, the yard has begun to stack its boxes behind the planned place. */
const FIRM_PLACE_HOURS = 28;
/** Until then a call's ETA is about right, so a change to it is likely to last. */
const RELIABLE_DAYS = 2;

const untilBerthed =
  (term: Term): Term =>
  (input) =>
    input.call.berthed ? undefined : term(input);

/** A term for a change to a call that the previous plan has, and that is not yet berthed. */
const onChange = (term: (before: Before, input: TermInput) => Charges | undefined): Term =>
  untilBerthed((input) => {
    if (!input.previous) return undefined;
    const startSlot = input.clock.exact(input.previous.start);
    return term({ ...input.previous, startSlot, hoursAhead: startSlot * input.hours }, input);
  });

/** The same, but a call whose ETA has moved by a slot or more expects a change, and is spared. */
const onKnockOn: typeof onChange = (term) =>
  onChange((before, input) => {
    const hasNewEta = before.eta && Math.abs(input.clock.exact(before.eta) - input.eta) > 1 - 1e-9;
    return hasNewEta ? undefined : term(before, input);
  });

const isShortNotice = ({ hoursAhead }: Before, { terminal }: TermInput) =>
  hoursAhead < terminal.noticeHours - 1e-9;

const elsewhere = (before: Before): Charges => ({
  atPlace: (quay, { lowM }) => Number(quay.id !== before.quay || lowM !== before.positionM),
});

const endChange = (planned: number, amount: number): Charges => ({
  end: [{ mark: planned, step: amount }],
  sailsSooner: amount,
});

/**
 * The one home of the costs: the search, the bound, the cost step and the itemised cost read it.
 */
export const COST_TERMS: Record<WeightName, Term> = {
  waitPerHour: untilBerthed(({ call, terminal: { windows }, clock, eta, hours, share }) => {
    const windowOpens = windows && call.proForma ? clock.exact(call.proForma) : eta;
    if (!windows || windowOpens <= eta) return { start: [{ mark: eta, after: share * hours }] };
    const offWindow = { mark: eta, after: windows.offWindowShare * hours };
    return { start: [offWindow, { mark: windowOpens, after: hours - offWindow.after }] };
  }),
  earlyPerHour: untilBerthed(({ eta, hours }) => ({ start: [{ mark: eta, before: hours }] })),
  alongsidePerHour: ({ hours, share }) => ({ perSlotAt: () => share * hours }),
  latePerHour: ({ call: { due }, clock, hours, share, slipMs }) =>
    due ? { end: [{ mark: clock.exact(due, slipMs), after: share * hours }] } : undefined,
  latePenalty: ({ call: { penaltyAfter }, clock, share, slipMs }) =>
    penaltyAfter ? { end: [{ mark: clock.exact(penaltyAfter, slipMs), step: share }] } : undefined,
  perCraneHour: ({ hours }) => ({ perCraneSlot: hours }),
  perCraneStint: () => ({ perStint: 1 }),

  offPositionPer100M: untilBerthed(({ call }) => ({
    atPlace: (quay, { lowM }) => offPositionM(call, quay, lowM) / 100,
  })),
  offBerthPerHour: untilBerthed(({ call, hours }) => ({
    perSlotAt: (quay, footprint) => berthSteps(call, quay, footprint) * hours,
  })),
  otherQuay: untilBerthed(
    ({ call: { preferred } }) =>
      preferred && { atPlace: ({ id }) => Number(id !== preferred.quay) },
  ),

  perChange: onChange(() => ({ moved: 1 })),
  perShortNoticeChange: onChange((...change) => ({ moved: Number(isShortNotice(...change)) })),
  perLongNoticeChange: onKnockOn((...change) => ({ moved: Number(!isShortNotice(...change)) })),
  perChangeDayAhead: onKnockOn(({ hoursAhead, end }, { clock, eta, hours }) => {
    const far = Math.max(0, Math.min(hoursAhead, eta * hours) / 24 - RELIABLE_DAYS) ** 2;
    const ofEnd = end === undefined ? {} : endChange(clock.exact(end), far);
    return { moved: far, ...ofEnd, onlyCranesChanged: far };
  }),
  perHourShifted: onChange(({ startSlot }, { hours }) => ({
    start: [{ mark: startSlot, before: hours, after: hours }],
  })),
  per100MShifted: onChange((before) => ({
    atPlace: ({ id, lengthM }, { lowM }) =>
      (id === before.quay ? Math.abs(lowM - before.positionM) : lengthM) / 100,
  })),
  perPlaceChange: onChange(elsewhere),
  perLatePlaceChange: onChange((before) =>
    before.hoursAhead < FIRM_PLACE_HOURS - 1e-9 ? elsewhere(before) : undefined,
  ),
  perEndChange: ({ previous, clock }) =>
    previous?.end ? endChange(clock.exact(previous.end), 1) : undefined,
  perCraneChange: () => ({ onlyCranesChanged: 1 }),
};
