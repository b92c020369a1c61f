import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { anyNews, anyTerminal, inTimeOrder } from '../facts/testing/any-report.js';
import { at, call, shift, solved, stay, terminal } from '../testing/by-hand.js';
import { event, MemoryStore, retraction } from '../testing/memory-store.js';

const berthing = (id, positionM, hours = 0) =>
  event('vessel.berthed', hours, { call: id, at: at(0), positionM });
const announce = (id, work) => event('call.announced', 0, call(id, { work }));
const count = (hours, movesRemaining) =>
  event('work.reported', hours, { call: 'A', movesRemaining });
const cranesLimit = (hours, data) => event('limit.set', hours, { id: 'L', on: 'cranes', ...data });

/** A has 400 moves, and is planned with two cranes from 0 to 20. */
async function working(settings = {}) {
  const store = await new MemoryStore().sendEach(
    event('terminal.configured', 0, terminal(settings)),
    announce('A', { moves: 400, maxCranes: 2 }),
    berthing('A', 0),
  );
  const cranes = [shift(0, 20, 'K1', 'K2')];
  const published = solved(store.situation(0).scenario, [stay('A', 0, 0, 20, cranes)]);
  const workAt = (hours) => store.situation(hours, published).scenario.calls[0].work;
  return { store, published, workAt };
}

describe('work that was credited', () => {
  test.each([
    ['an outage', event('crane.failed', 9, { crane: 'K1', from: at(2), until: at(5) }), 30],
    ['that of another crane', event('crane.failed', 9, { crane: 'K3', from: at(2) }), 0],
    ['a wind stop', cranesLimit(9, { count: 0, from: at(2), until: at(4) }), 40],
    ['one gang', cranesLimit(9, { count: 1, from: at(2), until: at(4) }), 20],
  ])('is taken back by %s that is reported afterwards', async (_, report, moves) => {
    const { store, workAt } = await working();
    expect(workAt(9).moves).toBe(220);
    await store.sendEach(report);
    expect([workAt(9).moves, workAt(10).moves]).toEqual([220 + moves, 200 + moves]);
    await store.sendEach(retraction(10, report));
    expect(workAt(10).moves).toBe(200);
  });

  test.each([
    event('terminal.configured', 5, terminal({ movesPerCraneHour: 20 })),
    event('call.revised', 5, { call: 'A', work: { movesPerCraneHour: 20 } }),
  ])('stays as it was when $type changes the rate', async (report) => {
    const { store, workAt } = await working();
    await store.sendEach(report);
    expect([workAt(5).moves, workAt(6).moves]).toEqual([300, 260]);
  });

  test.each([
    [{ moves: 400, maxCranes: 2 }, { moves: 280 }],
    [{ hours: 20 }, { hours: 14 }],
  ])('leaves out the time that a vessel was off the quay, for %j', async (work, left) => {
    const store = await new MemoryStore().sendEach(
      event('terminal.configured', 0, terminal()),
      announce('A', work),
      berthing('A', 0),
      event('vessel.departed', 5, { call: 'A', at: at(5) }),
      event('vessel.berthed', 8, { call: 'A', at: at(8), positionM: 0 }),
    );
    expect(store.situation(9).scenario.calls[0].work).toMatchObject(left);
  });

  test('keeps within the gangs where no plan covered the time', async () => {
    const limits = [
      { id: 'gangs', on: 'cranes', count: 2 },
      { id: 'meal', on: 'cranes', count: 0, daily: { from: '02:00', until: '03:00' } },
    ];
    const store = await new MemoryStore().sendEach(
      event('terminal.configured', 0, terminal({ limits })),
      ...['A', 'B'].map((id) => announce(id, { moves: 400, maxCranes: 2 })),
      berthing('A', 0, 5),
      berthing('B', 300, 5),
    );
    expect(store.situation(5).scenario.calls.map(({ work }) => work.moves)).toEqual([360, 360]);
  });
});

describe('the pace of a vessel', () => {
  test('is taken from its second report on, and nearer to what it shows with each one', async () => {
    const { store, workAt } = await working();
    const rates = [];
    for (const hours of [4, 8, 12]) {
      await store.sendEach(count(hours, 400 - 15 * hours));
      rates.push(workAt(hours).movesPerCraneHour);
    }
    expect(rates).toEqual([undefined, 7.63, 7.56]);
    expect(workAt(13).moves).toBeCloseTo(220 - 2 * 7.56);
  });

  test('counts for less when the reports scatter, and not at all for a stoppage', async () => {
    const rateAfter = async (...left) => {
      const { store, workAt } = await working();
      await store.sendEach(...left.map((moves, index) => count(4 * (index + 1), moves)));
      return workAt(4 * left.length).movesPerCraneHour;
    };
    expect(await rateAfter(360, 280)).toBeGreaterThan((await rateAfter(340, 280)) + 1);
    expect(await rateAfter(320, 320, 240)).toBeUndefined();
  });

  test('lets the published plan stand while reports agree with it to within noise', async () => {
    const { store, published } = await working();
    for (const [index, off] of [4, -7, 6, -5, 3].entries()) {
      const hours = 2 * (index + 1);
      await store.sendEach(count(hours, 400 - 20 * hours + off));
      for (const now of [hours, hours + 1]) {
        const { scenario } = store.situation(now, published);
        const until = (end) =>
          solved(scenario, [stay('A', 0, 0, end, [shift(now, end, 'K1', 'K2')])]);
        expect(until(20).plan.assignments).toHaveLength(1);
        expect(() => until(19)).toThrow(/moves undone/);
      }
    }
  });
});

/** One vessel after the other, whatever the scenario says. Only the assignments matter here. */
function anyVersion(scenario, hours) {
  const assignments = ['A', '__proto__'].map((id, index) =>
    stay(id, 300 * index, hours + index, hours + 6, [
      shift(hours + index, hours + 5, `K${1 + (hours % 2)}`),
    ]),
  );
  return { scenario, plan: { assignments, unplaced: [], warnings: [] } };
}

test('an event and its retraction leave the scenario that the log gives without them, under the same plans', async () => {
  const news = fc.array(anyNews, { minLength: 15, maxLength: 30 });
  const property = fc.asyncProperty(anyTerminal, news, fc.nat(), async (data, reports, pick) => {
    const calls = ['A', '__proto__'].map((id) => announce(id, { moves: 400, maxCranes: 2 }));
    const events = inTimeOrder([{ type: 'terminal.configured', data }, ...calls, ...reports]);
    const wrong = events.at(-1 - (pick % reports.length));
    const [misled, spared] = [new MemoryStore(), new MemoryStore()];
    let published;
    for (const [index, each] of events.entries()) {
      await misled.sendEach(each);
      if (each !== wrong) await spared.sendEach(each);
      if (index % 3 !== 2) continue;
      const hours = Math.ceil(index / 2);
      // These plans also have calls that are over, which would otherwise not be read.
      for (const store of [misled, spared]) store.rows.forEach((row) => (row.live = true));
      const { scenario } = misled.situation(hours, published);
      expect(parseScenario(scenario)).toEqual(scenario);
      spared.situation(hours, published);
      if (index % 9 !== 5) published = anyVersion(scenario, hours);
    }
    await misled.sendEach({ ...retraction(17, wrong), source: wrong.source });
    expect(misled.situation(17, published).scenario).toEqual(
      spared.situation(17, published).scenario,
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
});
