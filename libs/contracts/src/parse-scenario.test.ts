import { expect, test } from 'vitest';
import { formatTime, HOUR_MS, parseScenario } from './index.js';

const at = (hours) => formatTime(Date.UTC(2027, 0, 4) + hours * HOUR_MS);
const QUAYS = [
  { id: 'Long', lengthM: 1205, cranes: [{ id: 'QC1' }] },
  {
    id: 'Pier',
    lengthM: 600,
    berths: [0, 300].map((fromM, index) => ({ id: `B${index + 1}`, fromM, toM: fromM + 300 })),
  },
];
const call = (rest = {}) => ({
  id: 'A',
  vessel: { lengthM: 200 },
  eta: at(1),
  work: { hours: 4 },
  ...rest,
});
const parse = (calls, rest = {}) =>
  parseScenario({ now: at(0), terminal: { id: 'north', quays: QUAYS }, calls, ...rest });

test('spells out berths, and keeps an assignment of a berthed vessel where it is', () => {
  const previous = [
    { call: 'A', quay: 'Pier', berth: 'B2', positionM: 315, start: at(0), end: at(4) },
  ];
  expect(
    parse([call({ preferred: { berth: 'B2' }, berthed: { at: at(0), berth: 'B1' } })], {
      previous,
    }),
  ).toMatchObject({
    calls: [
      { preferred: { quay: 'Pier', positionM: 300 }, berthed: { quay: 'Pier', positionM: 0 } },
    ],
    previous: [{ quay: 'Pier', positionM: 315 }],
  });
});

test.each([
  [
    { quay: 'Long', positionM: 94, start: at(2.2) },
    { quay: 'Long', positionM: 90, start: at(2) },
  ],
  [
    { quay: 'Long', positionM: 1005 },
    { quay: 'Long', positionM: 1000 },
  ],
  [
    { quay: 'Pier', positionM: 200 },
    { quay: 'Pier', positionM: 300 },
  ],
])('snaps the pin %j', (pin, snapped) => {
  expect(parse([call({ pin })]).calls[0].pin).toEqual(snapped);
});

test.each([
  [[call(), call()], {}, 'calls[1].id: another call has the id "A"'],
  [
    [call({ preferred: { quay: 'long' } })],
    {},
    'calls[0].preferred.quay: the terminal has no quay "long"; did you mean "Long"?',
  ],
  [
    [call({ pin: { berth: 'B1', quay: 'Long' } })],
    {},
    'calls[0].pin: berth "B1" is from 0 to 300 m on quay "Pier"',
  ],
  [[call({ berthed: { at: at(0), quay: 'Long' } })], {}, 'calls[0].berthed: names no place'],
  [[call({ work: { hoursByBerth: { B7: 3 } } })], {}, 'no berth "B7"; use one of B1, B2'],
  [
    [call({ eta: '9999-01-01T00:00:00Z' })],
    {},
    'calls[0].eta: "9999-01-01T00:00:00Z" is more than 50000 slots after now',
  ],
  [[], { outages: [{ crane: 'QC2' }] }, 'outages[0].crane: the terminal has no crane "QC2"'],
  [[], { closure: [] }, 'closure: unknown field "closure"; did you mean "closures"?'],
])('refusal %#', (calls, rest, message) => {
  expect(() => parse(calls, rest)).toThrow(message);
});

test('takes 1,000 calls over 70 days, but not any number', () => {
  const calls = (length) =>
    Array.from({ length }, (_, index) =>
      call({ id: `C${index}`, eta: at(Math.floor(index * 1.68)) }),
    );
  expect(parse(calls(1000)).calls).toHaveLength(1000);
  expect(() => parse(calls(2501))).toThrow(/has 2501 calls, and the limit/);
});
