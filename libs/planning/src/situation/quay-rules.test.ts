import { describe, expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { nextReplanAt, sailedCallOf, sameVesselWarnings } from '../index.js';
import { at, call, QUAY, scenario, shift, solved, stay, terminal } from '../testing/by-hand.js';
import { event, MemoryStore } from '../testing/memory-store.js';

const configure = (hours, settings) => event('terminal.configured', hours, terminal(settings));
const storeOf = (settings, ...calls) =>
  new MemoryStore().send([
    configure(0, settings),
    ...calls.map((each) => event('call.announced', 0, each)),
  ]);
const actual = (type, id, hours, rest = {}) =>
  event(`vessel.${type}`, hours, { call: id, at: at(hours), ...rest });
const delay = (hours, eta) => event('vessel.delayed', hours, { call: 'A', eta: at(eta) });

describe('limits', () => {
  const wind = { id: 'wind', on: 'cranes', count: 0 };

  test('a stop with no end is planned for six more hours, until it is lifted', async () => {
    const store = await (await storeOf({})).sendEach(event('limit.set', 1, wind));
    const [early, late] = [store.situation(1), store.situation(9)];
    expect([early.scenario.limits, late.scenario.limits]).toEqual([
      [{ ...wind, from: at(1), until: at(7) }],
      [{ ...wind, from: at(1), until: at(15) }],
    ]);
    expect(late.warnings).toEqual([{ ...early.warnings[0], code: 'open-ended-stop' }]);
    expect(nextReplanAt(late, { assignments: [] })).toBe(at(10));
    await store.sendEach(event('limit.lifted', 10, { id: 'wind' }));
    expect(store.situation(10).scenario.limits).toBeUndefined();
    expect(store.situation(10).warnings).toEqual([]);
  });

  test('a standing one is not set or lifted, and one that replaces it goes when it does', async () => {
    const gangs = { id: 'gangs', on: 'cranes', count: 2 };
    const store = await storeOf({ limits: [gangs] });
    await expect(store.sendEach(event('limit.set', 1, gangs))).rejects.toThrow(
      /a standing limit has/,
    );
    await expect(store.sendEach(event('limit.lifted', 1, { id: 'gangs' }))).rejects.toThrow(
      /is a standing limit/,
    );
    await store.sendEach(event('limit.set', 1, { ...gangs, id: 'extra', replaces: 'gangs' }));
    expect(store.situation(1).scenario.limits).toHaveLength(1);
    const { scenario, warnings } = (await store.sendEach(configure(2, {}))).situation(2);
    expect([scenario.limits, warnings[0].code]).toEqual([undefined, 'unknown-reference']);
  });
});

test('a vessel that has just sailed leaves its place closed and its cranes on their way', async () => {
  const quays = [{ ...QUAY, clearanceM: 20 }];
  const store = await storeOf(
    { quays, turnoverMinutes: 90, craneTransferMinutes: 60 },
    call('A', { work: { moves: 60, maxCranes: 2 } }),
    call('B', { eta: at(9) }),
  );
  await store.sendEach(actual('berthed', 'A', 0, { positionM: 100 }));
  const cranes = [shift(0, 2, 'K1', 'K2'), shift(2, 4, 'K2')];
  const first = solved(store.situation(0).scenario, [
    stay('A', 100, 0, 4, cranes),
    stay('B', 0, 9, 13),
  ]);
  expect(store.situation(1, first).scenario.previous[0]).toEqual(stay('A', 100, 0, 4, cranes));

  const after = (await store.sendEach(actual('departed', 'A', 4))).situation(4, first).scenario;
  expect(after).toMatchObject({
    closures: [{ quay: 'Q', fromM: 80, toM: 320, until: at(6) }],
    lastWorked: [
      { crane: 'K1', call: 'A', until: at(2) },
      { crane: 'K2', call: 'A', until: at(4) },
    ],
  });
  expect(sailedCallOf(after.closures[0])).toBe('A');
  await store.sendEach(actual('berthed', 'B', 5, { positionM: 0 }));
  expect(store.situation(5, first).scenario.closures).toMatchObject([{ fromM: 200, toM: 320 }]);
  expect([store.situation(6, first).scenario.closures, store.live().length]).toEqual([[], 2]);
});

test('a departure that is reported a little early keeps the place until then', async () => {
  const store = await (
    await storeOf({}, call('A'))
  ).sendEach(
    actual('berthed', 'A', 0, { positionM: 0 }),
    actual('departed', 'A', 3.2, { at: at(3.9) }),
  );
  expect(store.situation(3.2).scenario.closures).toMatchObject([{ toM: 200, until: at(3.9) }]);
  expect(store.situation(3.9).scenario.closures).toEqual([]);
});

test('the first ETA of a call is its window, unless it has one', async () => {
  const store = await storeOf(
    { windows: { fromFirstEta: true } },
    call('A'),
    call('B', { proForma: at(7) }),
  );
  for (const hours of [1, 2, 3, 4, 5])
    await store.sendEach(event('call.announced', hours, call('A', { eta: at(10 * hours) })));
  expect(store.situation(5).scenario.calls.map(({ proForma }) => proForma)).toEqual([at(7), at(0)]);
});

test('renumbering berths and bollards moves no vessel, pin or preference', async () => {
  const quays = (low, high) => {
    const berths = [
      { id: low, fromM: 0, toM: 300 },
      { id: high, fromM: 300, toM: 600 },
    ];
    return [
      {
        ...QUAY,
        berths,
        bollards: [
          { id: low, atM: 0 },
          { id: high, atM: 300 },
        ],
      },
    ];
  };
  const store = await storeOf(
    { quays: quays('1', '2') },
    call('A'),
    call('B'),
    call('C', { preferred: { berth: '2' }, work: { hoursByBerth: { 2: 5 } } }),
  );
  await store.sendEach(
    actual('berthed', 'A', 0, { bollard: '1' }),
    configure(2, { quays: quays('2', '1') }),
    event('call.pinned', 1, { call: 'B', berth: '2' }),
  );
  const { scenario, warnings } = store.situation(2);
  expect([parseScenario(scenario).calls, warnings]).toMatchObject([
    [
      { berthed: { positionM: 0 } },
      { pin: { positionM: 300 } },
      { preferred: { positionM: 300 }, work: { hoursByBerth: { 1: 5 } } },
    ],
    [],
  ]);
});

test('a vessel that is long overdue is put off beyond those that wait, in steps, unless it has come', async () => {
  const store = await storeOf(
    {},
    call('A', { due: at(9) }),
    call('B', { eta: at(11), work: { hours: 30 } }),
  );
  const first = solved(store.situation(0).scenario, [stay('A', 0, 0, 4), stay('B', 0, 11, 41)]);
  const callAt = (hours) =>
    store.situation(hours, first).scenario.calls.find(({ id }) => id === 'A');
  expect(callAt(11)).toMatchObject({ eta: at(0), due: at(9) });
  expect([callAt(12), callAt(23)]).toEqual([
    call('A', { eta: at(36) }),
    call('A', { eta: at(36) }),
  ]);
  await store.sendEach(actual('arrived', 'B', 23));
  expect(callAt(23).eta).toBe(at(60));
  await store.sendEach(actual('arrived', 'A', 23, { at: at(0) }));
  expect(callAt(23).eta).toBe(at(0));
});

test('an ETA that wobbles into an earlier slot stays where it was planned, and a real change does not', async () => {
  const store = await (await storeOf({}, call('A', { eta: at(10) }))).sendEach(delay(1, 10.05));
  const first = solved(store.situation(1).scenario, [stay('A', 0, 11, 15)]);
  const etaAfter = async (report) =>
    (await store.sendEach(report)).situation(2, first).scenario.calls[0].eta;
  expect(await etaAfter(delay(1.2, 9.9))).toBe(at(10.05));
  expect(await etaAfter(delay(1.4, 10.1))).toBe(at(10.1));
  expect(await etaAfter(delay(1.6, 9.5))).toBe(at(9.5));
  expect(await etaAfter(event('call.revised', 2, { call: 'A', eta: at(10) }))).toBe(at(10));
});

test.each([
  [{ imo: 9000001 }, { imo: 'IMO 9000001', name: 'ALBA' }, 2, 1],
  [{ name: 'Alba' }, { imo: 9000001, name: 'ALBA' }, 2, 1],
  [{ imo: 9000001 }, { imo: 9000001 }, 4, 0],
  [{ imo: 9000001, name: 'ALBA' }, { imo: 9000002, name: 'ALBA' }, 2, 0],
  [{ imo: 0, name: 'TBN' }, { imo: 0, name: 'TBN' }, 2, 0],
])('vessels %j and %j, the second from hour %i, give %i warnings', (one, other, start, count) => {
  const given = scenario([call('A', { vessel: one }), call('B', { vessel: other })]);
  const assignments = [stay('A', 0, 0, 4), stay('B', 300, start, start + 4)];
  expect(sameVesselWarnings(given, { assignments })).toHaveLength(count);
});
