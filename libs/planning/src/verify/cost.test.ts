import { expect, test } from 'vitest';
import { WEIGHT_NAMES } from '#contracts';
import { figuresOf } from '../figures.js';
import { at, call, plan, QUAY, scenario, shift, solved, stay } from '../testing/by-hand.js';
import { verifyPlan } from './verify-plan.js';

const UNIT_WEIGHTS = Object.fromEntries(WEIGHT_NAMES.map((name) => [name, 1]));
const BERTHS = {
  id: 'R',
  lengthM: 400,
  berths: [0, 1, 2, 3].map((index) => ({
    id: `B${index}`,
    fromM: 100 * index,
    toM: 100 * index + 100,
  })),
};

function termsOf(details, assignment, rest = {}) {
  const given = scenario([call('A', details)], {
    terminal: { costs: UNIT_WEIGHTS, quays: [QUAY, BERTHS] },
    ...rest,
  });
  const { total, alongsidePerHour, ...terms } = solved(given, [assignment]).plan.cost;
  return terms;
}

const before = (rest) => ({
  previous: [{ call: 'A', quay: 'Q', positionM: 0, start: at(4), ...rest }],
});

const MOVED_SOON = { perPlaceChange: 1, perLatePlaceChange: 1, perLongNoticeChange: 1 };
const A_DAY_SOONER = { perChange: 1, perHourShifted: 24, perEndChange: 1 };

test.each([
  ['waiting', {}, stay('A', 0, 3, 7), {}, { waitPerHour: 3 }],
  ['speeding up', { eta: at(2.5), earliest: at(0) }, stay('A', 0, 1, 5), {}, { earlyPerHour: 1.5 }],
  ['sailing on time', { due: at(4), penaltyAfter: at(4) }, stay('A', 0, 0, 4), {}, {}],
  [
    'sailing late',
    { due: at(1.5), penaltyAfter: at(3) },
    stay('A', 0, 0, 4),
    {},
    { latePerHour: 2.5, latePenalty: 1 },
  ],
  [
    'cranes',
    { work: { moves: 30, maxCranes: 2 } },
    stay('A', 0, 0, 2, [shift(0, 2, 'K1'), shift(1, 2, 'K2')]),
    {},
    { perCraneHour: 3, perCraneStint: 2 },
  ],
  [
    'lying off position',
    { preferred: { quay: 'Q', positionM: 300 } },
    stay('A', 50, 0, 4),
    {},
    { offPositionPer100M: 2.5 },
  ],
  [
    'two other berths',
    { preferred: { berth: 'B0' } },
    stay('A', 200, 0, 4, [], { quay: 'R' }),
    {},
    { offPositionPer100M: 2, offBerthPerHour: 20 },
  ],
  ['another quay', { preferred: { berth: 'B3' } }, stay('A', 0, 0, 4), {}, { otherQuay: 1 }],
  ['staying put', { eta: at(4) }, stay('A', 0, 4, 8), before({}), {}],
  [
    'a change with notice',
    { eta: at(6) },
    stay('A', 50, 6, 10),
    before({}),
    { perChange: 1, perHourShifted: 2, per100MShifted: 0.5, ...MOVED_SOON },
  ],
  [
    'short notice',
    {},
    stay('A', 0, 0, 4),
    before({ start: at(3) }),
    { perChange: 1, perShortNoticeChange: 1, perHourShifted: 3 },
  ],
  [
    'a change of quay',
    { eta: at(4) },
    stay('A', 0, 4, 8),
    before({ quay: 'R' }),
    { perChange: 1, per100MShifted: 6, ...MOVED_SOON },
  ],
  [
    'a change of place 28 hours ahead',
    { eta: at(28) },
    stay('A', 100, 28, 32),
    before({ start: at(28) }),
    { perChange: 1, per100MShifted: 1, perPlaceChange: 1, perLongNoticeChange: 1 },
  ],
  [
    'a new end and other cranes, though it is berthed',
    { work: { moves: 20, maxCranes: 1 }, berthed: { at: at(-1), quay: 'Q', positionM: 0 } },
    stay('A', 0, -1, 2, [shift(0, 2, 'K1')]),
    before({ end: at(3), cranes: [shift(0, 3, 'K2')] }),
    { perCraneHour: 2, perCraneStint: 1, perEndChange: 1 },
  ],
  [
    'only other cranes, four days ahead',
    { eta: at(96), work: { moves: 20, maxCranes: 1 } },
    stay('A', 0, 96, 98, [shift(96, 98, 'K1')]),
    before({ start: at(96), end: at(98), cranes: [shift(96, 98, 'K2')] }),
    { perCraneHour: 2, perCraneStint: 1, perCraneChange: 1, perChangeDayAhead: 4 },
  ],
  [
    'a new start and end for a vessel that is due in four days, and was to wait a fifth',
    { eta: at(96) },
    stay('A', 0, 96, 100),
    before({ start: at(120), end: at(124) }),
    { ...A_DAY_SOONER, perLongNoticeChange: 1, perChangeDayAhead: 8 },
  ],
  [
    'the same, after an ETA that has moved by less than a slot',
    { eta: at(96) },
    stay('A', 0, 96, 100),
    before({ start: at(120), end: at(124), eta: at(96.25) }),
    { ...A_DAY_SOONER, perLongNoticeChange: 1, perChangeDayAhead: 8 },
  ],
  [
    'the same, after a new ETA',
    { eta: at(96) },
    stay('A', 0, 96, 100),
    before({ start: at(120), end: at(124), eta: at(97) }),
    A_DAY_SOONER,
  ],
  [
    'the same cranes, going on from the past in other shifts',
    { work: { moves: 20, maxCranes: 1 }, berthed: { at: at(-2), quay: 'Q', positionM: 0 } },
    stay('A', 0, -2, 2, [shift(0, 1, 'K1'), shift(1, 2, 'K1')]),
    {
      ...before({ end: at(2), cranes: [shift(-2, -1, 'K2'), shift(-1, 2, 'K1')] }),
      lastWorked: [{ crane: 'K1', call: 'A', until: at(-0.5) }],
    },
    { perCraneHour: 2 },
  ],
  [
    'a stint that a stop does not break, and one that a pause does',
    { work: { moves: 40, maxCranes: 2 } },
    stay('A', 0, 0, 4, [shift(0, 1, 'K1', 'K2'), shift(2, 4, 'K1'), shift(3, 4, 'K2')]),
    { limits: [{ id: 'meal', on: 'cranes', count: 0, from: at(1), until: at(2) }] },
    { perCraneHour: 5, perCraneStint: 3 },
  ],
])('the cost of %s', (_, details, assignment, rest, terms) => {
  expect(termsOf(details, assignment, rest)).toEqual(terms);
});

test('a berthed call pays only for its stay from the first slot, and for lateness', () => {
  const details = {
    eta: at(-9),
    due: at(3),
    preferred: { quay: 'Q', positionM: 300 },
    berthed: { at: at(-5), quay: 'Q', positionM: 0 },
  };
  const { cost } = solved(scenario([call('A', details)], before({})), [stay('A', 0, -5, 4)]).plan;
  expect(cost).toEqual({ total: 7, alongsidePerHour: 4, latePerHour: 3 });
});

test("defaults apply only to a terminal without weights, and a call's own weights come first", () => {
  const costOf = (settings, costs) =>
    verifyPlan(scenario([call('A', { costs })], { terminal: settings }), plan([stay('A', 0, 2, 6)]))
      .cost;
  expect(costOf({}, undefined)).toBe(2 + 4);
  expect(costOf({ costs: { waitPerHour: 100 } }, undefined)).toBe(200);
  expect(costOf({ costs: { waitPerHour: 100, alongsidePerHour: 1 } }, { waitPerHour: 0 })).toBe(4);
});

test('a call off its window pays a share, and its due time moves with it', () => {
  const costOf = (proForma, settings = { windows: {} }) =>
    solved(scenario([call('A', { proForma: at(proForma), due: at(2) })], { terminal: settings }), [
      stay('A', 0, 8, 12),
    ]).plan.cost.total;
  const inFull = 8 + 4 + 3 * 10;
  expect(costOf(-2)).toBe(inFull);
  expect(costOf(-6)).toBe(0.25 * (8 + 4 + 3 * 4));
  expect(costOf(4)).toBe(inFull - 0.75 * 4);
  expect(costOf(-6, {})).toBe(inFull);
});

test('misstated totals, terms and bounds are faults', () => {
  const faultsOf = (cost, rest = {}) =>
    verifyPlan(scenario([call('A')]), plan([stay('A', 0, 2, 6, [], { cost })], rest)).faults;
  expect(
    faultsOf({ total: 6 }, { cost: { total: 6, waitPerHour: 2, alongsidePerHour: 4 }, bound: 6 }),
  ).toEqual([]);
  expect(faultsOf({ total: 5 })).toEqual(['A: cost.total is 5, but the rules give 6']);
  expect(faultsOf({ total: 6, waitPerHour: 6 })).toHaveLength(2);
  expect(faultsOf({ total: 6 }, { cost: { total: 7 }, bound: 6.5 })).toEqual([
    'cost.total is 7, but the rules give 6',
    'bound 6.5 is above the cost',
  ]);
});

test('the figures of a plan', () => {
  const given = scenario([
    call('A', { work: { moves: 60, maxCranes: 2 } }),
    call('B', { due: at(9) }),
  ]);
  const { plan: found } = solved(given, [
    stay('A', 0, 0, 3, [shift(0, 3, 'K1', 'K2')]),
    stay('B', 0, 6, 10),
  ]);
  const fcfs = { ...found, cost: { total: 20 } };
  expect(figuresOf(given, { ...found, bound: 12 }, { changes: [{}], fcfs })).toEqual({
    gap: 0.25,
    waitingHours: 6,
    lateDepartures: 1,
    berthOnArrivalRate: 0.5,
    quayUse: 0.233333,
    craneUse: 0.2,
    callsChanged: 1,
    savingOverFcfs: 4,
  });
  expect(
    figuresOf(given, found, { changes: [], fcfs: { ...fcfs, assignments: [] } }),
  ).toMatchObject({ gap: null, savingOverFcfs: null });
});
