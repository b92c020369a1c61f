import { describe, expect, test } from 'vitest';
import { isRetired } from '../index.js';
import { at, call, terminal } from '../testing/by-hand.js';
import { event, MemoryStore, retraction } from '../testing/memory-store.js';

const LOADED = { moves: 400, minCranes: 2, maxCranes: 3 };
const announce = (hours, rest = {}) =>
  event('call.announced', hours, call('A', { eta: at(10), work: LOADED, ...rest }));
const storeOf = (events, settings = {}) =>
  new MemoryStore().sendEach(
    event('terminal.configured', 0, terminal(settings)),
    announce(0),
    ...events,
  );
const actual =
  (type) =>
  (hours, atHours = hours, rest = {}) =>
    event(`vessel.${type}`, hours, { call: 'A', at: at(atHours), ...rest });
const [arrived, berthed, departed] = ['arrived', 'berthed', 'departed'].map(actual);
const cancel = (hours) => event('call.cancelled', hours, { call: 'A' });
const revise = (hours, fields) => event('call.revised', hours, { call: 'A', ...fields });

describe('a vessel leaves only by a departure that happened after it berthed', () => {
  test('whichever was reported first', async () => {
    const [first, second] = [{ positionM: 0 }, { positionM: 300 }];
    for (const events of [
      [berthed(10, 10, first), berthed(16, 16, second), departed(17, 15)],
      [departed(15), berthed(16, 16, second), berthed(17, 10, first)],
      [berthed(10, 10, first), berthed(16, 16, second), departed(17, 16)],
    ]) {
      expect((await storeOf(events)).call('A')).toMatchObject({
        status: 'berthed',
        berthed: { data: second },
        firstBerthed: { data: { at: at(10) } },
      });
    }
    expect((await storeOf([departed(20), berthed(21, 10)])).call('A').status).toBe('departed');
  });

  test('and a late report of an earlier one does not bring it back', async () => {
    const stale = departed(21, 9);
    const store = await storeOf([berthed(10), departed(20), stale]);
    expect([store.call('A').status, ...store.outcomes(stale)]).toEqual(['departed', 'superseded']);
  });

  test.each([
    ['a cancellation', [cancel(12)], /is cancelled, but is alongside/],
    ['a misdated departure', [departed(12, 9)], /sailed at Mon 4 Jan 09:00, before it berthed/],
    ['a departure dated the day before', [departed(14, -10)], /sailed at Sun 3 Jan 14:00/],
    ['a cancellation and a new ETA', [cancel(12), announce(13, { eta: at(99) })], /^$/],
  ])('%s frees no place', async (_, events, message) => {
    const store = await storeOf([berthed(10, 10, { positionM: 0 }), ...events]);
    const { scenario, warnings } = store.situation(14);
    expect(scenario.calls[0].berthed).toEqual({ at: at(10), quay: 'Q', positionM: 0 });
    expect(warnings.map((warning) => warning.message).join()).toMatch(message);
  });
});

describe('an actual that cannot be true', () => {
  test.each([
    ['2028-01-04T10:00:00Z', /365 days after .* is the year wrong, and 2027-01-04T10:00:00Z meant/],
    ['2026-01-04T10:00:00Z', /365 days before the call was expected.* is the year wrong/],
    ['2027-04-01T10:00:00Z', /are the day and month swapped/],
    ['2027-02-04T10:00:00Z', /is the month wrong/],
    ['2027-01-04T19:00:00Z', /9 h after .* is the offset wrong/],
  ])('is refused at %s, with the likely slip', async (time, message) => {
    for (const report of [arrived, berthed, departed])
      await expect(storeOf([report(10, 10, { at: time })])).rejects.toThrow(message);
  });

  test('is not one that is a little ahead, long before a wrong ETA, or reported days late', async () => {
    for (const events of [
      [arrived(9, 9.5)],
      [announce(1, { eta: at(9000) }), arrived(9)],
      [arrived(500, 9)],
    ])
      expect((await storeOf(events)).call('A').status).toBe('arrived');
  });

  test('is set aside with a warning if it came before its call', async () => {
    const store = await new MemoryStore().sendEach(
      event('terminal.configured', 0, terminal()),
      arrived(9, 9, { at: '2026-01-04T09:00:00Z' }),
      announce(0),
    );
    const { scenario, warnings } = store.situation(9);
    expect([scenario.calls[0].eta, warnings[0].message]).toEqual([
      at(10),
      expect.stringMatching(/arrived on Sun 4 Jan 2026 09:00, which cannot be true/),
    ]);
  });
});

describe('a call that is announced again', () => {
  const stay = () => [
    event('call.pinned', 1, { call: 'A', start: at(10) }),
    arrived(9),
    berthed(10),
    event('work.reported', 19, { call: 'A', movesRemaining: 0 }),
  ];
  const clean = { status: 'expected', call: { eta: at(170), work: LOADED }, firstEta: at(170) };

  test('begins a clean visit, even if the departure is reported after that', async () => {
    const next = () => announce(30, { eta: at(170) });
    const stale = berthed(32, 10);
    for (const events of [
      [departed(20), next()],
      [next(), departed(31, 20)],
      [departed(20), next(), stale],
    ]) {
      const facts = (await storeOf([...stay(), ...events])).call('A');
      expect(facts).toMatchObject({ ...clean, pin: undefined, progress: undefined });
    }
    const store = await storeOf([arrived(9), cancel(12), next()]);
    expect(store.call('A')).toMatchObject(clean);
  });

  test('does not with its old ETA, nor once the departure is retracted', async () => {
    const wrong = departed(20);
    const store = await storeOf([...stay(), wrong, announce(21)]);
    expect(store.call('A').status).toBe('departed');
    await store.sendEach(announce(30, { eta: at(170) }), retraction(31, wrong));
    expect(store.call('A')).toMatchObject({ status: 'berthed', progress: { time: at(19) } });
  });
});

describe('ETAs from several sources', () => {
  const eta = (hours, etaHours, source) => ({
    ...event('vessel.delayed', hours, { call: 'A', eta: at(etaHours) }),
    source,
  });
  async function etasAfter(reports, settings = {}) {
    const store = await storeOf([], settings);
    const seen = [];
    for (const report of reports) {
      const { call, expected } = (await store.sendEach(report)).call('A');
      seen.push(
        (Date.parse(call.eta) - Date.parse(at(0))) / 3_600_000 +
          '!'.repeat(expected.disputedBy.length),
      );
    }
    return seen.join(' ');
  }

  test('settle on the later while both repeat themselves, and follow news', async () => {
    const reports = [40, 46, 40, 46, 40, 43].map((each, turn) =>
      eta(turn + 1, each, turn % 2 ? 'ais' : 'agent'),
    );
    expect(await etasAfter(reports)).toBe('40 46 46!! 46!! 46!! 43');
  });

  test('are no longer disputed once one source falls silent', async () => {
    const often = [3.5, 4, 4.5, 5, 7.5].map((hours) => eta(hours, 40, 'ais'));
    expect(await etasAfter([eta(1, 46, 'agent'), eta(3, 46, 'agent'), ...often])).toBe(
      '46 46 40 46!! 46!! 46!! 40',
    );
  });

  test('go by rank while the better one is recent and has not passed', async () => {
    const ranked = { sources: ['pilots', 'agent'] };
    const reports = [eta(1, 40, 'agent'), eta(2, 46, 'ais'), eta(14, 46, 'ais')];
    expect(await etasAfter(reports, ranked)).toBe('40 40 46');
    expect(await etasAfter([eta(1, 3, 'pilots'), eta(4, 6, 'agent')], ranked)).toBe('3 6');
    expect(await etasAfter([eta(1, 40, 'pilots'), revise(2, { eta: at(30) })], ranked)).toBe(
      '40 30',
    );
    const store = await storeOf(reports.slice(0, 2), ranked);
    expect(store.logged(reports[1]).reason).toMatch(
      /source "agent", which the terminal trusts more/,
    );
  });
});

describe('a revision', () => {
  test('changes only its fields, until the next announcement or its retraction', async () => {
    const moves = revise(2, { work: { moves: 500 }, vessel: { draftM: 12 }, due: at(30) });
    const store = await storeOf([moves, revise(3, { due: null, vessel: { name: 'ALBA' } })]);
    const vessel = { lengthM: 200, name: 'ALBA' };
    expect(store.call('A').call).toEqual(
      call('A', {
        eta: at(10),
        vessel: { ...vessel, draftM: 12 },
        work: { ...LOADED, moves: 500 },
      }),
    );
    await store.sendEach(retraction(4, moves));
    expect(store.call('A').call).toEqual(call('A', { eta: at(10), vessel, work: LOADED }));
    await store.sendEach(revise(5, { work: { hours: 9 } }));
    expect(store.call('A').call.work).toEqual({ hours: 9 });
    await store.sendEach(announce(6));
    expect(store.call('A').call).toEqual(call('A', { eta: at(10), work: LOADED }));
  });

  test.each([
    [{ work: { maxCranes: 1 } }, /data.work.minCranes: must be at most maxCranes, 1, not 2/],
    [{ work: { moves: null } }, /data.work/],
    [{ eta: null }, /data.eta/],
    [{ earliest: at(11) }, /data.earliest: must not be after eta/],
    [{ work: { cranes: ['K7'] } }, /no crane "K7"/],
    [{}, /changes nothing/],
  ])('is refused if it is %j', async (fields, message) => {
    await expect(storeOf([revise(1, fields)])).rejects.toThrow(message);
  });

  test('that came before its call, and does not fit it, leaves a valid call and a warning', async () => {
    const store = await new MemoryStore().sendEach(
      event('terminal.configured', 0, terminal()),
      revise(1, { work: { maxCranes: 1 } }),
      announce(0),
    );
    const { scenario, warnings } = store.situation(1);
    expect([scenario.calls[0].work, warnings[0].code]).toEqual([
      { moves: 400, minCranes: 1, maxCranes: 1 },
      'report-ignored',
    ]);
  });
});

test('a retired terminal is not planned, and holds what comes until it is back', async () => {
  const [retired, news] = [event('terminal.retired', 1, undefined), cancel(2)];
  const store = await storeOf([retired, news]);
  expect([isRetired(store.live()), store.situation(2), ...store.outcomes(news)]).toEqual([
    true,
    undefined,
    'held',
  ]);
  await store.sendEach(retraction(3, retired));
  expect([store.situation(3).scenario.calls, ...store.outcomes(news)]).toEqual([[], 'applied']);
});

test('only a version that exists can be adopted or approved', async () => {
  const store = await storeOf([]);
  store.state.version = 2;
  for (const type of ['plan.adopted', 'plan.approved']) {
    await expect(store.sendEach(event(type, 1, { version: 3 }))).rejects.toThrow(
      'data.version: there is no version 3; the latest is 2',
    );
    const known = event(type, 1, { version: 2 });
    expect((await store.sendEach(known)).outcomes(known)).toEqual(['applied']);
  }
});
