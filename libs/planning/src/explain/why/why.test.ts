import { expect, test } from 'vitest';
import { at, call, QUAY, scenario, shift, solved, stay } from '../../testing/by-hand.js';
import { soonerOf, soonerTrial } from './sooner.js';
import { whyOf } from './why.js';

const ship = (name, rest = {}) =>
  call(name, { vessel: { name, lengthM: 400, draftM: 13 }, ...rest });
const told = (obstacles) => obstacles.map(({ code, reason }) => `${code}: ${reason}`);
const NO_ROOM = expect.stringMatching(/^no-room: /);

test('a call waits for a vessel, the turnover time, fog and then the tide', () => {
  const given = scenario([ship('ALBA', { vessel: { lengthM: 400 } }), ship('BORA')], {
    terminal: {
      turnoverMinutes: 60,
      tide: {
        anyTimeDraftM: 12,
        windows: [
          { from: at(0), until: at(6), maxDraftM: 14 },
          { from: at(9), until: at(20), maxDraftM: 14 },
        ],
      },
    },
    limits: [{ id: 'fog', on: 'movements', count: 0, from: at(5), until: at(7) }],
  });
  const why = whyOf(solved(given, [stay('ALBA', 0, 0, 4), stay('BORA', 0, 9, 13)]), 'BORA');
  expect(why.summary).toMatch(/^BORA waits 9 h, until Mon 4 Jan 09:00\. ALBA lies/);
  expect(told(why.start)).toEqual([
    'vessel: ALBA lies at 0 m until Mon 4 Jan 04:00, and a place stays empty for 1 h between two vessels.',
    'limit: From Mon 4 Jan 05:00 until Mon 4 Jan 07:00, the limit “fog” stops berthing and sailing.',
    'tide: The tide is too low for its draft from Mon 4 Jan 07:00 until Mon 4 Jan 09:00.',
    NO_ROOM,
  ]);
});

test('a call that could berth elsewhere, or at once, is told so', () => {
  const calls = [call('A'), call('B', { preferred: { positionM: 0 } })];
  const waiting = solved(scenario(calls), [stay('A', 0, 0, 4), stay('B', 0, 5, 9)]);
  expect(told(whyOf(waiting, 'B').start).slice(1)).toEqual([
    'cost: Its place is free at Mon 4 Jan 04:00, but the plan does not use it.',
    'cost: There is room at 200 m for a stay of its length from Mon 4 Jan 00:00, but that is further from its preferred place.',
  ]);
  expect(whyOf(waiting, 'A')).toMatchObject({ waitingHours: 0, start: [], place: [], cranes: [] });
  expect(whyOf(waiting, 'X')).toBeUndefined();
});

test.each([
  ['closure', {}, { closures: [{ id: 'works', quay: 'Q', toM: 100 }] }],
  ['pin', { pin: { positionM: 300 } }, {}],
  ['restriction', { allowed: [{ quay: 'Q', fromM: 300 }] }, {}],
  ['cost', {}, {}],
])('a %s keeps a call from its preferred place', (code, details, rest) => {
  const given = scenario([call('A', { preferred: { positionM: 0 }, ...details })], rest);
  expect(whyOf(solved(given, [stay('A', 300, 0, 4)]), 'A').place).toMatchObject([{ code }]);
});

test('missing cranes are put down to reach, an outage, a neighbour and a stop', () => {
  const cranes = [...QUAY.cranes, { id: 'K4', fromM: 400 }];
  const work = (moves, maxCranes) => ({ work: { moves, maxCranes } });
  const given = scenario([call('A', work(50, 4)), call('B', work(20, 1))], {
    terminal: { quays: [{ ...QUAY, cranes }] },
    outages: [{ crane: 'K1', until: at(3) }],
    limits: [{ id: 'wind', on: 'cranes', count: 0, from: at(2), until: at(3) }],
  });
  const plan = solved(given, [
    stay('A', 0, 0, 4, [shift(0, 2, 'K2'), shift(3, 4, 'K1', 'K2', 'K3')]),
    stay('B', 300, 0, 2, [shift(0, 2, 'K3')]),
  ]);
  expect(told(whyOf(plan, 'A').cranes)).toEqual([
    'reach: It could take 4 cranes, but only K1, K2 and K3 can reach it there.',
    'outage: Crane K1 is out of service until Mon 4 Jan 03:00.',
    'vessel: Crane K3 is at work on B from Mon 4 Jan 00:00 until Mon 4 Jan 02:00.',
    'limit: From Mon 4 Jan 02:00 until Mon 4 Jan 03:00, the limit “wind” stops the cranes.',
  ]);
});

test('a trial says what berthing sooner costs whom, and never moves a vessel that is alongside', () => {
  const berthed = { at: at(0), positionM: 0 };
  const given = scenario([ship('ALBA', { berthed }), ship('BORA'), ship('CALA')]);
  const order = (second, third) =>
    solved(given, [stay('ALBA', 0, 0, 4), stay(second, 0, 4, 8), stay(third, 0, 8, 12)]);
  const plan = order('BORA', 'CALA');
  expect(soonerTrial(plan, 'BORA')).toBeUndefined();
  expect(soonerTrial(plan, 'CALA').calls.at(-1)).toMatchObject({
    id: 'CALA',
    pin: { start: at(4) },
  });
  expect(soonerOf(plan, plan.plan, 'CALA')).toBeUndefined();
  expect(soonerOf(plan, order('CALA', 'BORA').plan, 'CALA')).toEqual({
    start: at(4),
    extraCost: 0,
    others: [
      { call: 'BORA', berthsLaterHours: 4, sailsLaterHours: 4, extraCost: 4, unplaced: false },
    ],
    reason:
      'CALA could berth 4 h earlier (Mon 4 Jan 04:00) and sail 4 h earlier at 0 m, but BORA would sail 4 h later.',
  });
});
