import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { callFactsOf, Fold, NO_FACTS } from '../index.js';
import { at } from '../testing/by-hand.js';
import { MemoryStore } from '../testing/memory-store.js';
import { outagesOf } from './crane-facts.js';
import { bare } from './draft-log.js';
import { byMoment } from './fact.js';
import { anyReport, craneReport, inTimeOrder, ofType } from './testing/any-report.js';

/** Events with distinct times, and the same in another order. */
const logsOf = (report, length) =>
  fc
    .array(report, length)
    .map(inTimeOrder)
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
    logsOf(anyReport, { minLength: 10, maxLength: 60, size: 'max' }),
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

      const standing = mixed.log.filter(({ outcome }) => outcome !== 'retracted').sort(byMoment);
      const ranking = { sources: ['agent'] };
      for (const { subject, reports } of mixed
        .live()
        .filter((fact) => /^call/.test(fact.subject))) {
        const whole = standing.filter((each) => each.subject === subject).map(bare);
        expect(callFactsOf({ reports }, ranking)).toEqual(callFactsOf({ reports: whole }, ranking));
      }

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
  await fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true });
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
