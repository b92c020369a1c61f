import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, LIMITS, parseEvent, unwrapEvent } from './index.js';

const TIME = '2027-01-04T06:00:00+09:00';
const CALL = {
  id: 'A',
  vessel: { name: 'ALBA', lengthM: 200 },
  eta: TIME,
  work: { moves: 900, maxCranes: 3 },
  preferred: { quay: 'Q' },
};
const QUAY = { id: 'Q', lengthM: 600 };

const eventOf = (type, data, rest = {}) => ({ id: 'e1', type, data, ...rest });
const announcing = (rest) => eventOf('call.announced', { ...CALL, ...rest });
const configuring = (rest) =>
  eventOf('terminal.configured', { id: 'north', quays: [QUAY], ...rest });
const berth = (id, fromM, toM) => ({ id, fromM, toM });

test('fills in defaults, and takes null as no value and extension attributes as none of its business', () => {
  const given = eventOf(
    'crane.failed',
    { crane: 'K1', until: null },
    { time: null, traceparent: 'x' },
  );
  expect(parseEvent(given)).toEqual({
    source: '/',
    id: 'e1',
    type: 'crane.failed',
    data: { crane: 'K1' },
  });
  expect([unwrapEvent({ pattern: 'fairlead.in.north', data: given }), unwrapEvent(given)]).toEqual([
    given,
    given,
  ]);
});

test.each(['2027-01-04 06:00:00+09:00', '2027-01-04t06:00:00+0900'])('reads the time %s', (eta) => {
  expect(parseEvent(announcing({ eta })).data.eta).toBe(TIME);
});

test('keeps ids that mean something to JavaScript', () => {
  const work = JSON.parse('{ "hoursByBerth": { "__proto__": 3, "constructor": 4 } }');
  expect(JSON.stringify(parseEvent(announcing({ work })).data.work)).toBe(JSON.stringify(work));
});

test.each([
  [[], 'must be an object, not a list'],
  [eventOf('vessel.delay', {}), 'type: cannot be "vessel.delay"; did you mean "vessel.delayed"?'],
  [eventOf('call.cancelled', { call: 17 }), 'data.call: must be text, not 17; put it in quotes'],
  [announcing({ eta: '2027-01-04T06:00:00' }), 'data.eta: "2027-01-04T06:00:00" has no offset'],
  [announcing({ eta: '2027-02-30T06:00:00Z' }), 'data.eta: must be a time with an offset'],
  [announcing({ due: '0001-01-01T00:00:00Z' }), 'data.due: must be in the years 1970 to 9999'],
  [announcing({ earliest: '2027-01-05T00:00:00Z' }), 'data.earliest: must not be after eta'],
  [
    announcing({ vessel: { lenghtM: 200 } }),
    'data.vessel.lenghtM: unknown field "lenghtM"; did you mean "lengthM"?',
  ],
  [
    announcing({ work: undefined }),
    'data.work: is missing; give one of { moves, maxCranes }, { hours } and { hoursByBerth }',
  ],
  [announcing({ work: { moves: 900 } }), 'data.work.maxCranes: is missing'],
  [announcing({ work: { hour: 9 } }), 'data.work: unknown field "hour"; did you mean "hours"?'],
  [announcing({ work: { hours: 9, moves: 9, maxCranes: 1 } }), 'data.work: must be exactly one of'],
  [
    announcing({ work: { hours: '9' } }),
    'data.work.hours: must be a number, not "9"; drop the quotes',
  ],
  [
    announcing({ work: { moves: 1e9, maxCranes: 3 } }),
    'data.work.moves: must be at most 100000, not 1000000000',
  ],
  [
    announcing({ work: { moves: 9, minCranes: 4, maxCranes: 3 } }),
    'data.work.minCranes: must be at most maxCranes, 3, not 4',
  ],
  [
    announcing({ work: { hoursByBerth: { B1: -1 } } }),
    'data.work.hoursByBerth.B1: must be a number of hours',
  ],
  [
    eventOf('work.reported', { call: 'A' }),
    'data: must have exactly one of movesRemaining and hoursRemaining',
  ],
  [eventOf('call.pinned', { call: 'A' }), 'data: pins nothing'],
  [
    eventOf('quay.closed', { id: 'w', quay: 'Q', from: TIME, until: TIME }),
    'data.until: must be after from',
  ],
  [configuring({ timeZone: 'Seoul' }), 'data.timeZone: must be an IANA time zone'],
  [configuring({ quays: [QUAY, QUAY] }), 'data.quays[1].id: another quay has the id "Q"'],
  [
    configuring({ quays: [{ ...QUAY, cranes: [{ id: 'K' }, { id: 'K' }] }] }),
    'data.quays[0].cranes[1].id: another crane',
  ],
  [
    configuring({ quays: [{ ...QUAY, berths: [berth('B2', 300, 600), berth('B1', 0, 300)] }] }),
    'list berths in quay order',
  ],
  [
    configuring({ quays: [{ ...QUAY, berths: [berth('B1', 0, 700)] }] }),
    "toM: must be at most the quay's lengthM, 600, not 700",
  ],
  [configuring({ quays: [{ ...QUAY, gridM: 0.001 }] }), 'gridM: must be at least 0.1, not 0.001'],
  [
    configuring({ quays: [{ id: 'Q', lengthM: 5000, gridM: 0.1 }] }),
    'data.quays: have 50000 grid positions in all',
  ],
  [configuring({ slotMinutes: 1, horizonHours: 8760 }), 'data.horizonHours: 8760 is 525600 slots'],
])('refusal %#, which names the field, the value and the fix', (input, message) => {
  expect(() => parseEvent(input)).toThrow(message);
});

test('refuses an event that is too large or too deep', () => {
  expect(() => parseEvent(announcing({ id: '선'.repeat(LIMITS.eventBytes / 3) }))).toThrow(
    /bytes; the limit is/,
  );
  expect(() =>
    parseEvent(eventOf('call.cancelled', JSON.parse('['.repeat(50_000) + ']'.repeat(50_000)))),
  ).toThrow(/nested more than 16/);
});

function pathsIn(value, path = []) {
  const inner = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return [path, ...inner.flatMap(([key, field]) => pathsIn(field, [...path, key]))];
}

function replaced(value, [step, ...rest], replacement) {
  if (step === undefined) return replacement;
  return Object.assign(structuredClone(value), {
    [step]: replaced(value[step], rest, replacement),
  });
}

test('any damage to an event gives a short refusal, or an event that reads back the same', () => {
  const tide = { anyTimeDraftM: 12, windows: [{ from: TIME, until: TIME, maxDraftM: 14 }] };
  const quays = [{ ...QUAY, berths: [berth('B1', 0, 300)], cranes: [{ id: 'K1', toM: 300 }] }];
  const sound = [
    announcing({}),
    announcing({ work: { hoursByBerth: { B1: 3 } } }),
    configuring({ tide, quays, timeZone: 'UTC', costs: { waitPerHour: 1 } }),
  ];
  const targets = sound.flatMap((event) => pathsIn(event).map((path) => [event, path]));
  const damage = fc.oneof(
    fc.jsonValue(),
    fc.double(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(undefined, 'x'.repeat(9000), { toString: 1 }, TIME),
  );
  const property = fc.property(
    fc.constantFrom(...targets),
    damage,
    ([event, path], replacement) => {
      let parsed;
      try {
        parsed = parseEvent(replaced(event, path, replacement));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        for (const { message } of error.faults) expect(message).toMatch(/^(?!Invalid).{5,400}$/s);
        return;
      }
      expect(JSON.stringify(parseEvent(JSON.parse(JSON.stringify(parsed))))).toBe(
        JSON.stringify(parsed),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
