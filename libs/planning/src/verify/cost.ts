import {
  type Cost,
  DEFAULT_WEIGHTS,
  HOUR_MS,
  type PreviousAssignment,
  WEIGHT_NAMES,
  type WeightName,
  type Weights,
} from '#contracts';
import { craneRunsOf, sameCranes } from '../crane-shifts.js';
import { cutAtEdges, type Period, periodOf, slotMsOf } from '../time.js';
import type { PlannedStay } from '../planned-stay.js';
import type { Rulebook } from './rulebook.js';
import { type WindowTerms, windowTermsOf } from './window-terms.js';

/** By then a vessel's containers are being stacked behind its place. */
const LATE_PLACE_CHANGE_HOURS = 28;
/** A change to a call that is due within so many days is not far ahead. */
const NEAR_DAYS = 2;

/** A stay, with what its price depends on. */
interface Priced extends PlannedStay {
  rules: Rulebook;
  terms: WindowTerms;
}

type Quantity = (stay: Priced) => number;

const hoursBetween = (from: number, until: number) => Math.max(0, until - from) / HOUR_MS;

export function metresOffPosition({ call: { preferred }, quay, hull }: PlannedStay): number {
  return preferred?.quay === quay.id && preferred.positionM !== undefined
    ? Math.abs(hull.fromM - preferred.positionM)
    : 0;
}

function berthsOffPosition({ call: { preferred }, quay, berths }: PlannedStay): number {
  const wantedM = preferred?.quay === quay.id ? preferred.positionM : undefined;
  const row = quay.berths ?? [];
  const wanted = row.findIndex(
    ({ fromM, toM }) => wantedM !== undefined && fromM <= wantedM && wantedM < toM,
  );
  return wanted < 0
    ? 0
    : berths.reduce((sum, berth) => sum + Math.abs(row.indexOf(berth) - wanted), 0);
}

export function craneHoursOf({ assignment }: PlannedStay): number {
  return assignment.cranes.reduce(
    (sum, shift) =>
      sum + shift.ids.length * hoursBetween(periodOf(shift).from, periodOf(shift).until),
    0,
  );
}

/** Whether no crane may work on a quay in any slot of a period. True of an empty period. */
function isStopped(rules: Rulebook, quay: string, period: Period): boolean {
  const stops = rules.limitsOn('cranes', quay, period).filter(({ limit }) => limit.count === 0);
  return cutAtEdges(period, stops).every(({ from }) =>
    stops.some((stop) => stop.from <= from && from < stop.until),
  );
}

function stintsOf({ rules, call, quay, assignment }: Priced): number {
  const lastWorked = rules.scenario.lastWorked?.filter((last) => last.call === call.id);
  const workedUntil = new Map(
    lastWorked?.map(({ crane, until }) => [crane, rules.roundUp(Date.parse(until))]),
  );
  let stints = 0;
  for (const { crane, from, until } of craneRunsOf(assignment.cranes)) {
    const paused = workedUntil.get(crane);
    if (paused === undefined || !isStopped(rules, quay.id, { from: paused, until: from })) stints++;
    workedUntil.set(crane, until);
  }
  return stints;
}

function waitingHoursOf({ call, from, terms }: Priced): number {
  const eta = Date.parse(call.eta);
  const beforeWindow = hoursBetween(eta, Math.min(from, terms.opens));
  return terms.share * (hoursBetween(eta, from) - beforeWindow) + terms.earlyShare * beforeWindow;
}

/** A berthed call does not pay for what can no longer be chosen. */
function untilBerthed(quantity: Quantity): Quantity {
  return (stay) => (stay.call.berthed ? 0 : quantity(stay));
}

type ChangeQuantity = (stay: Priced, before: PreviousAssignment) => number;

function ifPlanned(quantity: ChangeQuantity): Quantity {
  return (stay) => {
    const before = stay.rules.previous.get(stay.call.id);
    return before ? quantity(stay, before) : 0;
  };
}

const metresShifted: ChangeQuantity = ({ quay, hull }, before) =>
  before.quay === quay.id ? Math.abs(hull.fromM - before.positionM) : quay.lengthM;
const hoursShifted: ChangeQuantity = ({ from }, before) =>
  Math.abs(from - Date.parse(before.start)) / HOUR_MS;
const hoursOfNotice: ChangeQuantity = ({ rules }, before) =>
  (Date.parse(before.start) - rules.origin) / HOUR_MS;

function ifPlaceChanged(quantity: ChangeQuantity): Quantity {
  return untilBerthed(
    ifPlanned((stay, before) => (metresShifted(stay, before) > 0 ? quantity(stay, before) : 0)),
  );
}

function ifPlaceOrStartChanged(quantity: ChangeQuantity): Quantity {
  return untilBerthed(
    ifPlanned((stay, before) =>
      metresShifted(stay, before) + hoursShifted(stay, before) > 0 ? quantity(stay, before) : 0,
    ),
  );
}

/** A call whose ETA has moved by a slot or more does not pay these. */
function unlessNewEta(quantity: Quantity): Quantity {
  return ifPlanned((stay, { eta = stay.call.eta }) => {
    const movedMs = Math.abs(Date.parse(eta) - Date.parse(stay.call.eta));
    return movedMs < slotMsOf(stay.rules.terminal) ? quantity(stay) : 0;
  });
}

const isShortNotice: ChangeQuantity = (stay, before) =>
  Number(hoursOfNotice(stay, before) < stay.rules.terminal.noticeHours);
const changesPlaceOrStart = ifPlaceOrStartChanged(() => 1);
const changesEnd: ChangeQuantity = ({ until }, { end }) =>
  Number(end !== undefined && Date.parse(end) !== until);

const changesOnlyCranes: ChangeQuantity = (stay, { end, cranes }) => {
  const { rules, until, assignment } = stay;
  const keepsEnd = end !== undefined && Date.parse(end) === until;
  if (cranes === undefined || !keepsEnd || changesPlaceOrStart(stay) > 0) return 0;
  return Number(!sameCranes(cranes, assignment.cranes, rules.origin));
};

const changesByDaysAhead: ChangeQuantity = (stay, before) => {
  const untilEta = hoursBetween(stay.rules.origin, Date.parse(stay.call.eta));
  const days = Math.min(hoursOfNotice(stay, before), untilEta) / 24;
  const changes =
    changesPlaceOrStart(stay) + changesEnd(stay, before) + changesOnlyCranes(stay, before);
  return changes * Math.max(0, days - NEAR_DAYS) ** 2;
};

/** What each weight is multiplied by. */
const QUANTITIES: Record<WeightName, Quantity> = {
  waitPerHour: untilBerthed(waitingHoursOf),
  earlyPerHour: untilBerthed(({ call, from }) => hoursBetween(from, Date.parse(call.eta))),
  alongsidePerHour: ({ rules, call, from, until, terms }) =>
    terms.share * hoursBetween(call.berthed ? rules.origin : from, until),
  latePerHour: ({ until, terms }) => terms.share * hoursBetween(terms.due, until),
  latePenalty: ({ until, terms }) => terms.share * Number(until > terms.penaltyAfter),
  perCraneHour: craneHoursOf,
  perCraneStint: stintsOf,
  offPositionPer100M: untilBerthed((stay) => metresOffPosition(stay) / 100),
  offBerthPerHour: untilBerthed(
    (stay) => berthsOffPosition(stay) * hoursBetween(stay.from, stay.until),
  ),
  otherQuay: untilBerthed(({ call, quay }) =>
    Number((call.preferred?.quay ?? quay.id) !== quay.id),
  ),
  perChange: changesPlaceOrStart,
  perShortNoticeChange: ifPlaceOrStartChanged(isShortNotice),
  perLongNoticeChange: unlessNewEta(
    ifPlaceOrStartChanged((stay, before) => 1 - isShortNotice(stay, before)),
  ),
  perHourShifted: ifPlaceOrStartChanged(hoursShifted),
  per100MShifted: ifPlaceChanged((stay, before) => metresShifted(stay, before) / 100),
  perPlaceChange: ifPlaceChanged(() => 1),
  perLatePlaceChange: ifPlaceChanged((stay, before) =>
    Number(hoursOfNotice(stay, before) < LATE_PLACE_CHANGE_HOURS),
  ),
  perChangeDayAhead: unlessNewEta(untilBerthed(ifPlanned(changesByDaysAhead))),
  perEndChange: ifPlanned(changesEnd),
  perCraneChange: ifPlanned(changesOnlyCranes),
};

function costFrom(amountOf: (name: WeightName) => number): Cost {
  const cost: Cost = { total: 0 };
  for (const name of WEIGHT_NAMES) {
    const amount = amountOf(name);
    if (amount > 0) cost[name] = amount;
    cost.total += amount;
  }
  return cost;
}

export function costOfStay(rules: Rulebook, stay: PlannedStay): Cost {
  const weights: Weights = rules.terminal.costs ?? DEFAULT_WEIGHTS;
  const priced = { ...stay, rules, terms: windowTermsOf(rules.terminal, stay.call) };
  return costFrom((name) => {
    const weight = stay.call.costs?.[name] ?? weights[name] ?? 0;
    return weight === 0 ? 0 : weight * QUANTITIES[name](priced);
  });
}

export function addCosts(costs: Cost[]): Cost {
  return costFrom((name) => costs.reduce((sum, cost) => sum + (cost[name] ?? 0), 0));
}
