import { expect, test } from 'vitest';
import { parseEvent, performanceSchema } from '#contracts';
import { subjectOf } from '../facts/subject.js';
import { at, call, scenario, stay } from '../testing/by-hand.js';
import { performanceOf } from './performance.js';
import { sailedStays } from './sailed-stays.js';

const { terminal } = scenario([]);
const hours = (from, until) => ({ from: Date.parse(at(from)), until: Date.parse(at(until)) });
const log = (...rows) =>
  rows
    .map(([hour, type, data], index) => {
      const event = parseEvent({ id: `e${index}`, type, time: at(hour), data });
      return { ...event, sequence: index + 1, subject: subjectOf(event) };
    })
    .reverse();
const announced = (hour, id, eta, rest = {}) => [
  hour,
  'call.announced',
  call(id, { eta: at(eta), ...rest }),
];
const berthed = (hour, id, positionM, time = hour) => [
  hour,
  'vessel.berthed',
  { call: id, at: at(time), quay: 'Q', positionM },
];
const sailed = (hour, id) => [hour, 'vessel.departed', { call: id, at: at(hour) }];

test('each call is measured against what was expected a day before it berthed', async () => {
  const work = { moves: 600, maxCranes: 2 };
  const events = log(
    announced(0, 'A', 30, { service: 'AE1', work }),
    [5, 'vessel.delayed', { call: 'A', eta: at(32) }],
    [20, 'vessel.delayed', { call: 'A', eta: at(35) }],
    [36, 'vessel.arrived', { call: 'A', at: at(36) }],
    berthed(40, 'A', 0),
    sailed(50, 'A'),
    announced(0, 'B', 44, { service: 'AE1', work }),
    berthed(42, 'B', 300),
    sailed(62, 'B'),
    announced(50, 'C', 60),
    berthed(61, 'C', 0),
    sailed(65, 'C'),
  );
  const plans = { [`A ${at(16)}`]: stay('A', 0, 32, 44), [`B ${at(18)}`]: stay('B', 0, 44, 64) };
  const plannedAt = async (id, time) =>
    plans[`${id} ${new Date(time).toISOString().slice(0, 19)}Z`];
  const report = performanceSchema.parse(
    await performanceOf(terminal, events, hours(0, 100), plannedAt),
  );
  expect(report.calls).toMatchObject([
    { waitingHours: 4, etaErrorHours: 4, startErrorHours: 8, endErrorHours: 6, placeKept: true },
    { waitingHours: 0, etaErrorHours: -2, startErrorHours: -2, placeKept: false },
    { waitingHours: 1, etaErrorHours: null, startErrorHours: null, movesPerBerthHour: null },
  ]);
  expect(report.services).toMatchObject([
    {
      service: 'AE1',
      calls: 2,
      berthOnArrivalRate: 0.5,
      meanWaitingHours: 2,
      movesPerBerthHour: 40,
      meanEtaErrorHours: 3,
      meanStartErrorHours: 5,
      meanEndErrorHours: 4,
      placeKeptRate: 0.5,
    },
    { service: null, calls: 1, placeKeptRate: null },
  ]);
  expect(report.total).toMatchObject({ calls: 3, moves: 1200, movesPerBerthHour: 40 });
});

test('a shift is one stay, a corrected time counts, and an id used again is another stay', () => {
  const events = log(
    announced(0, 'A', 1),
    berthed(1, 'A', 0),
    berthed(3, 'A', 0, 2),
    berthed(5, 'A', 300),
    sailed(9, 'A'),
    announced(10, 'A', 20),
    berthed(20, 'A', 100),
    sailed(24, 'A'),
    announced(0, 'B', 1),
    berthed(21, 'B', 400),
  );
  expect(sailedStays(terminal, events, hours(0, 100))).toMatchObject([
    { start: at(2), end: at(9), positionM: 300 },
    { start: at(20), end: at(24), positionM: 100 },
  ]);
  expect(sailedStays(terminal, events, hours(9, 24))).toHaveLength(1);
});
