import { describe, expect, test } from 'vitest';
import { parseEvent } from '#contracts';
import { subjectOf } from '../facts/subject.js';
import { at, call, scenario, shift, solved, stay } from '../testing/by-hand.js';
import { event } from '../testing/memory-store.js';
import { explainChanges, whyChain } from './explain-changes.js';

const NAMES = { A: 'ALBA', B: 'BORA', C: 'CALA' };
const ship = (id, eta, rest = {}) =>
  call(id, { vessel: { name: NAMES[id], lengthM: 200 }, eta: at(eta), ...rest });
const loaded = (id, moves, rest = {}) => ship(id, 0, { work: { moves, maxCranes: 2 }, ...rest });
const logged = (type, data) => ({
  ...parseEvent(event(type, 0, data, 'news')),
  sequence: 7,
  subject: subjectOf(event(type, 0, data)),
});
const summaryOf = (changes) =>
  changes.map(({ call, kind, cause }) => [
    call,
    kind,
    cause.code,
    cause.call,
    cause.crane,
    cause.event?.sequence,
  ]);
const none = undefined;

describe('three vessels in a row at one place', () => {
  const inSeoul = { terminal: { timeZone: 'Asia/Seoul' } };
  const row = (first, rest = {}) =>
    scenario([ship('C', 8), ship('B', 4), ...first], { ...inSeoul, ...rest });
  const onTime = solved(row([ship('A', 0)]), [
    stay('C', 0, 8, 12),
    stay('B', 0, 4, 8),
    stay('A', 0, 0, 4),
  ]);
  const pushed = solved(row([ship('A', 2)]), [
    stay('C', 200, 8, 12),
    stay('B', 0, 6, 10),
    stay('A', 0, 2, 6),
  ]);

  test('a delay goes down the chain', () => {
    const changes = explainChanges(onTime, pushed, [
      logged('vessel.delayed', { call: 'A', eta: at(2), reason: 'fog' }),
    ]);
    expect(summaryOf(changes)).toEqual([
      ['A', 'retimed', 'delayed', none, none, 7],
      ['B', 'retimed', 'displaced', 'A', none, 7],
      ['C', 'moved', 'displaced', 'B', none, 7],
    ]);
    expect(changes.map(({ reason }) => reason)).toEqual([
      'ALBA berths 2 h later (Mon 4 Jan 11:00) because its ETA is now Mon 4 Jan 11:00 (2 h later: fog).',
      'BORA berths 2 h later (Mon 4 Jan 15:00) because ALBA, which is delayed, takes its place until Mon 4 Jan 15:00.',
      'CALA moves from 0 m to 200 m because BORA, which had to make way for ALBA, takes its place until Mon 4 Jan 19:00.',
    ]);
    expect([whyChain(changes, 'C'), whyChain(changes, 'B'), whyChain(changes, 'X')]).toEqual([
      changes,
      changes.slice(0, 2),
      [],
    ]);
  });

  test('news of its own that did not bind a call is not blamed', () => {
    const after = solved(
      scenario([ship('C', 8), ship('B', 3.9), ship('A', 2)], inSeoul),
      pushed.plan.assignments.map(({ cost, ...rest }) => rest),
    );
    expect(explainChanges(onTime, after)[1].cause).toEqual({ code: 'displaced', call: 'A' });
  });

  test('a cancellation frees the place', () => {
    const after = solved(row([]), [stay('C', 200, 8, 12), stay('B', 0, 4, 8)]);
    const changes = explainChanges(pushed, after, [logged('call.cancelled', { call: 'A' })]);
    expect(changes.map(({ reason }) => reason)).toEqual([
      'ALBA leaves the plan because its call was cancelled.',
      'BORA berths 2 h earlier (Mon 4 Jan 13:00) because ALBA, which was cancelled, leaves that place free.',
    ]);
    expect(changes[1].cause).toMatchObject({
      code: 'improved',
      call: 'A',
      event: { type: 'call.cancelled' },
    });
  });

  test.each([
    [
      'quay-closed',
      [ship('A', 0)],
      { closures: [{ id: 'w', quay: 'Q', toM: 50, until: at(1) }] },
      0,
      'quay.closed',
      { id: 'w', quay: 'Q' },
    ],
    [
      'pinned',
      [ship('A', 0, { pin: { positionM: 400 } })],
      {},
      0,
      'call.pinned',
      { call: 'A', positionM: 400 },
    ],
    [
      'berthed',
      [ship('A', 0, { berthed: { at: at(0), positionM: 400 } })],
      {},
      0,
      'vessel.berthed',
      { call: 'A', at: at(0) },
    ],
    ['arrived', [ship('A', 1)], {}, 1, 'vessel.arrived', { call: 'A', at: at(1) }],
    [
      'revised',
      [ship('A', 0, { preferred: { positionM: 400 } })],
      {},
      0,
      'call.announced',
      ship('A', 0),
    ],
    ['retracted', [ship('A', 1)], {}, 1, 'event.retracted', { id: 'x' }],
    ['overdue', [ship('A', 0)], { now: at(1) }, 1, none, none],
    ['improved', [ship('A', 0)], {}, 0, none, none],
  ])('the cause can be %s', (code, first, rest, start, type, data) => {
    const after = solved(row(first, rest), [
      stay('C', 0, 8, 12),
      stay('B', 0, 4, 8),
      stay('A', 400, start, start + 4),
    ]);
    const events = [
      { ...logged('call.unpinned', { call: 'C' }), sequence: 8 },
      ...(type ? [logged(type, data)] : []),
    ];
    expect(summaryOf(explainChanges(onTime, after, events))).toEqual([
      ['A', 'moved', code, none, none, type && 7],
    ]);
  });

  test('two that swap do not blame each other', () => {
    const pair = scenario([ship('A', 0), ship('B', 0)]);
    const changes = explainChanges(
      solved(pair, [stay('A', 0, 0, 4), stay('B', 0, 4, 8)]),
      solved(pair, [stay('A', 0, 4, 8), stay('B', 0, 0, 4)]),
    );
    expect(summaryOf(changes)).toEqual([
      ['B', 'retimed', 'improved', none, none, none],
      ['A', 'retimed', 'displaced', 'B', none, none],
    ]);
  });

  test('of two revised calls that swap, the one with much more work is the cause', () => {
    const pair = (hoursA, hoursB) =>
      scenario([
        ship('A', 0, { work: { hours: hoursA } }),
        ship('B', 0, { work: { hours: hoursB } }),
      ]);
    const before = solved(pair(4, 5), [stay('A', 0, 0, 4), stay('B', 0, 4, 9)]);
    const changes = explainChanges(
      before,
      solved(pair(12, 4.5), [stay('B', 0, 0, 5), stay('A', 0, 5, 17)]),
    );
    expect(changes.map(({ cause }) => cause)).toEqual([
      { code: 'revised' },
      { code: 'improved', call: 'A' },
    ]);
  });

  test('a call that must make room by berthing earlier is told from when its place is needed', () => {
    const before = solved(scenario([ship('B', 0)]), [stay('B', 0, 1, 5)]);
    const changes = explainChanges(
      before,
      solved(scenario([ship('B', 0), ship('A', 4)]), [stay('B', 0, 0, 4), stay('A', 0, 4, 8)]),
    );
    expect(changes[1].reason).toMatch(
      /because ALBA, which is new to the plan, needs its place from Mon 4 Jan 04:00/,
    );
  });

  test('a call that loses its place says what pushed it out, and what to do', () => {
    const after = solved(row([ship('A', 2)]), [stay('C', 0, 8, 12), stay('A', 0, 2, 6)], {
      unplaced: [{ call: 'B', reason: 'extend its deadline' }],
    });
    expect(explainChanges(onTime, after)[1]).toMatchObject({
      kind: 'removed',
      cause: { code: 'unplaced', call: 'A' },
      reason: expect.stringMatching(
        /^BORA loses its place because ALBA, .*: extend its deadline\.$/,
      ),
    });
  });
});

describe('cranes', () => {
  const calls = [loaded('A', 40), loaded('B', 40)];
  const before = solved(scenario(calls), [
    stay('A', 0, 0, 4, [shift(0, 4, 'K1')]),
    stay('B', 300, 0, 2, [shift(0, 2, 'K2', 'K3')]),
  ]);

  test('a failure goes on to the neighbour that gives up a crane, and so does the repair', () => {
    const given = scenario(calls, { outages: [{ crane: 'K1', from: at(0) }] });
    const after = solved(given, [
      stay('A', 0, 0, 4, [shift(0, 4, 'K2')]),
      stay('B', 300, 0, 4, [shift(0, 4, 'K3')]),
    ]);
    const changes = explainChanges(before, after, [logged('crane.failed', { crane: 'K1' })]);
    expect(summaryOf(changes)).toEqual([
      ['A', 'cranes', 'crane-failed', none, 'K1', 7],
      ['B', 'retimed', 'displaced', 'A', 'K2', 7],
    ]);
    expect(changes.map(({ reason }) => reason)).toEqual([
      'ALBA keeps its times but gets K2 instead of K1 because crane K1 is out of service.',
      'BORA sails 2 h later (Mon 4 Jan 04:00) because ALBA, which lost crane K1, takes K2 from it.',
    ]);
    expect(explainChanges(after, before).map(({ cause }) => cause)).toEqual([
      { code: 'crane-restored', crane: 'K1' },
      { code: 'improved', call: 'A', crane: 'K2' },
    ]);
  });

  test('a stuck crane is named for the one that it blocks', () => {
    const alone = (rest, cranes, positionM) =>
      solved(scenario([loaded('A', 10)], rest), [
        stay('A', positionM, 0, 1, [shift(0, 1, cranes)]),
      ]);
    const [change] = explainChanges(
      alone({}, 'K1', 400),
      alone({ outages: [{ crane: 'K2', blocksAtM: 300 }] }, 'K3', 400),
    );
    expect(change.reason).toMatch(/because crane K2 is stuck at 300 m, in the way of K1\.$/);
  });

  test('costs, past shifts and the way that shifts are cut make no change; a work report does', () => {
    const working = (now, moves, end, cranes) =>
      solved(
        scenario([loaded('A', moves, { berthed: { at: at(0), positionM: 0 } })], { now: at(now) }),
        [stay('A', 0, 0, end, cranes)],
      );
    const first = working(0, 50, 4, [shift(0, 1, 'K1', 'K2'), shift(1, 4, 'K1')]);
    expect(
      explainChanges(first, working(1, 30, 4, [shift(1, 2, 'K1'), shift(2, 4, 'K1')])),
    ).toEqual([]);
    const [change] = explainChanges(first, working(1, 40, 5, [shift(1, 5, 'K1')]), [
      logged('work.reported', { call: 'A', movesRemaining: 40 }),
    ]);
    expect([change.cause.code, change.reason]).toEqual([
      'work-reported',
      'ALBA sails 1 h later (Mon 4 Jan 05:00) because it has 40 moves left, not the expected 30 moves.',
    ]);
  });
});

test("a stranded vessel's stay moves on with the clock", () => {
  const stuck = [loaded('A', 10, { berthed: { at: at(0), positionM: 0 } })];
  const strandedAt = (now) =>
    solved(scenario(stuck, { now: at(now) }), [stay('A', 0, 0, now + 336)], {
      warnings: [{ code: 'stranded', call: 'A' }],
    });
  expect(explainChanges(strandedAt(0), strandedAt(1))).toMatchObject([
    { kind: 'retimed', cause: { code: 'stranded' } },
  ]);
});

test('a vessel that calls twice is told apart by its call', () => {
  const twice = scenario([ship('A', 0), ship('A2', 8, { vessel: { name: 'ALBA', lengthM: 200 } })]);
  const [first] = explainChanges(
    undefined,
    solved(twice, [stay('A', 0, 0, 4), stay('A2', 0, 8, 12)]),
  );
  expect(first).toMatchObject({
    kind: 'added',
    cause: { code: 'announced' },
    reason: expect.stringMatching(/^ALBA \(A\) is planned at 0 m/),
  });
});

describe('the rules of a working terminal', () => {
  const alone = (details, rest, assignment) =>
    solved(scenario([{ ...loaded('A', 40), ...details }], rest), [assignment]);
  const quick = stay('A', 0, 0, 2, [shift(0, 2, 'K1', 'K2')]);
  const slow = stay('A', 0, 0, 4, [shift(0, 4, 'K1')]);
  const before = alone({}, {}, quick);
  const told = (earlier, later, ...events) =>
    explainChanges(earlier, later, events).map(({ cause, reason }) => `${cause.code}: ${reason}`);

  test('a stop is named with its hours, and so is its end', () => {
    const wind = { id: 'wind', on: 'cranes', count: 0, from: at(1), until: at(4) };
    const paused = stay('A', 0, 0, 5, [shift(0, 1, 'K1', 'K2'), shift(4, 5, 'K1', 'K2')]);
    const stopped = alone({}, { limits: [wind] }, paused);
    expect(told(before, stopped, logged('limit.set', wind))).toEqual([
      'limit-set: ALBA sails 3 h later (Mon 4 Jan 05:00) because the limit “wind” stops the cranes from Mon 4 Jan 01:00 until Mon 4 Jan 04:00.',
    ]);
    expect(told(stopped, before, logged('limit.lifted', { id: 'wind' }))).toEqual([
      'limit-lifted: ALBA sails 3 h earlier (Mon 4 Jan 02:00) because the limit “wind” no longer holds it back.',
    ]);
  });

  test.each([
    [{ maxCranes: 1 }, 'it may now have 1 crane at most, not 2'],
    [{ cranes: ['K1'] }, 'K2 may no longer work it'],
  ])('a revision of its cranes to %j is named', (fields, because) => {
    const revised = alone({ work: { moves: 40, maxCranes: 2, ...fields } }, {}, slow);
    expect(told(before, revised)).toEqual([
      `revised: ALBA sails 2 h later (Mon 4 Jan 04:00) because ${because}.`,
    ]);
  });

  test('a measured pace is named', () => {
    const berthed = { at: at(0), positionM: 0 };
    const paced = { berthed, work: { moves: 40, maxCranes: 2, movesPerCraneHour: 5 } };
    const longer = stay('A', 0, 0, 4, [shift(0, 4, 'K1', 'K2')]);
    expect(told(alone({ berthed }, {}, quick), alone(paced, {}, longer))).toEqual([
      'work-reported: ALBA sails 2 h later (Mon 4 Jan 04:00) because by its pace so far, each crane will do 5 moves an hour, not 10.',
    ]);
  });

  test('an adopted plan is the cause of what no news explains', () => {
    const adopted = logged('plan.adopted', { version: 3, note: 'as agreed' });
    expect(told(before, alone({}, {}, slow), adopted)).toEqual([
      'adopted: ALBA sails 2 h later (Mon 4 Jan 04:00) because a planner went back to version 3 (as agreed).',
    ]);
  });

  test('a plan that a planner adopts, or that an undo brings back, has no chain of causes', () => {
    const given = scenario([ship('A', 0), ship('B', 0)]);
    const order = (a, b, rest = {}) =>
      solved(given, [stay('A', 0, a, a + 4), stay('B', 0, b, b + 4)], rest);
    expect(told(order(0, 4), order(4, 0), logged('plan.adopted', { assignments: [] }))).toEqual([
      'adopted: ALBA berths 4 h later (Mon 4 Jan 04:00) because a planner adopted this plan, and it gives way to BORA, which sails 4 h earlier.',
      'adopted: BORA berths 4 h earlier (Mon 4 Jan 00:00) because a planner adopted this plan.',
    ]);
    const restored = order(4, 0, { solver: { method: 'restored' } });
    expect(told(order(0, 4), restored, logged('event.retracted', { id: 'x' }))).toEqual(
      Array(2).fill(expect.stringMatching(/^retracted: .* brings back the plan before it\.$/)),
    );
  });

  test('a call that has missed its window gives way, and is told who gains how much', () => {
    const given = scenario([ship('A', 0, { proForma: at(-14) }), ship('B', 0)], {
      terminal: { windows: {} },
    });
    const order = (a, b) => solved(given, [stay('A', 0, a, a + 4), stay('B', 0, b, b + 4)]);
    expect(told(order(0, 4), order(4, 0))).toEqual([
      'improved: BORA berths 4 h earlier (Mon 4 Jan 00:00) because it now goes before ALBA, which has missed its window and sails 4 h later.',
      'displaced: ALBA berths 4 h later (Mon 4 Jan 04:00) because BORA, which sails 4 h earlier, takes its place until Mon 4 Jan 04:00.',
    ]);
  });

  test('a berth with a new name is a change that moves nothing', () => {
    const named = (id) =>
      solved(
        scenario([ship('A', 0)], {
          terminal: { quays: [{ id: 'Q', lengthM: 300, berths: [{ id, fromM: 0, toM: 300 }] }] },
        }),
        [stay('A', 0, 0, 4, [], { berth: id })],
      );
    expect(explainChanges(named('B1'), named('N1'))).toMatchObject([
      {
        cause: { code: 'reconfigured' },
        reason: 'ALBA stays where it is, but berth B1 is now called N1.',
        after: { berth: 'N1' },
      },
    ]);
  });

  test('places have their bollards, and a time in another year has its year', () => {
    const bollards = [0, 1, 2, 3].map((index) => ({ id: `${index + 1}`, atM: 200 * index }));
    const terminal = { quays: [{ id: 'Q', lengthM: 600, bollards }] };
    const given = scenario([ship('A', 0)], { now: at(-100), terminal });
    expect(told(undefined, solved(given, [stay('A', 200, 0, 4)]))[0]).toMatch(
      /at 200 m \(bollards 2–3\) from Mon 4 Jan 2027 00:00/,
    );
  });
});
