import { describe, expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { explainChanges, isNewVersion, nextReplanAt } from '../index.js';
import { at, call, QUAY, shift, solved, stay, terminal } from '../testing/by-hand.js';
import { event, MemoryStore } from '../testing/memory-store.js';

const storeOf = (settings, ...calls) =>
  new MemoryStore().send([
    event('terminal.configured', 0, terminal(settings)),
    ...calls.map((each) => event('call.announced', 0, each)),
  ]);
const berthing = (hours, rest = {}) =>
  event('vessel.berthed', hours, { call: 'A', at: at(hours), quay: 'Q', positionM: 0, ...rest });
const loaded = (moves) => call('A', { work: { moves, maxCranes: 3 } });
const idsOf = ({ scenario }) => scenario.calls.map(({ id }) => id);

test('the previous plan says which calls it planned for another ETA', async () => {
  const store = await storeOf({}, call('A', { eta: at(5) }), call('B', { eta: at(5) }));
  const first = solved(store.situation(0).scenario, [stay('A', 0, 5, 9), stay('B', 200, 5, 9)]);
  await store.sendEach(event('vessel.delayed', 1, { call: 'B', eta: at(3) }));
  const { previous } = store.situation(1, first).scenario;
  expect(Object.fromEntries(previous.map(({ call, eta }) => [call, eta]))).toEqual({ B: at(5) });
});

describe('remaining work', () => {
  const leftAt = (store, hours, published = undefined) =>
    store.situation(hours, published).scenario.calls[0].work;

  test('follows the published cranes across versions, and maxCranes where no plan covered the time', async () => {
    const store = await (await storeOf({}, loaded(200))).sendEach(berthing(0));
    const first = solved(store.situation(2).scenario, [stay('A', 0, 0, 16, [shift(2, 16, 'K1')])]);
    expect(first.scenario.calls[0].work.moves).toBe(200 - 2 * 30);
    const second = solved(store.situation(4.5, first).scenario, [
      stay('A', 0, 0, 10, [shift(4, 10, 'K1', 'K2')]),
    ]);
    expect(second.scenario.calls[0].work.moves).toBe(140 - 2 * 10);
    expect(leftAt(store, 5, second).moves).toBe(120 - 20);
    expect(leftAt(store, 7, second).moves).toBe(120 - 60);

    await store.sendEach(event('work.reported', 3, { call: 'A', movesRemaining: 150 }));
    expect(leftAt(store, 7, second).moves).toBe(150 - 10 - 60);
  });

  test('keeps to the plan after a berthing or a report in the middle of a slot', async () => {
    const store = await (await storeOf({}, loaded(40))).sendEach(berthing(0.7));
    const first = solved(store.situation(0.7).scenario, [
      stay('A', 0, 0.7, 4, [shift(0, 4, 'K1')]),
    ]);
    expect(leftAt(store, 2, first).moves).toBe(20);
    await store.sendEach(event('work.reported', 2.5, { call: 'A', movesRemaining: 19 }));
    expect([leftAt(store, 2.5, first).moves, leftAt(store, 3, first).moves]).toEqual([19, 9]);
  });

  test('grows with a new total, since what is done stays done', async () => {
    const store = await (
      await storeOf({}, loaded(200))
    ).sendEach(berthing(0), event('call.announced', 3, loaded(260)));
    await store.sendEach(
      event('call.announced', 4, loaded(300)),
      event('work.reported', 3.5, { call: 'A', movesRemaining: 100 }),
    );
    expect(leftAt(store, 3.9).moves).toBe(100 + 300 - 260);
  });

  test('carries on when the vessel shifts, and starts again when the time is corrected', async () => {
    const store = await (
      await storeOf({}, call('A', { work: { hours: 10 } }))
    ).sendEach(berthing(0));
    expect(leftAt(store, 2)).toEqual({ hours: 8 });
    expect(leftAt(await store.sendEach(berthing(2, { at: at(1) })), 2)).toEqual({ hours: 9 });
    expect(leftAt(await store.sendEach(berthing(4, { positionM: 300 })), 5)).toEqual({ hours: 6 });
  });
});

test('a call enters the horizon in time, and one that has left is not read again', async () => {
  const store = await storeOf(
    { horizonHours: 48 },
    call('A'),
    call('B', { eta: at(50) }),
    call('C', { eta: '9999-01-01T00:00:00Z' }),
  );
  await store.sendEach(event('vessel.departed', 1, { call: 'A', at: at(1) }));
  const early = store.situation(1);
  expect([idsOf(early), nextReplanAt(early, { assignments: [] })]).toEqual([[], at(2)]);
  expect(idsOf(store.situation(2))).toEqual(['B']);
  expect(store.live()).toHaveLength(3);
});

test('an overdue warning stays the same while the plan slides, and ends with a report', async () => {
  const store = await storeOf(
    { timeZone: 'Asia/Seoul' },
    call('A', { vessel: { name: 'ALBA', lengthM: 200 } }),
  );
  const start = store.situation(0);
  const first = solved(start.scenario, [stay('A', 0, 0, 4)]);
  expect([store.situation(0.9, first).warnings, nextReplanAt(start, first.plan)]).toEqual([
    [],
    at(1),
  ]);

  const { scenario, warnings } = store.situation(1, first);
  expect(warnings).toEqual([
    {
      code: 'overdue',
      call: 'A',
      message: 'ALBA was planned to berth at Mon 4 Jan 09:00. Report its berthing or a new ETA.',
    },
  ]);
  const slid = solved(scenario, [stay('A', 0, 1, 5)], { warnings });
  expect(
    isNewVersion(slid.plan, { unplaced: [], warnings: store.situation(1.5, slid).warnings }, []),
  ).toBe(false);
  expect(store.situation(2, slid).warnings).toEqual(warnings);

  const alongside = (await store.sendEach(berthing(2))).situation(2, slid);
  const working = solved(alongside.scenario, [stay('A', 0, 2, 6)]);
  expect([
    isNewVersion(slid.plan, working.plan, []),
    alongside.warnings,
    nextReplanAt(alongside, working.plan),
  ]).toEqual([true, [], at(6)]);
  expect(store.situation(6, working).warnings[0].message).toMatch(
    /planned to sail at Mon 4 Jan 15:00/,
  );
});

describe('assumed progress', () => {
  async function planned() {
    const store = await storeOf(
      { progress: 'assumed', mooringMinutes: 60 },
      call('A', { eta: at(2) }),
    );
    return { store, first: solved(store.situation(0).scenario, [stay('A', 100, 2, 7)]) };
  }

  test('takes the plan as carried out, with no change until the vessel sails, and remembers that it did', async () => {
    const { store, first } = await planned();
    for (const [hours, left] of [
      [2, 5],
      [4, 3],
    ]) {
      const { scenario, warnings } = store.situation(hours, first);
      expect([scenario.calls[0], warnings]).toMatchObject([
        { berthed: { at: at(2), positionM: 100 }, work: { hours: left } },
        [],
      ]);
    }
    const empty = solved(store.situation(7, first).scenario, []);
    expect(explainChanges(first, empty)).toMatchObject([
      { kind: 'removed', cause: { code: 'departed' } },
    ]);
    await store.sendEach(event('call.announced', 9, call('A', { eta: at(3), work: { hours: 9 } })));
    expect(idsOf(store.situation(9, empty))).toEqual([]);
  });

  test('does not put off a departure by replanning while the vessel unmoors', async () => {
    const store = await storeOf({ progress: 'assumed', unmooringMinutes: 120 }, call('A'));
    const first = solved(store.situation(0).scenario, [stay('A', 0, 0, 6)]);
    expect([idsOf(store.situation(4, first)), idsOf(store.situation(5, first))]).toEqual([
      ['A'],
      [],
    ]);
  });

  test('gives way to a report', async () => {
    const { store, first } = await planned();
    store.situation(3, first);
    await store.sendEach(event('work.reported', 6, { call: 'A', hoursRemaining: 3 }));
    expect(store.situation(7, first).scenario.calls[0].work).toEqual({ hours: 2 });
    const empty = solved(store.situation(20, first).scenario, []);
    await store.sendEach(event('vessel.delayed', 21, { call: 'A', eta: at(30) }));
    expect(store.situation(21, empty).scenario.calls).toEqual([call('A', { eta: at(30) })]);
  });
});

test('pins are snapped to the grids and listed oldest first', async () => {
  const store = await storeOf({}, call('A', { eta: at(1.2) }), call('B'), call('C'));
  await store.sendEach(
    event('call.pinned', 0.5, { call: 'A', positionM: 96, start: at(1.3) }),
    event('call.pinned', 0.2, { call: 'C', start: at(3.4) }),
  );
  expect(store.situation(1).scenario.calls.map(({ id, pin }) => [id, pin])).toEqual([
    ['C', { start: at(3) }],
    ['A', { quay: 'Q', positionM: 100, start: at(2) }],
    ['B', undefined],
  ]);
});

test('outages add up, an id replaces, and restoring ends only those under way', async () => {
  const failed = (hours, data) => event('crane.failed', hours, data);
  const store = await (
    await storeOf({})
  ).sendEach(
    failed(1, { crane: 'K1' }),
    failed(1, { crane: 'K1', id: 'service', from: at(20), until: at(24) }),
    failed(1, { crane: 'K2', id: 'hoist' }),
    failed(2, { crane: 'K3', id: 'hoist' }),
    event('crane.restored', 3.5, { crane: 'K1' }),
  );
  expect(store.situation(3.5).scenario.outages).toEqual([
    { crane: 'K1', from: at(1), until: at(3.5) },
    { crane: 'K1', id: 'service', from: at(20), until: at(24) },
    { crane: 'K3', id: 'hoist', from: at(2) },
  ]);
  await store.sendEach(event('crane.restored', 4, { crane: 'K1', id: 'service' }));
  expect(store.situation(4).scenario.outages.map(({ crane }) => crane)).toEqual(['K3']);
});

test('reopening ends a closure', async () => {
  const store = await (
    await storeOf({})
  ).sendEach(
    event('quay.closed', 1, { id: 'works', quay: 'Q' }),
    event('quay.reopened', 2.5, { id: 'works' }),
  );
  expect(store.situation(2.5).scenario.closures).toEqual([
    { id: 'works', quay: 'Q', until: at(2.5) },
  ]);
  expect(store.situation(3).scenario.closures).toEqual([]);
});

test('what a new configuration removed is set aside with a warning, and the scenario stays valid', async () => {
  const old = {
    id: 'Old',
    lengthM: 300,
    berths: [{ id: 'B1', fromM: 0, toM: 300 }],
    cranes: [{ id: 'K9' }],
  };
  const store = await storeOf(
    { quays: [QUAY, old] },
    call('A'),
    call('B', { preferred: { berth: 'B1' }, work: { hoursByBerth: { B1: 5 } } }),
  );
  await store.sendEach(
    berthing(0, { quay: 'Old' }),
    event('call.pinned', 0, { call: 'B', berth: 'B1', start: at(4) }),
    event('crane.failed', 0, { crane: 'K9' }),
    event('quay.closed', 0, { id: 'works', quay: 'Old' }),
    event('terminal.configured', 1, terminal()),
  );
  const { scenario, warnings } = store.situation(1);
  expect(parseScenario(scenario)).toEqual(scenario);
  expect(scenario).toMatchObject({
    calls: [{ berthed: { quay: 'Q' } }, { pin: { start: at(4) }, work: { hours: 5 } }],
    outages: [],
    closures: [],
  });
  const unknown = 'unknown-reference';
  expect(warnings.map(({ code }) => code)).toEqual([
    'place-assumed',
    unknown,
    unknown,
    'pin-broken',
    unknown,
    unknown,
  ]);
});

test('a berthing with no place, told or planned, takes a free one', async () => {
  const store = await (
    await storeOf({}, call('A'), call('B'))
  ).sendEach(event('vessel.berthed', 0, { call: 'B', at: at(0) }), berthing(0));
  expect(store.situation(0).scenario.calls.map(({ berthed }) => berthed.positionM)).toEqual([
    0, 200,
  ]);
});

test('a report of more work than any plan could hold is cut down to what a scenario allows', async () => {
  const store = await storeOf(
    { slotMinutes: 1 },
    call('A'),
    call('B', { work: { moves: 10, maxCranes: 3 } }),
  );
  for (const id of ['A', 'B'])
    await store.sendEach(
      berthing(0, { call: id }),
      event('work.reported', 0, { call: id, hoursRemaining: 8760 }),
    );
  const { calls } = parseScenario(store.situation(0).scenario);
  expect(calls.map(({ work }) => Math.round(work.hours ?? work.moves))).toEqual([833, 100_000]);
});

test('a berthing dated after the work could end is taken as of its report', async () => {
  const store = await (await storeOf({}, call('A'))).sendOld(berthing(1.5, { at: at(500) }));
  expect(store.situation(2).scenario.calls[0]).toMatchObject({
    berthed: { at: at(1.5) },
    work: { hours: 3 },
  });
});
