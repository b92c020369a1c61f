import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { Fold, NO_FACTS } from '../index.js';
import { at, call, terminal } from '../testing/by-hand.js';
import { event, MemoryStore } from '../testing/memory-store.js';
import { outagesOf } from './crane-facts.js';

const hour = fc.integer({ min: 0, max: 60 }).map(at);
const id = fc.constantFrom('A', '__proto__');
const crane = fc.constantFrom('K1', 'K2');
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const ofType = (type, fields) => fc.record(fields).map((data) => ({ type, data }));

const craneReport = fc.oneof(
  ofType('crane.failed', {
    crane,
    id: maybe(fc.constantFrom('x', 'y')),
    from: maybe(hour),
    until: maybe(fc.constant(at(70))),
  }),
  ofType('crane.restored', { crane, id: maybe(fc.constantFrom('x', 'y')) }),
);
const anyReport = fc.oneof(
  fc
    .constantFrom(30, 60)
    .map((slotMinutes) => ({ type: 'terminal.configured', data: terminal({ slotMinutes }) })),
  ofType('tide.updated', { anyTimeDraftM: fc.nat(20), windows: fc.constant([]) }),
  {
    weight: 3,
    arbitrary: fc
      .tuple(id, hour, fc.nat(900))
      .map(([name, eta, moves]) => ({
        type: 'call.announced',
        data: call(name, { eta, work: { moves, maxCranes: 1 } }),
      })),
  },
  ofType('call.cancelled', { call: id }),
  ofType('vessel.delayed', { call: id, eta: hour }),
  ofType('vessel.arrived', { call: id, at: hour }),
  ofType('vessel.berthed', { call: id, at: hour, positionM: maybe(fc.nat(400)) }),
  ofType('work.reported', { call: id, movesRemaining: fc.nat(900) }),
  ofType('vessel.departed', { call: id, at: hour }),
  ofType('quay.closed', { id, quay: fc.constant('Q'), from: maybe(hour) }),
  ofType('quay.reopened', { id }),
  ofType('call.pinned', { call: id, start: hour }),
  ofType('call.unpinned', { call: id }),
  craneReport,
  {
    weight: 4,
    arbitrary: ofType('event.retracted', { id: fc.nat(30).map((index) => `e${index}`) }),
  },
);

/** Events with distinct times, and the same in another order. */
const logsOf = (report, length) =>
  fc
    .array(report, length)
    .map((reports) =>
      reports
        .map(({ type, data }, index) => event(type, index / 2, data, `e${index}`))
        .filter((each) => each.id !== each.data.id),
    )
    .chain((events) =>
      fc.tuple(
        fc.constant(events),
        fc.shuffledSubarray(events, { minLength: events.length }),
        fc.integer({ min: 1, max: 12 }),
      ),
    );

async function inBatches(events, size) {
  const store = new MemoryStore();
  for (let from = 0; from < events.length; from += size)
    await store.send(events.slice(from, from + size));
  return store;
}

const reportedBy = (facts) =>
  Object.fromEntries(
    facts.flatMap(({ subject, reports }) =>
      reports.length > 0 ? [[subject, reports.map((each) => each.id)]] : [],
    ),
  );

test('any shuffle, in batches of any size, gives the same facts, and the log rebuilds them', async () => {
  const property = fc.asyncProperty(
    logsOf(anyReport, { minLength: 10, maxLength: 40, size: 'max' }),
    async ([events, shuffled, size]) => {
      const [ordered, mixed] = [await inBatches(events, 1), await inBatches(shuffled, size)];
      expect(reportedBy(mixed.live())).toEqual(reportedBy(ordered.live()));
      expect(mixed.state.heldEvents).toBe(
        mixed.log.filter(({ outcome }) => outcome === 'held').length,
      );

      const rebuilt = new Fold(NO_FACTS, { terminalId: 'north', latestTime: null, heldEvents: 0 });
      for (const each of mixed.log) await rebuilt.add(each);
      expect(reportedBy(rebuilt.changedFacts())).toEqual(reportedBy(mixed.live()));
      expect(rebuilt.outcomes().map(({ outcome }) => outcome)).toEqual(
        mixed.log.map(({ outcome }) => outcome),
      );

      const neverCame = await inBatches(
        events.filter(
          (each) => each.type !== 'event.retracted' && ordered.logged(each).outcome !== 'retracted',
        ),
        99,
      );
      const scenario = mixed.situation(20)?.scenario;
      expect(scenario).toEqual(neverCame.situation(20)?.scenario);
      if (scenario) expect(parseScenario(scenario)).toEqual(scenario);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
});

test('forgetting old crane reports changes no outage that still matters, in any order', async () => {
  const current = (outages) => outages.filter(({ until }) => until === undefined || until > at(20));
  const property = fc.asyncProperty(
    logsOf(
      fc.oneof(
        { weight: 20, arbitrary: craneReport },
        ofType('event.retracted', { id: fc.nat(99).map((index) => `e${index}`) }),
      ),
      {
        minLength: 125,
        maxLength: 135,
      },
    ),
    async ([events, shuffled, size]) => {
      const [ordered, mixed] = [await inBatches(events, size), await inBatches(shuffled, size)];
      expect(reportedBy(mixed.live())).toEqual(reportedBy(ordered.live()));
      expect(current(outagesOf(mixed.rows.get('cranes').reports))).toEqual(
        current(outagesOf(ordered.log.filter(({ outcome }) => outcome !== 'retracted'))),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
});
