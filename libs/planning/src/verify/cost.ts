import {
  type Cost,
  DEFAULT_WEIGHTS,
  HOUR_MS,
  WEIGHT_NAMES,
  type WeightName,
  type Weights,
} from '#contracts';
import { periodOf } from '../time.js';
import type { Visit } from '../visit.js';
import type { Rulebook } from './rulebook.js';

type Quantities = Partial<Record<WeightName, number>>;

const hoursBetween = (from: number, until: number) => Math.max(0, until - from) / HOUR_MS;

export function metresOffPosition({ call: { preferred }, quay, hull }: Visit): number {
  return preferred?.quay === quay.id && preferred.positionM !== undefined
    ? Math.abs(hull.fromM - preferred.positionM)
    : 0;
}

function berthsOffPosition({ call: { preferred }, quay, berths }: Visit): number {
  const wantedM = preferred?.quay === quay.id ? preferred.positionM : undefined;
  const row = quay.berths ?? [];
  const wanted = row.findIndex(
    ({ fromM, toM }) => wantedM !== undefined && fromM <= wantedM && wantedM < toM,
  );
  return wanted < 0
    ? 0
    : berths.reduce((sum, berth) => sum + Math.abs(row.indexOf(berth) - wanted), 0);
}

export function craneHoursOf({ assignment }: Visit): number {
  return assignment.cranes.reduce(
    (sum, shift) =>
      sum + shift.ids.length * hoursBetween(periodOf(shift).from, periodOf(shift).until),
    0,
  );
}

function stayQuantities(rules: Rulebook, visit: Visit): Quantities {
  const { berthed, due, penaltyAfter } = visit.call;
  return {
    alongsidePerHour: hoursBetween(berthed ? rules.origin : visit.from, visit.until),
    latePerHour: due === undefined ? 0 : hoursBetween(Date.parse(due), visit.until),
    latePenalty: penaltyAfter !== undefined && visit.until > Date.parse(penaltyAfter) ? 1 : 0,
    perCraneHour: craneHoursOf(visit),
  };
}

function choiceQuantities(visit: Visit): Quantities {
  const { call, quay, from, until } = visit;
  return {
    waitPerHour: hoursBetween(Date.parse(call.eta), from),
    earlyPerHour: hoursBetween(from, Date.parse(call.eta)),
    offPositionPer100M: metresOffPosition(visit) / 100,
    offBerthPerHour: berthsOffPosition(visit) * hoursBetween(from, until),
    otherQuay: call.preferred && call.preferred.quay !== quay.id ? 1 : 0,
  };
}

function changeQuantities(rules: Rulebook, { call, quay, hull, from }: Visit): Quantities {
  const before = rules.previous.get(call.id);
  if (!before) return {};
  const promised = Date.parse(before.start);
  const shiftedM = before.quay === quay.id ? Math.abs(hull.fromM - before.positionM) : quay.lengthM;
  if (shiftedM === 0 && promised === from) return {};
  return {
    perChange: 1,
    perShortNoticeChange: promised - rules.origin < rules.terminal.noticeHours * HOUR_MS ? 1 : 0,
    perHourShifted: Math.abs(from - promised) / HOUR_MS,
    per100MShifted: shiftedM / 100,
  };
}

function costFrom(amountOf: (name: WeightName) => number): Cost {
  const cost: Cost = { total: 0 };
  for (const name of WEIGHT_NAMES) {
    const amount = amountOf(name);
    if (amount > 0) cost[name] = amount;
    cost.total += amount;
  }
  return cost;
}

export function costOfVisit(rules: Rulebook, visit: Visit): Cost {
  const weights: Weights = rules.terminal.costs ?? DEFAULT_WEIGHTS;
  const quantities = {
    ...stayQuantities(rules, visit),
    ...(!visit.call.berthed && { ...choiceQuantities(visit), ...changeQuantities(rules, visit) }),
  };
  return costFrom(
    (name) => (visit.call.costs?.[name] ?? weights[name] ?? 0) * (quantities[name] ?? 0),
  );
}

export function addCosts(costs: Cost[]): Cost {
  return costFrom((name) => costs.reduce((sum, cost) => sum + (cost[name] ?? 0), 0));
}
